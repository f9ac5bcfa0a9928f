using TreeDp.Engines;
using TreeDp.Model;
using TreeDp.Transforms.Presolving;

namespace TreeDp.Strategies;

/// <summary>
/// The strategy that closes guesses and drops edges before a long solve; see <see cref="Presolver"/>. It first takes
/// a glance at the tree, and keeps that plan if the solve is short anyway.
/// </summary>
internal sealed class Presolve : IStrategy
{
    private const double Share = 0.2;
    private const double MostWork = 1e9;

    /// <summary>The first presolve of a process takes about this long to compile.</summary>
    private const double ShortestPresolved = 1e8;

    public string Name => "presolve";

    public bool IsPreparation => true;

    public double? Worth(Situation situation) =>
        situation.Resources.Allows(Optimizations.Presolve)
        && situation.SuitsDense
        && Presolver.Suits(situation.Problem)
            ? double.PositiveInfinity
            : null;

    public Outcome Run(Situation situation, WorkBudget budget)
    {
        var (problem, resources, _, _) = situation;
        bool eager = resources.Allows(Optimizations.Eager);
        double expected = eager ? 0 : Presolver.ExpectedNanoseconds(problem.Rules);
        var glance = situation.Plan(budget.Part(Math.Min(TreeSearch.ShortWork, expected)));
        if (glance is not Planned { Engine: var engine } || Share * engine.Forecast.Nanoseconds <= expected)
        {
            return glance;
        }

        engine.Plan.Dispose();
        double time = engine.Forecast.Nanoseconds;
        if (time <= ShortestPresolved && !eager)
        {
            return Outcome.GaveUp;
        }

        var share = budget.Part(Math.Min(Share * Math.Max(time, Situation.LongSolve), MostWork));
        var rules = Presolver.Run(problem.Rules, problem.Objective, share, resources.CancellationToken);
        return rules == problem.Rules
            ? Outcome.GaveUp
            : new Simplified(
                new(
                    problem with
                    {
                        Rules = rules,
                        Trees = problem.Trees.For(rules.Graph, engine.Plan.Tree.Order, resources),
                    }));
    }
}
