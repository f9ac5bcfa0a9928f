using TreeDp.Api;
using TreeDp.CompilerServices;

namespace TreeDp.Tests.Api;

public sealed class SubsetTests
{
    [Fact]
    public void A_subset_answers_as_a_hash_set_does_with_repeats_and_strangers_too()
    {
        var random = new Random(1);
        for (int round = 0; round < 2000; round++)
        {
            var plain = random.GetItems<char>("abcd", random.Next(6)).ToHashSet();
            var subset = new Subset<char>(
                [.. plain.Order().Select(item => (long)item)],
                item => item > 'd' ? -1 : item,
                number => (char)number);
            char[] other = random.GetItems<char>("abcdxy", random.Next(6));

            Assert.Equal(plain.Order(), subset.ToList());
            Assert.Equal(Answers(plain), Answers(subset));

            object[] Answers(IReadOnlySet<char> set) =>
                [
                    set.Count,
                    set.IsSubsetOf(other),
                    set.IsProperSubsetOf(other),
                    set.IsSupersetOf(other),
                    set.IsProperSupersetOf(other),
                    set.Overlaps(other),
                    set.SetEquals(other),
                    .. other.Select(set.Contains),
                ];
        }
    }
}
