using TreeDp.Engines;
using TreeDp.Model;
using TreeDp.Planning.Bounds;

namespace TreeDp.Strategies;

/// <summary>The strategy that sees from the rules alone that there is no model.</summary>
internal sealed class Refutation : IStrategy
{
    public string Name => "refutation";

    public bool IsPreparation => true;

    public bool HeedsGeneral => true;

    public double? Worth(Situation situation) =>
        situation.Rules.IsRefuted
        || Array.Exists(situation.Problem.Budgets, budget => budget.IsImpossible)
        || (
            situation is { Engine: null, SuitsDense: false }
            && RequiredEdges.For(situation.Rules, situation.Resources)?.Refutes() == true)
            ? 0
            : null;

    public Outcome Run(Situation situation, WorkBudget budget) => Outcome.NoModel;
}
