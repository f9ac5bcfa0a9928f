using TreeDp.Engines;
using TreeDp.Model;
using TreeDp.Planning.Slicing;

namespace TreeDp.Strategies.Slicing;

/// <summary>What the slices of one problem take.</summary>
/// <param name="MostCells">The cells of the largest slice that fits.</param>
/// <param name="PerWork">The nanoseconds for one unit of a slice's work.</param>
/// <param name="PerSlice">The nanoseconds for the rules and the plan of a slice.</param>
internal sealed record SlicePace(double MostCells, double PerWork, double PerSlice)
{
    private const double PerVertexOrEdge = 400;
    private const double FirstTrial = 2e7;
    private const double AllTrials = 1e9;

    /// <summary>A trial with less work tells nothing of the pace.</summary>
    private const double ShortestTimed = 1e6;

    /// <summary>Deeper cuts than this make more slices than anyone could solve.</summary>
    private const int MostCuts = 100;

    public double Nanoseconds(SliceCensus census) => (census.Count * PerSlice) + (census.Work * PerWork);

    /// <summary>What the engine that was planned for the whole problem expects.</summary>
    public static SlicePace Forecast(Engine engine, Slice whole, Resources resources)
    {
        var graph = engine.Problem.Rules.Graph;
        double room = Math.Max(1, resources.HeapLimit - engine.Plan.Bytes);
        return new(
            whole.Cells * room / Math.Max(engine.Bytes, 1),
            engine.Forecast.Nanoseconds / whole.Work,
            PerVertexOrEdge * (graph.VertexCount + graph.EdgeCount));
    }

    /// <summary>
    /// Corrects a forecast by solving a few of the slices that the larger part of each cut leads to: first a quick
    /// one, and then larger ones, until one does not fit or they take too long.
    /// </summary>
    /// <exception cref="OutgrownException">Not even the smallest of them fits.</exception>
    public SlicePace Measure(SliceSolver solver, Cutter cutter, bool isSparse, WorkBudget budget)
    {
        var trials = budget.Part(AllTrials);
        List<Slice> chain = [cutter.Whole];
        while ((chain[^1].Cells > MostCells || chain[^1].Work * PerWork > FirstTrial) && Extend())
        {
        }

        var pace = this;
        bool hasFitted = false;
        double tooMany = double.PositiveInfinity;
        for (int depth = chain.Count - 1; chain[depth].Cells < tooMany;)
        {
            var slice = chain[depth];
            var trial = trials.Part(trials.Remaining);
            switch (solver.Solve(slice, cutter.Tree, trial))
            {
                case Subtotal:
                    // Sparse tables fill less than a byte in a nanosecond.
                    double spare = isSparse ? solver.Resources.MemoryLimit / Math.Max(trial.Spent, AllTrials / 8) : 1;
                    double fitting = Math.Max(MostCells, Math.Max(spare, 1) * slice.Cells);
                    pace = pace with
                    {
                        MostCells = double.IsFinite(tooMany) ? slice.Cells : fitting,
                        PerWork = trial.Spent > ShortestTimed ? trial.Spent / slice.Work : pace.PerWork,
                    };
                    hasFitted = true;
                    depth = chain.FindLastIndex(larger => larger.Cells > 1.7 * slice.Cells);
                    if (depth <= 0 || 2 * trial.Spent > trials.Remaining)
                    {
                        return pace;
                    }

                    break;

                case Unfinished { Bytes: > 0 } when hasFitted:
                    return pace with { MostCells = Math.Min(pace.MostCells, slice.Cells / 1.4) };

                case Unfinished { Bytes: > 0 } when chain.Count > MostCuts:
                    return pace with { MostCells = 0 };

                case Unfinished { Bytes: > 0 and var bytes }:
                    tooMany = slice.Cells;
                    pace = pace with { MostCells = tooMany / 1.7 };
                    while (chain[^1].Cells > tooMany / 1.7 && Extend())
                    {
                    }

                    depth = chain[^1].Cells < tooMany ? chain.Count - 1 : throw new OutgrownException(bytes);
                    break;

                default:
                    return pace;
            }
        }

        return pace;

        bool Extend()
        {
            var larger = chain.Count > MostCuts ? null : cutter.Cut(chain[^1])?.Parts.FirstOrDefault();
            chain.AddRange(larger is null ? [] : [larger]);
            return larger is not null;
        }
    }
}
