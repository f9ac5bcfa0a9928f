using TreeDp.Core;
using TreeDp.Strategies.Covering;

namespace TreeDp.Tests.Strategies;

public sealed class CoverRulesTests
{
    private const int Covers = 3000;

    public static TheoryData<int> Seeds => Soak.Seeds(usual: 1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_rules_keep_the_optimum_of_a_random_cover_with_exact_rows(int seed)
    {
        var random = new Random(seed);
        int shrunk = 0;
        for (int i = 0; i < Covers; i++)
        {
            int[] columns = [.. Enumerable.Range(0, random.Next(2, 10))];
            int[] costs = Array.ConvertAll(columns, _ => random.Next(5));
            int[][] exact = [.. columns.Chunk(random.Next(1, 4)).Where(_ => random.Next(2) == 0)];
            var rows = Enumerable.Range(0, random.Next(7)).Select(_ => Array.FindAll(columns, _ => random.Next(3) == 0));
            var cover = new SetCover(columns, [.. exact, .. rows], exact.Length);

            List<int> needed = [];
            var core = new CoverRules((one, other) => costs[one] <= costs[other], new WorkBudget(), default)
                .Reduce(cover, needed);

            int? found = core is null ? null : Optimum(core, costs) + needed.Sum(name => costs[name]);
            Assert.Equal(Optimum(cover, costs), found);
            shrunk += core?.Size < cover.Size ? 1 : 0;
        }

        Assert.InRange(shrunk, Covers / 3, Covers);
    }

    private static int? Optimum(SetCover cover, int[] costs) =>
        Enumerable
            .Range(0, 1 << cover.Columns.Length)
            .Where(chosen => cover.Rows.Index().All(row => IsMet(chosen, row.Item, row.Index < cover.ExactRows)))
            .Min(chosen => (int?)cover.Columns.Where((_, column) => Has(chosen, column)).Sum(name => costs[name]));

    private static bool IsMet(int chosen, int[] row, bool isExact) =>
        row.Count(column => Has(chosen, column)) is > 0 and int count && (count == 1 || !isExact);

    private static bool Has(int chosen, int column) => ((chosen >> column) & 1) != 0;
}
