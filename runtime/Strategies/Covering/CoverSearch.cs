using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// Solves a set cover with no budget. What the reductions leave goes to tables if it is narrow. If not, prices rule
/// columns in and out, and where they cannot, the search branches on a column until it is.
/// </summary>
/// <param name="situation">The solve that this is part of.</param>
/// <param name="costs">The cost of each column, by its name. None is negative.</param>
/// <param name="budget">The work that it may do.</param>
internal sealed class CoverSearch(Situation situation, long[] costs, WorkBudget budget)
{
    private const int WidestForTables = 13;

    /// <summary>Keeps the recursion far from the end of a small stack.</summary>
    private const int MostDepth = 200;

    private readonly CancellationToken cancellationToken = situation.Resources.CancellationToken;
    private readonly CoverRules rules = new(
        (other, name) => other < 0 || costs[other] <= costs[name],
        budget,
        situation.Resources.CancellationToken);

    /// <summary>Whether it has stopped early, so that its results mean nothing.</summary>
    public bool GaveUp { get; private set; }

    /// <summary>The names of the columns of a cheapest cover, if that costs less than a ceiling; else null.</summary>
    public List<int>? Solve(SetCover cover, long ceiling, int depth = 0)
    {
        GaveUp |= budget.Remaining <= 0 || depth > MostDepth;
        var chosen = new List<int>();
        if (GaveUp || rules.Reduce(cover, chosen) is not { } core)
        {
            return null;
        }

        bool isNarrow = core.Rows.Length > 0 && IsNarrow(core);
        foreach (var part in isNarrow ? [core] : core.Components())
        {
            var columns = isNarrow || IsNarrow(part) ? ByTables(part) : ByPrices(part, ceiling - CostOf(chosen), depth);
            if (columns is null)
            {
                return null;
            }

            chosen.AddRange(columns);
        }

        return !GaveUp && CostOf(chosen) < ceiling ? chosen : null;
    }

    private long CostOf(List<int> names) => names.Sum(name => costs[name]);

    private bool IsNarrow(SetCover cover)
    {
        int widest = situation.Resources.Allows(Optimizations.Eager) ? 1 : WidestForTables;
        return Array.TrueForAll(cover.Rows, row => row.Length <= 4 * widest)
            && TreeSource.Searching(CoverProblem.GraphOf(cover), null, situation.Resources).First().Width <= widest;
    }

    private List<int>? ByTables(SetCover cover)
    {
        var outcome = situation.SolvePart(CoverProblem.Of(cover, costs, situation.Resources), budget);
        GaveUp |= outcome is not Solved;
        return outcome is Solved solved ? CoverProblem.Chosen(cover, solved.Model) : null;
    }

    private List<int>? ByPrices(SetCover cover, long ceiling, int depth)
    {
        var prices = new RowPrices(
            cover,
            Array.ConvertAll(cover.Columns, name => costs[name]),
            ceiling,
            budget,
            cancellationToken);
        var best = prices.Best?.ConvertAll(column => cover.Columns[column]);
        if (prices.RulesOut(0))
        {
            return best;
        }

        var columns = Enumerable.Range(0, cover.Columns.Length);
        int[] needed =
        [
            .. columns.Where(column => prices.Reduced[column] < 0 && prices.RulesOut(-prices.Reduced[column])),
        ];
        int[] tooDear =
        [
            .. columns.Where(column => prices.Reduced[column] > 0 && prices.RulesOut(prices.Reduced[column])),
        ];
        if (needed.Length + tooDear.Length > 0)
        {
            Try(needed, tooDear);
            return best;
        }

        int branch = cover.Rows.MinBy(row => row.Length)!.MinBy(column => prices.Reduced[column]);
        Try([branch], []);
        Try([], [branch]);
        return best;

        void Try(int[] taken, int[] ruledOut)
        {
            List<int> names = [.. taken.Select(column => cover.Columns[column])];
            long left = (best is null ? ceiling : CostOf(best)) - CostOf(names);
            best = Solve(cover.After(taken, ruledOut), left, depth + 1) is { } rest ? [.. names, .. rest] : best;
        }
    }
}
