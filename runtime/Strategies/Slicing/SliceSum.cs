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

    public string Name => "slices";

    public bool HeedsGeneral => true;

    /// <summary>The strategies of a question, with slices as the last resort, or in place of whole tables.</summary>
    public static IStrategy[] After(IStrategy[] strategies, SliceQuestion question, SliceCluster? cluster)
    {
        int planned = Array.FindLastIndex(strategies, strategy => strategy is TreeSearch) + 1;
        var tables = strategies[planned..].Select(strategy => new WholeTrial(strategy, strategy == strategies[^1]));
        return cluster is null
            ? [.. strategies[..planned], .. tables, new SliceSum(question, null)]
            : [.. strategies[..planned].Where(FillsNoTable), new SliceSum(question, cluster)];
    }

    public double? Worth(Situation situation) => situation.Engine is null ? null : double.PositiveInfinity;

    /// <exception cref="MemoryLimitException">The slices do not fit, or would take too long.</exception>
    public Outcome Run(Situation situation, WorkBudget budget)
    {
        var (problem, resources, journal, engine) = situation;
        if (cluster is not null && problem.General is not null)
        {
            throw new ClusterException(
                "A sentence that quantifies sets, or relates vertices with no guard, runs as code, and workers are "
                    + "sent none. Slices on this machine can solve it.");
        }

        int width = journal.Width ?? engine!.Plan.Tree.Width;
        int workers = cluster?.CountWorkers(resources.CancellationToken) ?? 1;
        var solver = new SliceSolver(problem, question, resources);
        try
        {
            using var plan = SlicePlan.For(situation, solver, forWorkers: cluster is not null, budget);
            journal.AnnounceSlices(plan.Census.Count, plan.Nanoseconds / workers);
            if (plan.Nanoseconds / workers / NanosecondsPerDay is > MostDays and double days)
            {
                throw MemoryLimitException.TooManySlices(
                    width,
                    journal.PredictedBytes,
                    resources.MemoryLimit,
                    plan.Census.Count,
                    days);
            }

            var started = journal.Now;
            double before = budget.Spent;
            var advanced = journal.Listener.InHundredths();
            var walk = new SliceWalk(solver, plan.Cutter, plan.Pace.MostCells);
            var dispatch = cluster is null ? null : new SliceDispatch(solver, plan.Cutter, plan.Pace, workers);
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
        catch (OutgrownException outgrown)
        {
            throw MemoryLimitException.SlicesTooLarge(width, outgrown.Bytes, resources.MemoryLimit);
        }
    }

    private static bool FillsNoTable(IStrategy strategy) =>
        strategy is Rewrite or Refutation or Probe or Presolve || strategy.Name == TreeSearch.Whole.Name;
}
