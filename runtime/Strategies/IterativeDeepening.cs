using TreeDp.Engines;
using TreeDp.Model;
using TreeDp.Planning.Bounds;

namespace TreeDp.Strategies;

/// <summary>
/// The strategy that fills sparse tables with only the states that can be part of a model under a ceiling, and raises
/// the ceiling from a lower bound until there is one. That model is optimal. With a close bound, hardly any state
/// lives.
/// </summary>
internal sealed class IterativeDeepening : IStrategy
{
    private const double Share = 0.2;
    private const double ShareOfPricing = 0.3;
    private const double Growth = 0.3;

    /// <summary>Doubles must hold every cost exactly.</summary>
    private const double MostTotalCost = 1L << 48;

    public string Name => "bounds";

    /// <remarks>
    /// The bound is blind to all but local rules; but if any model will do, a small one is often easy.
    /// </remarks>
    public double? Worth(Situation situation) =>
        situation
            is { IsLong: true, Engine.IsHopeless: false, Problem: { Objective.TotalCost: < MostTotalCost } problem }
        && situation.Resources.Allows(Optimizations.Bounds)
        && Relaxation.Suits(problem.Rules, situation.Resources.MemoryLimit)
        && (
            problem.Objective.TotalCost == 0
            || problem.IsLocal
            || situation.Resources.Allows(Optimizations.EagerBounds))
            ? Share * Math.Max(situation.Time, Situation.LongSolve)
            : null;

    public Outcome Run(Situation situation, WorkBudget budget)
    {
        var cancellationToken = situation.Resources.CancellationToken;
        bool isWeighed = situation.Problem.Objective.TotalCost > 0;
        var objective = isWeighed ? situation.Problem.Objective : LinearForm.FewestMembers(situation.Rules);
        var relaxation = new Relaxation(situation.Rules, objective);
        double scale = objective.TotalCost / (objective.ItemCount + 1);
        double work = budget.Remaining;
        if (isWeighed
            && !PriceSearch.TryImprove(relaxation, scale, budget.Part(ShareOfPricing * work), cancellationToken))
        {
            return Outcome.GaveUp;
        }

        var passes = budget.Part((1 - ShareOfPricing) * work);
        return situation.WithSparse(engine =>
        {
            var bounds = new StepBounds(relaxation, engine.Plan, cancellationToken);
            var outcome = Outcome.NoModel;
            double ceiling = Math.Max(0, Math.Ceiling(bounds.Least - bounds.Tolerance));
            while (outcome == Outcome.NoModel && ceiling <= objective.TotalCost)
            {
                outcome = engine.Solve(objective, new(null, null, bounds, ceiling), passes, situation.Journal.Trial);
                ceiling += Math.Max(1, Math.Floor(Growth * Math.Max(ceiling - bounds.Least, scale)));
            }

            // The last ceiling may have stopped short of the dearest model.
            return outcome is Solved ? outcome : Outcome.GaveUp;
        });
    }
}
