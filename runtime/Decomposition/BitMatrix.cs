using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeDp.Decomposition;

/// <summary>Rows of bits, each a set of vertices.</summary>
internal readonly struct BitMatrix
{
    private readonly ulong[] bits;

    public BitMatrix(int rows, int columns)
    {
        Words = (columns + 63) / 64;
        bits = new ulong[rows * Words];
    }

    /// <summary>The length of a row.</summary>
    public int Words { get; }

    public Span<ulong> this[int row]
    {
        [MethodImpl(Jit.Inline)]
        get => bits.AsSpan(row * Words, Words);
    }

    [MethodImpl(Jit.Inline)]
    public bool Contains(int row, int column) => (bits[(row * Words) + (column >> 6)] & (1UL << column)) != 0;

    /// <summary>Whether a row has all members of a set of the same length.</summary>
    public bool ContainsAll(int row, ReadOnlySpan<ulong> set)
    {
        var words = this[row];
        ulong missing = 0;
        for (int w = 0; w < words.Length; w++)
        {
            missing |= set[w] & ~words[w];
        }

        return missing == 0;
    }

    [MethodImpl(Jit.Inline)]
    public void Add(int row, int column) => bits[(row * Words) + (column >> 6)] |= 1UL << column;

    [MethodImpl(Jit.Inline)]
    public void Remove(int row, int column) => bits[(row * Words) + (column >> 6)] &= ~(1UL << column);

    [MethodImpl(Jit.Inline)]
    public int Count(int row)
    {
        int count = 0;
        foreach (ulong word in this[row])
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    /// <summary>Writes the members of a row to the start of a buffer, and returns that part.</summary>
    [MethodImpl(Jit.Hot)]
    public Span<int> List(int row, int[] buffer)
    {
        var words = this[row];
        int count = 0;
        for (int w = 0; w < words.Length; w++)
        {
            for (ulong word = words[w]; word != 0; word &= word - 1)
            {
                buffer[count++] = (w * 64) + BitOperations.TrailingZeroCount(word);
            }
        }

        return buffer.AsSpan(0, count);
    }

    public ref ulong GetPinnableReference() => ref bits[0];
}
