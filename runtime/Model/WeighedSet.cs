using TreeDp.Graphs;

namespace TreeDp.Model;

/// <summary>A set in a sum.</summary>
/// <param name="Set">Its number among the declared sets.</param>
/// <param name="OfEdges">Whether it holds edges.</param>
/// <param name="Maximize">Whether its weight is wanted large.</param>
/// <param name="Weights">For each vertex; or for each arc and then each loop. Null if all are 1.</param>
internal sealed record WeighedSet(int Set, bool OfEdges, bool Maximize, long[]? Weights)
{
    /// <summary>
    /// A set of arcs, as the two sets of edges that it takes. The second weighs each arc as the one back, and no loop.
    /// </summary>
    public static WeighedSet[] OfArcs(Adjacency graph, int set, bool maximize, long[]? weights)
    {
        long[]? backwards =
            weights is null && graph.LoopCount == 0
                ? null
                : LinearForm.WeighArcs(
                    graph,
                    (v, u) => v == u ? 0 : weights?[graph.Arc(u, v)] ?? 1,
                    isSymmetric: false,
                    CancellationToken.None);
        return [new(set, OfEdges: true, maximize, weights), new(set + 1, OfEdges: true, maximize, backwards)];
    }
}
