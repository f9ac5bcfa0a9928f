using TreeDp.Decomposition;
using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>What the engines are asked to solve. A rewrite makes another with the same optimum.</summary>
/// <param name="Rules">The formula on the graph.</param>
/// <param name="Objective">What to minimise.</param>
/// <param name="Decompose">Checks the caller's decomposition, or computes one for a cost model.</param>
internal sealed record Formulation(Rules Rules, Objective Objective, Func<CostModel, EliminationTree> Decompose)
{
    /// <summary>Turns an optimal model into one of the caller's problem, if they differ.</summary>
    public Func<Assignment, Assignment>? Restore { get; init; }

    /// <summary>The vertices that a rewrite has put into every bag.</summary>
    public int ExtraWidth { get; init; }
}
