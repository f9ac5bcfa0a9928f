using TreeDp.Algebra;
using TreeDp.Engines.Sparse;
using TreeDp.Model;

namespace TreeDp.Strategies;

/// <summary>The strategy that sums all models in an algebra. Its answer is the <see cref="Derivations"/>.</summary>
internal sealed class SparseSum<TAlgebra>(TAlgebra algebra, Retention retention) : IStrategy
    where TAlgebra : struct, IAlgebra
{
    public string Name => "sparse tables";

    public bool HeedsGeneral => true;

    public double? Worth(Situation situation) => situation.Engine is SparseEngine ? double.PositiveInfinity : null;

    public Outcome Run(Situation situation, WorkBudget budget) =>
        ((SparseEngine)situation.Engine!).Fill(algebra, retention, budget, situation.Journal.Listener);
}

internal static class SparseSum
{
    /// <summary>The strategy that counts the cheapest models.</summary>
    public static IStrategy Counting(LinearForm objective, Retention retention) =>
        objective.TotalCost == 0
            ? new SparseSum<Count>(default, retention)
            : new SparseSum<CountOfCheapest>(new(objective), retention);
}
