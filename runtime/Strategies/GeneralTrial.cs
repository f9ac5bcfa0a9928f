using TreeDp.Model;

namespace TreeDp.Strategies;

/// <summary>
/// The strategy that fills the tables of a general sentence briefly on the first tree. No forecast knows how many
/// states that sentence has, so only a failure here shows that a long search for a tree will pay.
/// </summary>
internal sealed class GeneralTrial : IStrategy
{
    public string Name => "sparse trial";

    public bool HeedsGeneral => true;

    public double? Worth(Situation situation) =>
        situation is { Problem: { General: not null, Trees.IsFixed: false }, Engine.Plan.Tree.Width: > 2 }
            ? situation.ShortSolve
            : null;

    public Outcome Run(Situation situation, WorkBudget budget) =>
        situation.WithSparse(engine => engine.Solve(budget, situation.Journal.Trial));
}
