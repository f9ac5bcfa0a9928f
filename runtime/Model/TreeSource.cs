using TreeDp.Decomposition;
using TreeDp.Graphs;

namespace TreeDp.Model;

/// <summary>Finds decompositions of one graph.</summary>
/// <param name="Find">Gives a tree that is cheap by a cost model, and searches for it within a budget.</param>
/// <param name="IsFixed">Whether no other order of elimination may be sought, as when the caller gave one.</param>
internal sealed record TreeSource(Func<CostModel, WorkBudget, EliminationTree> Find, bool IsFixed)
{
    /// <summary>The cost model for a decomposition that is only reported.</summary>
    private static readonly CostModel NoTables = new(1, 1, 0);

    public static TreeSource Of(EliminationTree tree) => new((_, _) => tree, IsFixed: true);

    /// <summary>The source that searches on a graph, perhaps with an order to beat.</summary>
    public static TreeSource Searching(Adjacency graph, int[]? order, Resources resources) =>
        new(
            (costs, work) =>
                Decomposer.Decompose(graph, costs, order, resources.Threads, resources.CancellationToken, work),
            IsFixed: false);

    /// <summary>The tree of the quickest heuristic.</summary>
    public EliminationTree First() => Find(NoTables, new());

    /// <summary>The source for another graph on the same vertices, where this order is the one to beat.</summary>
    public TreeSource For(Adjacency graph, int[] order, Resources resources)
    {
        var token = resources.CancellationToken;
        return IsFixed
            ? Of(EliminationTree.FromOrder(graph, order, token).WithScopes(token))
            : Searching(graph, order, resources);
    }
}
