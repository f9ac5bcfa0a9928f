using TreeDp.Engines.Sparse;
using TreeDp.Planning.Slicing;

namespace TreeDp.Strategies.Slicing;

/// <summary>How a problem will be sliced: on which tree, how small, and how many slices that makes.</summary>
internal sealed record SlicePlan(Cutter Cutter, SlicePace Pace, SliceCensus Census) : IDisposable
{
    /// <summary>Neither few living states nor a better tree make up for a forecast of more nanoseconds.</summary>
    private const double HopelessTime = 1e24;

    private const double LongestTreeSearch = 3e9;

    /// <summary>By how much the tables shrink, and the work may grow, so that many workers can share them.</summary>
    private const double ShrinkageForWorkers = 32,
        GrowthForWorkers = 3;

    private const double EagerShrinkage = 4;

    public double Nanoseconds => Pace.Nanoseconds(Census);

    /// <param name="situation">Has the whole tables planned. That plan is freed, for the sake of the slices.</param>
    /// <param name="solver">Solves a few slices, to learn their pace.</param>
    /// <param name="forWorkers">Whether slices are wanted even if the whole tables fit.</param>
    /// <param name="budget">Counts the work.</param>
    /// <exception cref="OutgrownException">No slice fits.</exception>
    public static SlicePlan For(Situation situation, SliceSolver solver, bool forWorkers, WorkBudget budget)
    {
        var (problem, resources, journal, engine) = situation;
        var cutter = solver.CutterOn(engine!.Plan.Tree);
        var pace = SlicePace.Forecast(engine, cutter.Whole, resources);
        engine.Plan.Dispose();
        if (situation.Time > HopelessTime)
        {
            return new(cutter, pace, new(double.PositiveInfinity, double.PositiveInfinity));
        }

        var started = journal.Now;
        bool isEager = resources.Allows(Optimizations.EagerSlices);
        pace = isEager
            ? pace with
            {
                MostCells = cutter.Whole.Cells / EagerShrinkage,
            }
            : pace.Measure(solver, cutter, engine is SparseEngine, budget);
        var plan = On(cutter, pace);
        journal.RecordPart("slice trials", plan.ToString(), budget.Spent, started);
        if (pace.MostCells == 0 || problem.Trees.IsFixed || problem.General?.Ties is not null)
        {
            return plan;
        }

        // Workers want many slices, and a tree on which those repeat little.
        started = journal.Now;
        double small = Math.Min(pace.MostCells, cutter.Whole.Cells / ShrinkageForWorkers);
        bool isFiner = forWorkers && small < pace.MostCells;
        var search = budget.Part(LongestTreeSearch);
        var found = new SlicedTreeSearch(
            solver,
            isFiner ? On(cutter, pace with { MostCells = small }) : plan,
            search
        ).Run();
        if (found.Cutter != cutter)
        {
            bool isTaken = !isFiner || found.Nanoseconds < GrowthForWorkers * plan.Nanoseconds;
            (isTaken ? plan : found).Dispose();
            plan =
                !isTaken ? plan
                : isFiner ? On(found.Cutter, pace)
                : found;
            journal.RecordPart("tree for slices", plan.ToString(), search.Spent, started);
        }

        return plan;
    }

    public static SlicePlan On(Cutter cutter, SlicePace pace) =>
        new(cutter, pace, SliceCensus.Of(cutter, pace.MostCells));

    public void Dispose() => Cutter.Dispose();

    public override string ToString() =>
        double.IsFinite(Census.Count)
            ? FormattableString.Invariant($"about {Census.Count:0} slices")
            : "too many slices";
}
