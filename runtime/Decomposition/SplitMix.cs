using System.Runtime.CompilerServices;

namespace TreeDp.Decomposition;

/// <summary>Random numbers that inline, and that are the same on every machine and in every release of .NET.</summary>
internal struct SplitMix(ulong seed)
{
    private ulong state = seed * 0xD1342543DE82EF95;

    [MethodImpl(Jit.Inline)]
    public ulong Next()
    {
        ulong z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    [MethodImpl(Jit.Inline)]
    public int Below(int limit) => (int)(((Next() >> 32) * (ulong)limit) >> 32);

    public double Between(double low, double high) => low + ((high - low) * Below(1 << 20) / (1 << 20));
}
