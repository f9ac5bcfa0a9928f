using System.Diagnostics;
using TreeDp.Graphs;

namespace TreeDp.Decomposition.Exact;

/// <summary>
/// The search for a tree of the least width: it asks for one that is narrower than the best so far, until it is proved
/// that there is none. Work is counted in steps, so the tree depends neither on the clock nor on the number of threads.
/// </summary>
internal static class ExactDecomposer
{
    private const long FirstInstalment = 2_000_000;

    /// <summary>The bounds when the search ends. They differ only if it ran out of memory.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="suggestedOrder">An elimination order to start from, if there is one.</param>
    /// <param name="resources">What the search may use.</param>
    /// <param name="report">Called with the first bounds, and whenever one improves.</param>
    public static WidthBounds Search(
        Adjacency graph,
        int[]? suggestedOrder,
        SearchResources resources,
        Action<WidthBounds> report)
    {
        var token = resources.CancellationToken;
        var first = Decomposer.Narrowest(graph, effort: 0, suggestedOrder, resources.Threads, token);
        var bounds = new WidthBounds(Degeneracy.Of(graph, first.Width, token), first, report);
        report(bounds);
        if (!bounds.AreEqual)
        {
            // Each width that this gains saves a reduction, whose time grows with the graph.
            double effort = Math.Min(0.02 + (graph.EdgeCount * 1e-5), 1);
            bounds.Offer(Decomposer.Narrowest(graph, effort, suggestedOrder, resources.Threads, token));
        }

        while (!bounds.AreEqual && TryTighten(graph, bounds, resources))
        {
            Debug.Assert(bounds.Lower <= bounds.Tree.Width);
        }

        return bounds;
    }

    /// <summary>
    /// Finds a narrower tree, or proves that there is none. False if memory does not suffice for either.
    /// </summary>
    private static bool TryTighten(Adjacency graph, WidthBounds bounds, SearchResources resources)
    {
        var token = resources.CancellationToken;
        int width = bounds.Tree.Width - 1;
        var reduction = new Reduction(graph, bounds.Tree, width, token);
        var smallestFirst = reduction.Pieces.OrderBy(piece => piece.Graph.VertexCount);
        var turns = new Queue<(PieceTest, long)>(
            smallestFirst.Select(piece => (new PieceTest(piece, width, bounds, resources), FirstInstalment)));
        bool isStuck = false;

        // One piece that is too wide settles the question, so none may keep the others waiting.
        while (turns.TryDequeue(out (PieceTest Test, long Steps) turn))
        {
            token.ThrowIfCancellationRequested();
            switch (turn.Test.Advance(turn.Steps))
            {
                case Verdict.Open:
                    turns.Enqueue((turn.Test, turn.Steps + (turn.Steps / 4)));
                    continue;
                case Verdict.TooWide:
                    bounds.RaiseLower(width + 1);
                    return true;
                case Verdict.Fits:
                    reduction.Settle(turn.Test.Piece, turn.Test.Order!);
                    break;
                default:
                    isStuck = true;
                    break;
            }

            turn.Test.Dispose();
        }

        if (!isStuck)
        {
            bounds.Offer(EliminationTree.FromOrder(graph, reduction.Order(), token).WithScopes(token));
            Debug.Assert(bounds.Tree.Width <= width);
        }

        return !isStuck;
    }
}
