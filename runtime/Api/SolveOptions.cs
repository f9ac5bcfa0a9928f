using TreeDp.Api;
using TreeDp.Decomposition;

namespace TreeDp;

/// <summary>How a problem is solved. No option changes the optimum or a count.</summary>
public sealed class SolveOptions
{
    /// <summary>The decomposition to use, after a check that it fits the graph. By default one is computed.</summary>
    public TreeDecomposition? Decomposition { get; init; }

    /// <summary>The most threads to use; by default one for each core. The solution does not depend on it.</summary>
    public int Threads
    {
        get;
        init =>
            field =
                value > 0
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(Threads), value, "At least one thread is needed.");
    } = Environment.ProcessorCount;

    /// <summary>The most bytes for tables; by default half of what the process may use, in a container too.</summary>
    public long MemoryLimit
    {
        get;
        init =>
            field =
                value > 0
                    ? value
                    : throw new ArgumentOutOfRangeException(
                        nameof(MemoryLimit),
                        value,
                        "The limit must be positive.");
    } = DefaultMemoryLimit;

    /// <summary>Receives a report as each phase starts, and up to a hundred while tables are filled.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    internal Levers Levers { get; init; } = Levers.All;

    private static long DefaultMemoryLimit { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    internal EliminationTree TreeFor<TVertex>(
        Graph<TVertex> graph,
        CostModel model,
        CancellationToken cancellationToken)
        where TVertex : notnull =>
        Decomposition?.EliminationTreeFor(graph, cancellationToken)
        ?? Decomposer.Decompose(graph.Adjacency, model, graph.SuggestedOrder, Threads, cancellationToken);
}
