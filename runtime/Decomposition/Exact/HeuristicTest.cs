using TreeDp.Decomposition.Improvement;
using TreeDp.Graphs;

namespace TreeDp.Decomposition.Exact;

/// <summary>
/// The heuristic search as a test: it is quick to show that a graph fits, and never shows that it does not.
/// </summary>
internal sealed class HeuristicTest(Adjacency graph, EliminationTree start, int width, SearchResources resources)
    : IWidthTest
{
    private LocalSearch? search;

    /// <summary>The narrowest tree so far.</summary>
    public EliminationTree Tree => search?.Narrowest.Tree ?? start;

    public int[]? Order => Tree.Width <= width ? Tree.Order : null;

    public long Steps => search?.Steps ?? 0;

    /// <summary>The search, which is made on first use; null if there is nothing that it could do.</summary>
    private LocalSearch? OpenSearch =>
        Order is null ? search ??= Decomposer.SearchFrom(graph, start, resources.CancellationToken) : null;

    /// <summary>Takes what is good in an order that was found elsewhere.</summary>
    public void Offer(int[] order) => OpenSearch?.Offer(order);

    public Verdict Advance(long steps)
    {
        long end = Steps + steps;
        while (Steps < end && OpenSearch is { } open)
        {
            open.RunRound(Math.Max(end - Steps, open.ShortestRound), resources.Threads);
        }

        return Order is null ? Verdict.Open : Verdict.Fits;
    }

    public void Dispose() => search = null;
}
