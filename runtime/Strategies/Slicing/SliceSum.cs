using TreeDp.Engines.Dense.Sums;
using TreeDp.Model;

namespace TreeDp.Strategies.Slicing;

/// <summary>
/// The strategy that trades time for memory. It shares out the models by the guesses of a few vertices, so that each
/// slice has smaller tables, and adds up their answers. It comes last, and answers or refuses.
/// </summary>
/// <param name="question">What is asked.</param>
/// <param name="cluster">The workers, unless the slices are solved here.</param>
internal sealed class SliceSum(SliceQuestion question, SliceCluster? cluster) : IStrategy
{
    private const double NanosecondsPerDay = 24 * 3600 * 1e9;
    private const double MostDays = 7;

    /// <summary>The nanoseconds that the trials of global slices take.</summary>
    private const double TimeToPlan = 1e9;

    public string Name => "slices";

    public bool HeedsGeneral => true;

    /// <summary>The strategies of a question, with slices as the last resort, or in place of whole tables.</summary>
    public static IStrategy[] After(IStrategy[] strategies, SliceQuestion question, SliceCluster? cluster)
    {
        int planned = Array.FindLastIndex(strategies, strategy => strategy is TreeSearch) + 1;
        var tables = strategies[planned..].Select(strategy => new WholeTrial(strategy, strategy == strategies[^1]));
        return cluster is null
            ? [.. strategies[..planned], .. tables, new SliceSum(question, null)]
            : [.. strategies[..planned].Where(strategy => strategy.IsPreparation), new SliceSum(question, cluster)];
    }

    public double? Worth(Situation situation) => situation.Engine is null ? null : double.PositiveInfinity;

    /// <exception cref="MemoryLimitException">The slices do not fit, or would take too long.</exception>
    public Outcome Run(Situation situation, WorkBudget budget)
    {
        if (cluster is not null && situation.Problem.General is not null)
        {
            throw new ClusterException(
                "A sentence that quantifies sets, or relates vertices with no guard, runs as code, and workers are "
                    + "sent none. Slices on this machine can solve it.");
        }

        try
        {
            int workers = cluster?.CountWorkers(situation.Resources.CancellationToken) ?? 1;
            var local = LocalSliceSum.Plan(situation);
            var outcome = local is null ? Outcome.GaveUp : SumWithLocal(situation, local, workers, budget);
            if (outcome is Unfinished)
            {
                var solver = new SliceSolver(situation.Problem, question, situation.Resources);
                outcome = Sum(situation, solver, SlicePlan.For(situation, solver, workers, budget), workers, budget);
            }

            return outcome;
        }
        catch (OutgrownException outgrown)
        {
            var limit = situation.Resources.MemoryLimit;
            throw MemoryLimitException.SlicesTooLarge(WidthOf(situation), outgrown.Bytes, limit);
        }
    }

    private static int WidthOf(Situation situation) => situation.Journal.Width ?? situation.Engine!.Plan.Tree.Width;

    /// <summary>The plan of global slices, if they fit and are quicker than these local ones.</summary>
    private static SlicePlan? Rival(
        Situation situation,
        SliceSolver solver,
        SumEngine local,
        int workers,
        WorkBudget budget)
    {
        if (local.Slicing!.Repetition <= LocalSliceSum.LittleRepetition || local.Time < TimeToPlan)
        {
            return null;
        }

        try
        {
            var plan = SlicePlan.For(situation, solver, workers, budget);
            if (plan.Nanoseconds < local.Time)
            {
                return plan;
            }

            plan.Dispose();
            return null;
        }
        catch (OutgrownException)
        {
            return null;
        }
    }

    /// <summary>Tells the caller what is to come.</summary>
    /// <exception cref="MemoryLimitException">It would take too long.</exception>
    private static void Predict(Situation situation, double slices, double nanoseconds)
    {
        var (_, resources, journal, _) = situation;
        journal.AnnounceSlices(slices, nanoseconds);
        if (nanoseconds / NanosecondsPerDay is > MostDays and double days)
        {
            long limit = resources.MemoryLimit;
            throw MemoryLimitException.TooManySlices(WidthOf(situation), journal.PredictedBytes, limit, slices, days);
        }
    }

    /// <summary>Takes the local slices, unless global ones are quicker. Workers need those in any case.</summary>
    private Outcome SumWithLocal(Situation situation, SumEngine local, int workers, WorkBudget budget)
    {
        var solver = new SliceSolver(situation.Problem, question, situation.Resources);
        var plan = Rival(situation, solver, local, workers, budget);
        if (plan is null && cluster is null)
        {
            Predict(situation, local.Slicing!.Slices.Count, local.Time);
            return LocalSliceSum.Fill(situation, local, budget);
        }

        solver.MostRepetition = plan is null ? LocalSliceSum.LittleRepetition * local.Slicing!.Repetition : 0;
        return Sum(situation, solver, plan ?? SlicePlan.Uncut(situation, solver, local.Time), workers, budget);
    }

    /// <summary>Solves the global slices of a plan, and disposes of it.</summary>
    private Outcome Sum(Situation situation, SliceSolver solver, SlicePlan first, int workers, WorkBudget budget)
    {
        var journal = situation.Journal;
        situation.Engine!.Plan.Dispose();
        using var plan = cluster is null ? first : first.ForWorkers(situation, solver, workers, budget);
        Predict(situation, plan.Census.Count, plan.Nanoseconds / workers);

        var started = journal.Now;
        double before = budget.Spent;
        var advanced = journal.Listener.InHundredths();
        var walk = new SliceWalk(solver, plan.Cutter, plan.Pace.MostCells);
        var dispatch = cluster is null ? null : new SliceDispatch(solver, plan, workers);
        var outcome = dispatch?.Sum(cluster!, advanced) ?? walk.Sum(plan.Cutter.Whole, budget, advanced);
        string count = Wording.Count(dispatch?.Count ?? walk.Count, "slice", "slices");
        journal.RecordPart(count, outcome.Summary, budget.Spent - before, started);
        journal.Listener.Filled(solver.LargestTable, solver.TotalStates);
        return outcome switch
        {
            Subtotal { Weight.IsZero: true } => Outcome.NoModel,
            Subtotal { Cost: Costs.Saturated } => throw LinearForm.TooLarge(),
            Subtotal sum => question.Present(sum),
            _ => throw new OutgrownException(((Unfinished)outcome).Bytes),
        };
    }
}
