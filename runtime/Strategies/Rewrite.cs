using TreeDp.Model;
using TreeDp.Transforms;

namespace TreeDp.Strategies;

/// <summary>The strategy that applies a transform.</summary>
internal sealed class Rewrite(ITransform transform) : IStrategy
{
    public string Name => transform.Name;

    public bool Recasts => true;

    public bool IsPreparation => true;

    public bool HeedsGeneral => transform.KeepsSets;

    public double? Worth(Situation situation) =>
        transform.Suits(situation.Problem, situation.Resources) ? double.PositiveInfinity : null;

    public Outcome Run(Situation situation, WorkBudget budget) =>
        transform.Apply(situation.Problem, situation.Resources) is { } reduction
            ? new Simplified(reduction)
            : Outcome.GaveUp;
}
