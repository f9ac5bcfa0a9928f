using System.Numerics;
using TreeDp.Algebra;
using TreeDp.CompilerServices;

namespace TreeDp.Tests.Algebra;

public sealed unsafe class BigCountsTests
{
    [Fact]
    public void Sums_of_products_agree_with_big_integers_and_stay_in_their_words()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            var leftWords = random.Next(1, 5);
            var rightWords = random.Next(1, 5);
            int words = BigCounts.WordsFor(64 * leftWords, 64 * rightWords);
            var expected = BigInteger.Zero;
            fixed (ulong* sum = new ulong[words + 1])
            {
                for (int term = 0; term < 10; term++)
                {
                    var left = Draw(leftWords);
                    var right = Draw(rightWords);
                    BigCounts.AddProduct(sum, left, right);
                    expected += Value(left) * Value(right);
                    Assert.Equal(
                        (expected, expected.GetBitLength(), 0UL),
                        (BigCounts.ToBigInteger(new(sum, words)), BigCounts.Bits(sum, words), sum[words]));
                }
            }
        }

        // Words of all ones make the longest carries.
        ulong[] Draw(int words) =>
            random.GetItems([0UL, 1UL, ulong.MaxValue, ulong.MaxValue, (ulong)random.NextInt64()], words);

        static BigInteger Value(ulong[] words) =>
            words.Select((word, i) => (BigInteger)word << (64 * i)).Aggregate(BigInteger.Add);
    }
}
