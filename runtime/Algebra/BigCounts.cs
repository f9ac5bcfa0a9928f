using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TreeDp.Algebra;

/// <summary>
/// Counts as words inside a row, the lowest first. Each table gives all its counts the words that its largest could
/// need.
/// </summary>
internal static unsafe class BigCounts
{
    /// <summary>No run lasts long enough to add 2^44 products to one count.</summary>
    private const int SpareBits = 44;

    public static int WordsFor(int leftBits, int rightBits) => (leftBits + rightBits + SpareBits + 63) >> 6;

    [MethodImpl(Jit.Hot)]
    public static void AddProduct(ulong* sum, ReadOnlySpan<ulong> left, ReadOnlySpan<ulong> right)
    {
        Debug.Assert(
            !new ReadOnlySpan<ulong>(sum, 1).Overlaps(left) && !new ReadOnlySpan<ulong>(sum, 1).Overlaps(right),
            "The sum is written while the factors are read.");
        for (int i = 0; i < right.Length; i++)
        {
            ulong carry = 0;
            ulong* word = sum + i;
            for (int j = 0; j < left.Length; j++, word++)
            {
                var total = Math.BigMul(left[j], right[i]) + carry + *word;
                *word = (ulong)total;
                carry = (ulong)(total >> 64);
            }

            for (; carry != 0; word++)
            {
                *word += carry;
                carry = *word < carry ? 1UL : 0;
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    public static int Bits(ulong* count, int words)
    {
        while (words > 0 && count[words - 1] == 0)
        {
            words--;
        }

        return words == 0 ? 0 : (64 * words) - BitOperations.LeadingZeroCount(count[words - 1]);
    }

    public static BigInteger ToBigInteger(ReadOnlySpan<ulong> count) =>
        new(MemoryMarshal.AsBytes(count), isUnsigned: true);
}
