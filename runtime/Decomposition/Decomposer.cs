using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>Finds elimination trees.</summary>
internal static class Decomposer
{
    /// <summary>A tree on which the formula of this cost model is cheap to solve.</summary>
    public static EliminationTree Decompose(Adjacency graph, CostModel model, int[]? suggestedOrder, int threads, CancellationToken cancellationToken) =>
        Narrowest(graph, 0, suggestedOrder, cancellationToken);

    /// <summary>The narrowest tree that this effort finds.</summary>
    public static EliminationTree Narrowest(Adjacency graph, double effort, int[]? suggestedOrder, CancellationToken cancellationToken)
    {
        var tree = EliminationTree.FromOrder(graph, MinDegree.Order(graph, cancellationToken), cancellationToken);
        var suggested = suggestedOrder is null ? tree : EliminationTree.FromOrder(graph, suggestedOrder, cancellationToken);
        return (suggested.Width < tree.Width ? suggested : tree).WithScopes(cancellationToken);
    }
}
