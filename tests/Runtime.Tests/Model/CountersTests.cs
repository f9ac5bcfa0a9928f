using TreeDp.CompilerServices;
using TreeDp.Core;
using TreeDp.Model;

namespace TreeDp.Tests.Model;

/// <summary>
/// The model is a count that stops at a limit beside one that wraps, with random verdicts. A value's future is its
/// verdict after each further amount.
/// </summary>
public sealed class CountersTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Reducing_drops_the_values_without_a_future_and_merges_those_with_the_same(bool merge)
    {
        foreach (var (counters, futures) in Cases())
        {
            var reduced = counters.Reduce(merge, out int[] renamed, CancellationToken.None);
            Assert.Equal(renamed.Where(value => value >= 0).Distinct(), Enumerable.Range(0, reduced.Count));
            foreach (var (a, b) in Pairs(counters))
            {
                Assert.Equal(futures[a].Max() < 0, renamed[a] < 0);
                if (renamed[a] >= 0 && renamed[b] >= 0)
                {
                    Assert.Equal(merge ? futures[a].SequenceEqual(futures[b]) : a == b, renamed[a] == renamed[b]);
                    Assert.Equal(
                        (renamed[counters.Add(a, b)], counters.Verdict(a)),
                        (reduced.Add(renamed[a], renamed[b]), reduced.Verdict(renamed[a])));
                }
            }
        }
    }

    [Fact]
    public void A_value_covers_those_whose_every_acceptance_it_shares()
    {
        foreach (var (counters, futures) in Cases())
        {
            counters.Order();
            foreach (var (better, worse) in Pairs(counters))
            {
                Assert.Equal(
                    futures[better].Zip(futures[worse]).All(end => end.Second < 0 || end.First == end.Second),
                    counters.Covers(better, worse));
            }
        }
    }

    private static IEnumerable<(int, int)> Pairs(Counters counters) =>
        from a in Enumerable.Range(0, counters.Count)
        from b in Enumerable.Range(0, counters.Count)
        select (a, b);

    private static IEnumerable<(Counters Counters, int[][] Futures)> Cases()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            var limit = random.Next(5);
            var modulus = random.Next(1, 4);
            var states = new Numbering<int>();
            int[] values = [.. Enumerable.Range(0, (limit + 1) * modulus).Select(states.Of)];
            int[] verdicts = random.GetItems([-1, -1, 0, 0, random.Next(2)], values.Length);
            yield return (
                Counters.Tabulate(states, Add, value => verdicts[value], CancellationToken.None),
                Array.ConvertAll(values, value => Array.ConvertAll(values, more => verdicts[Add(value, more)])));

            int Add(int a, int b) => (Math.Min((a / modulus) + (b / modulus), limit) * modulus) + ((a + b) % modulus);
        }
    }
}
