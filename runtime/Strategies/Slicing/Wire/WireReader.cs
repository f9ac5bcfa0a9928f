using System.Diagnostics.CodeAnalysis;

namespace TreeDp.Strategies.Slicing.Wire;

/// <summary>
/// Reads what a <see cref="WireWriter"/> wrote. The engines index native memory by these numbers, so each is checked
/// against its range, and no list is longer than the bytes that are left.
/// </summary>
internal sealed class WireReader
{
    private readonly byte[] bytes;
    private int position;

    /// <exception cref="InvalidDataException">The message does not have its hash.</exception>
    public WireReader(byte[] message)
    {
        bytes = message;
        Require(Left >= 0, "it ends too soon");
        Require(bytes.AsSpan(Left).SequenceEqual(WireWriter.HashOf(bytes.AsSpan(0, Left))), "its hash differs");
    }

    private int Left => bytes.Length - sizeof(ulong) - position;

    /// <exception cref="InvalidDataException">It does not hold.</exception>
    public void Require([DoesNotReturnIf(false)] bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidDataException($"The message is damaged at byte {position}: {fault}.");
        }
    }

    public ulong Bits()
    {
        ulong bits = 0;
        for (int shift = 0; ; shift += 7)
        {
            Require(Left > 0 && shift < 64, "a number does not end");
            bits |= (ulong)(bytes[position] & 0x7F) << shift;
            if (bytes[position++] < 0x80)
            {
                return bits;
            }
        }
    }

    /// <summary>Some of these bits.</summary>
    public ulong Bits(ulong within)
    {
        ulong bits = Bits();
        Require((bits & ~within) == 0, "a set is out of place");
        return bits;
    }

    public long Number()
    {
        ulong bits = Bits();
        return (long)(bits >> 1) ^ -(long)(bits & 1);
    }

    /// <summary>A number from <paramref name="least"/> to below <paramref name="end"/>.</summary>
    public int Number(int least, long end)
    {
        long number = Number();
        Require(number >= least && number < Math.Min(end, int.MaxValue), "a number is out of range");
        return (int)number;
    }

    public bool Flag() => Number(0, 2) == 1;

    public double Real() => BitConverter.UInt64BitsToDouble(Bits());

    public ReadOnlySpan<byte> Bytes()
    {
        int length = Number(0, Left);
        Require(length <= Left, "it ends too soon");
        position += length;
        return bytes.AsSpan(position - length, length);
    }

    /// <param name="count">The number of items, each of at least one byte.</param>
    /// <param name="read">Reads the item with a number.</param>
    public T[] Each<T>(long count, Func<int, T> read)
    {
        Require(count <= Left, "it ends too soon");
        var items = new T[count];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = read(i);
        }

        return items;
    }

    public T[] List<T>(Func<int, T> read) => Each(Number(0, Left), read);

    public T[]? Optional<T>(long count, Func<int, T> read) => Flag() ? Each(count, read) : null;

    public void End() => Require(Left == 0, "it goes on past its end");
}
