using TreeDp.Model;

namespace TreeDp.Strategies;

/// <summary>
/// The strategy that fills sparse tables until they are full or pass a limit. It suits every problem.
/// </summary>
internal sealed class SparseSolve : IStrategy
{
    public string Name => "sparse tables";

    public bool HeedsGeneral => true;

    public double? Worth(Situation situation) => situation.Engine is null ? null : double.PositiveInfinity;

    public Outcome Run(Situation situation, WorkBudget budget) =>
        situation.WithSparse(engine => engine.Solve(budget, situation.Journal.Listener));
}
