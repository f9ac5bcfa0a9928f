using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>Remembers recent sums of tallies, so that a thread seldom takes their lock.</summary>
internal sealed class TallyCache(Tallies tallies)
{
    private const int Bits = 14;
    private Entry[]? entries;

    /// <summary>The sum of two tallies that may each be accepted; -1 if it cannot.</summary>
    [MethodImpl(Jit.Inline)]
    public int Add(int left, int right) => left == 0 || right == 0 ? left | right : Recall(left, right);

    [MethodImpl(Jit.Hot)]
    private int Recall(int left, int right)
    {
        ref var entry = ref (entries ??= new Entry[1 << Bits])[((left * 131) + right) & ((1 << Bits) - 1)];
        if (entry.Left != left || entry.Right != right)
        {
            entry = new(left, right, tallies.Add(left, right));
        }

        return entry.Sum;
    }

    private readonly record struct Entry(int Left, int Right, int Sum);
}
