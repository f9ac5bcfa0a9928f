using TreeDp.Model;
using TreeDp.Transforms;

namespace TreeDp.Strategies;

/// <summary>The strategy that applies a transform.</summary>
internal sealed class Rewrite(ITransform transform) : IStrategy
{
    public string Name => transform.Name;

    /// <remarks>Distances only get labels: no set changes, and no model is lost.</remarks>
    public bool HeedsGeneral => transform is DistanceLabels;

    public double? Worth(Situation situation) =>
        transform.Suits(situation.Problem, situation.Resources) ? double.PositiveInfinity : null;

    public Outcome Run(Situation situation, WorkBudget budget) =>
        transform.Apply(situation.Problem, situation.Resources) is { } reduction
            ? new Simplified(reduction)
            : Outcome.GaveUp;
}
