using TreeDp.Model;
using TreeDp.Transforms.Splitting;

namespace TreeDp.Strategies;

/// <summary>
/// The strategy for sets that do not interact, whose labels would multiply. It solves each part alone. Together their
/// optima are a lower bound, so if they pass the whole rules they are the optimum.
/// </summary>
internal sealed class IndependentParts : IStrategy
{
    public string Name => "independent parts";

    public bool Recasts => true;

    public double? Worth(Situation situation) =>
        situation.Resources.Allows(Optimizations.IndependentParts) && Split.Suits(situation.Rules)
            ? double.PositiveInfinity
            : null;

    public Outcome Run(Situation situation, WorkBudget budget)
    {
        if (Split.Find(situation.Problem, situation.Resources) is not { } split)
        {
            return Outcome.GaveUp;
        }

        var models = new List<Assignment>();
        foreach (var part in split.Parts)
        {
            var outcome = situation.SolvePart(part.Problem, budget);
            if (outcome is not Solved solved)
            {
                return outcome;
            }

            models.Add(solved.Model);
        }

        return split.Join(models[0], models[1]) is { } model ? new Solved(model) : Outcome.GaveUp;
    }
}
