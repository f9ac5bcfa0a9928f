using TreeDp.Decomposition;
using TreeDp.Decomposition.Exact;

namespace TreeDp;

public abstract partial class TreeDecomposition
{
    /// <summary>
    /// Finds a decomposition of the least width, which is the graph's treewidth. That can take exponential time, so
    /// pass a token. The result depends neither on the machine's speed nor on the number of threads.
    /// </summary>
    /// <param name="graph">The graph.</param>
    /// <param name="options">
    /// The threads and the memory for the search, and a decomposition to start from.
    /// <see cref="SolveOptions.Progress"/> is told both bounds and the best decomposition so far, at the start and
    /// whenever a bound improves.
    /// </param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="MemoryLimitException">No width can be proved the least within the memory limit.</exception>
    /// <exception cref="ArgumentException">The decomposition in the options does not fit the graph.</exception>
    public static TreeDecomposition<TVertex> ComputeExact<TVertex>(
        Graph<TVertex> graph,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        cancellationToken.ThrowIfCancellationRequested();
        options ??= new();
        int[]? start = options.Decomposition?.EliminationTreeFor(graph, cancellationToken).Order;
        int threads = Math.Min(options.Threads, SearchResources.MostThreads);
        var resources = new SearchResources(threads, options.MemoryLimit, cancellationToken);
        TreeDecomposition<TVertex>? best = null;
        var bounds = ExactDecomposer.Search(graph.Adjacency, start ?? graph.SuggestedOrder, resources, Report);
        return bounds.AreEqual
            ? Listed(bounds.Tree)
            : throw MemoryLimitException.TreewidthUnproved(bounds.Lower, bounds.Tree.Width, options.MemoryLimit);

        void Report(WidthBounds bounds) =>
            options.Progress?.Report(
                new()
                {
                    Phase = SolvePhase.Decomposition,
                    Fraction = bounds.AreEqual ? 1 : 0,
                    Width = bounds.Tree.Width,
                    WidthLowerBound = bounds.Lower,
                    Decomposition = Listed(bounds.Tree),
                });

        TreeDecomposition<TVertex> Listed(EliminationTree tree) =>
            best = best?.Width == tree.Width ? best : FromTree(graph, tree, cancellationToken);
    }
}
