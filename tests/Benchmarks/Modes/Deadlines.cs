using System.Diagnostics;
using TreeDp.Benchmarks.Contest;

namespace TreeDp.Benchmarks.Modes;

/// <summary>The solution and the bound that each solver has when its time is up.</summary>
internal static class Deadlines
{
    private const int GridSide = 100;

    public static void Run(Settings settings)
    {
        double limit = settings.Limit(10);
        var peer = new Peer(settings.Get(Settings.SavedOption), !settings.Get(Settings.NoCpSatOption), limit);
        var table = new Table(
            $"Solutions and bounds after {Table.Time(limit)}",
            ["problem", "graph", "TreeDp", "bound", "gap", "time", "CP-SAT", "bound", "gap", "time", ""]);
        var rows = new List<(Range Ours, Range Theirs, int Sign)>();
        foreach (var cases in Panel.DeadlineCases(settings, Graphs(settings)).GroupBy(question => question.Formula))
        {
            var formula = CompiledFormula.Of(cases.Key);
            int sign = cases.Key.Contains("max ", StringComparison.Ordinal) ? -1 : 1;
            foreach (var question in cases)
            {
                var ours = settings.Get(Settings.NoTreeDpOption) ? null : Solve(formula, question, limit, settings);
                var theirs = peer.On(question) is { } run ? Range.Of(run, sign) : null;
                bool clash = sign * ours?.Value < sign * theirs?.Bound || sign * theirs?.Value < sign * ours?.Bound;
                table.Row([
                    question.Problem,
                    question.Graph,
                    .. Cells(ours),
                    .. Cells(theirs),
                    clash ? Verdict.Wrong("a solution passes a bound") : "",
                ]);
                rows.AddRange(ours is null || theirs is null ? [] : [(ours, theirs, sign)]);
            }
        }

        int asGood = rows.Count(row =>
            row.Ours.Value is { } value && !(row.Sign * row.Theirs.Value < row.Sign * value));
        int asClose = rows.Count(row => row.Ours.Gap is { } gap && !(row.Theirs.Gap < gap));
        Table.Note(
            $"Of {rows.Count} cases, TreeDp's solution is at least as good on {asGood}, "
                + $"and its gap at least as small on {asClose}.");
    }

    private static (string, Graph<int>)[] Graphs(Settings settings)
    {
        string grid = $"grid-{GridSide}x{GridSide}";
        (string, Graph<int>)[] made = settings.WantsGraph(grid) ? [(grid, Shapes.Grid(GridSide, GridSide))] : [];
        return settings.Get(Settings.GraphOption) is [var only] && grid.Contains(only, StringComparison.Ordinal)
            ? made
            : [.. settings.Instances.Select(instance => (instance.Name, instance.Graph)), .. made];
    }

    private static Range Solve(CompiledFormula formula, Case question, double limit, Settings settings)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        var (value, bound) = formula.SolveWithin(TimeSpan.FromSeconds(limit), question.Inputs, settings.Options());
        return new(value, bound, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    private static string[] Cells(Range? range) =>
        range is null ? ["", "", "", ""]
        : range.Value is null ? ["none", "", "", Table.Time(range.Seconds)]
        : [$"{range.Value:N0}", $"{range.Bound:N0}", $"{range.Gap:P2}", Table.Time(range.Seconds)];

    /// <summary>What a solver knows of the optimum.</summary>
    private sealed record Range(double? Value, double Bound, double Seconds)
    {
        /// <summary>The distance between the two, as a share of the larger.</summary>
        public double? Gap =>
            Value is { } value
                ? Math.Abs(value - Bound) / Math.Max(Math.Max(Math.Abs(value), Math.Abs(Bound)), 1)
                : null;

        public static Range Of(PeerRun run, int sign)
        {
            var (value, bound) = sign > 0 ? (run.Most, run.Least) : (run.Least, run.Most);
            return new(double.IsFinite(value) ? value : null, bound, run.Seconds);
        }
    }
}
