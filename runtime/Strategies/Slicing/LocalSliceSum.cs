using TreeDp.Engines.Dense;
using TreeDp.Engines.Dense.Slices;
using TreeDp.Engines.Dense.Sums;
using TreeDp.Model;

namespace TreeDp.Strategies.Slicing;

/// <summary>
/// The strategy that fills dense tables in local slices. Each stretch of large tables has cuts of its own, and all
/// other tables are filled once.
/// </summary>
/// <param name="mostRepetition">How many times longer than whole tables it may take.</param>
internal sealed class LocalSliceSum(double mostRepetition) : IStrategy
{
    /// <summary>If they repeat less, other slices are not likely to repay their planning.</summary>
    public const double LittleRepetition = 4;

    /// <summary>The shares of the memory to plan with, in turn, since the kernels may need more than is left.</summary>
    private static readonly double[] Shares = [1, 0.88, 0.7, 0.4];

    public string Name => "local slices";

    /// <summary>The engine for such slices; null if there are none.</summary>
    public static SumEngine? Plan(Situation situation) =>
        situation.Engine switch
        {
            SumEngine sums => Plan(situation, sums.Question, Shares[0]),
            DenseEngine dense => Plan(situation, new SlicedOptimum(dense.Problem, dense.FirstCellSize), Shares[0]),
            _ => null,
        };

    /// <summary>Fills the slices that were planned, and others if the memory or the cells turn out too small.</summary>
    public static Outcome Fill(Situation situation, SumEngine first, WorkBudget budget)
    {
        var journal = situation.Journal;
        var outcome = Outcome.GaveUp;
        int retreats = 0;
        for (var engine = first; engine is not null;)
        {
            var started = journal.Now;
            double before = budget.Spent;
            outcome = engine.Sum(budget, journal.Listener);
            double slices = Math.Max(engine.Slicing!.Slices.Count, 1);
            string count = Wording.Count((long)slices, "local slice", "local slices");
            journal.RecordPart(count, outcome.Summary, budget.Spent - before, started);
            var next = outcome switch
            {
                Unfinished { Bytes: > 0 } => ++retreats < Shares.Length ? engine.Question : null,
                Unfinished => (engine.Question as SlicedOptimum)?.Wider,
                _ => null,
            };
            engine = next is null ? null : Plan(situation, next, Shares[retreats]);
        }

        return outcome;
    }

    public double? Worth(Situation situation) =>
        situation.Engine is DenseEngine && mostRepetition > 0 ? double.PositiveInfinity : null;

    public Outcome Run(Situation situation, WorkBudget budget) =>
        Plan(situation) is { } engine && engine.Slicing!.Repetition <= mostRepetition
            ? Fill(situation, engine, budget)
            : Outcome.GaveUp;

    private static SumEngine? Plan(Situation situation, DenseSum question, double share)
    {
        var (problem, resources, _, engine) = situation;
        return resources.Allows(Optimizations.LocalSlices)
            && SlicedPass.For(question, engine!.Plan, resources, share) is { } slicing
            ? new(problem, question, engine.Plan, resources) { Slicing = slicing }
            : null;
    }
}
