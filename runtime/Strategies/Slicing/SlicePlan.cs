using TreeDp.Engines.Sparse;
using TreeDp.Planning.Slicing;

namespace TreeDp.Strategies.Slicing;

/// <summary>How a problem will be sliced: on which tree, how small, and how many slices that makes.</summary>
internal sealed record SlicePlan(Cutter Cutter, SlicePace Pace, SliceCensus Census) : IDisposable
{
    /// <summary>Neither few living states nor a better tree make up for a forecast of more nanoseconds.</summary>
    private const double HopelessTime = 1e24;

    private const double LongestTreeSearch = 3e9;

    /// <summary>For each worker, by how much the tables should shrink on a tree that is sought for its sake.</summary>
    private const double ShrinkagePerWorker = 8;

    private const double EagerShrinkage = 4;

    public double Nanoseconds => Pace.Nanoseconds(Census);

    /// <summary>The plan whose slices fit as whole tables.</summary>
    /// <param name="situation">Has the whole tables planned.</param>
    /// <param name="solver">Solves a few slices, to learn their pace.</param>
    /// <param name="workers">The number of workers, which wait while a better tree is sought.</param>
    /// <param name="budget">Counts the work.</param>
    /// <exception cref="OutgrownException">No slice fits.</exception>
    public static SlicePlan For(Situation situation, SliceSolver solver, int workers, WorkBudget budget)
    {
        var (_, resources, journal, engine) = situation;
        var cutter = solver.CutterOn(engine!.Plan.Tree);
        var pace = SlicePace.Forecast(engine, cutter.Whole, resources);
        if (situation.Time > HopelessTime)
        {
            return new(cutter, pace, new(double.PositiveInfinity, double.PositiveInfinity));
        }

        var started = journal.Now;
        pace = resources.Allows(Optimizations.EagerSlices)
            ? pace with { MostCells = cutter.Whole.Cells / EagerShrinkage }
            : pace.Measure(solver, cutter, engine is SparseEngine, budget);
        var plan = On(cutter, pace);
        journal.RecordPart("slice trials", plan.ToString(), budget.Spent, started);
        return plan.OnBetterTree(situation, solver, pace.MostCells, workers, budget, found => found.Nanoseconds);
    }

    /// <summary>The plan for a problem that needs no cut, and takes so many nanoseconds.</summary>
    public static SlicePlan Uncut(Situation situation, SliceSolver solver, double nanoseconds)
    {
        var cutter = solver.CutterOn(situation.Engine!.Plan.Tree);
        var pace = SlicePace.Forecast(situation.Engine, cutter.Whole, situation.Resources);
        return On(cutter, pace with { MostCells = cutter.Whole.Cells, PerWork = nanoseconds / cutter.Whole.Work });
    }

    public static SlicePlan On(Cutter cutter, SlicePace pace) =>
        new(cutter, pace, SliceCensus.Of(cutter, pace.MostCells));

    /// <summary>This plan or, in its place, one on a tree whose cuts let the workers finish sooner.</summary>
    public SlicePlan ForWorkers(Situation situation, SliceSolver solver, int workers, WorkBudget budget)
    {
        double small = Cutter.Whole.Cells / (ShrinkagePerWorker * workers);
        return small >= Pace.MostCells || new SliceDispatch(solver, this, workers).IsEven
            ? this
            : OnBetterTree(situation, solver, small, workers, budget, Makespan);

        double Makespan(SlicePlan plan) => new SliceDispatch(solver, plan, workers).Nanoseconds;
    }

    public void Dispose() => Cutter.Dispose();

    public override string ToString() =>
        double.IsFinite(Census.Count)
            ? FormattableString.Invariant($"about {Census.Count:0} slices")
            : "too many slices";

    /// <summary>Searches for a tree that suits slices of so many cells, and disposes of the slower plan.</summary>
    private SlicePlan OnBetterTree(
        Situation situation,
        SliceSolver solver,
        double mostCells,
        int workers,
        WorkBudget budget,
        Func<SlicePlan, double> timeOf)
    {
        var (problem, _, journal, _) = situation;
        if (mostCells == 0 || problem.Trees.IsFixed || problem.General?.Ties is not null)
        {
            return this;
        }

        var started = journal.Now;
        var search = budget.Part(LongestTreeSearch);
        var start = mostCells == Pace.MostCells ? this : On(Cutter, Pace with { MostCells = mostCells });
        var found = new SlicedTreeSearch(solver, start, workers, search).Run();
        if (found.Cutter == Cutter)
        {
            return this;
        }

        found = start == this ? found : On(found.Cutter, Pace);
        var (better, worse) = timeOf(found) < timeOf(this) ? (found, this) : (this, found);
        worse.Dispose();
        journal.RecordPart("tree for slices", better.ToString(), search.Spent, started);
        return better;
    }
}
