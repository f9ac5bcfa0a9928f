using TreeDp.Engines.Dense;
using TreeDp.Model;

namespace TreeDp.Strategies;

/// <summary>The strategy that fills whole dense tables.</summary>
internal sealed class DenseSolve : IStrategy
{
    public string Name => "dense tables";

    public double? Worth(Situation situation) => situation.Engine is DenseEngine ? double.PositiveInfinity : null;

    public Outcome Run(Situation situation, WorkBudget budget) =>
        situation.Engine!.Solve(budget, situation.Journal.Listener);
}
