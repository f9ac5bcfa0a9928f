using System.Buffers.Binary;

namespace TreeDp.Strategies.Slicing.Wire;

/// <summary>Writes numbers for a <see cref="WireReader"/>. One near zero takes a byte.</summary>
internal sealed class WireWriter
{
    private readonly List<byte> bytes = [];

    public void Bits(ulong bits)
    {
        for (; bits >= 0x80; bits >>= 7)
        {
            bytes.Add((byte)(bits | 0x80));
        }

        bytes.Add((byte)bits);
    }

    public void Number(long number) => Bits((ulong)((number << 1) ^ (number >> 63)));

    public void Flag(bool flag) => Number(flag ? 1 : 0);

    public void Real(double real) => Bits(BitConverter.DoubleToUInt64Bits(real));

    public void Bytes(ReadOnlySpan<byte> block)
    {
        Number(block.Length);
        bytes.AddRange(block);
    }

    /// <summary>Writes items whose number the reader knows.</summary>
    public static void Each<T>(IEnumerable<T> items, Action<T> write)
    {
        foreach (var item in items)
        {
            write(item);
        }
    }

    public void List<T>(IReadOnlyCollection<T> items, Action<T> write)
    {
        Number(items.Count);
        Each(items, write);
    }

    /// <summary>Writes items whose number the reader knows, or that there are none.</summary>
    public void Optional<T>(IEnumerable<T>? items, Action<T> write)
    {
        Flag(items is not null);
        Each(items ?? [], write);
    }

    /// <summary>The message, which ends with a hash of the rest.</summary>
    public byte[] ToArray() => [.. bytes, .. HashOf([.. bytes])];

    /// <summary>FNV-1a: it tells damage, and leaves forgery to TLS.</summary>
    public static byte[] HashOf(ReadOnlySpan<byte> content)
    {
        ulong hash = 0xCBF29CE484222325;
        foreach (byte next in content)
        {
            hash = (hash ^ next) * 0x100000001B3;
        }

        var written = new byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64LittleEndian(written, hash);
        return written;
    }
}
