using TreeDp.Decomposition;
using TreeDp.Model;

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

    /// <summary>
    /// The most bytes for tables. By default half of what the collector may use: half of the machine's memory, or
    /// 37.5% of a container's limit.
    /// </summary>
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

    /// <summary>
    /// Whether to trade time for memory if whole tables pass <see cref="MemoryLimit"/>. The answer stays exact.
    /// It serves <c>Solve</c>, the counts and <c>Probability</c>.
    /// </summary>
    public bool Slicing { get; init; }

    /// <summary>
    /// The workers that solve the slices, which this turns on. A slice keeps to the worker's memory limit too.
    /// </summary>
    public SliceCluster? Cluster { get; init; }

    /// <summary>Receives a report as each phase starts, and up to a hundred while tables are filled.</summary>
    public IProgress<SolveProgress>? Progress { get; init; }

    /// <summary>Receives each line of the trace as its attempt ends, also if there is no model or no answer.</summary>
    public Action<SolveAttempt>? Trace { get; init; }

    /// <summary>
    /// Ends <c>SolveWithin</c> as if its time were up, so that it returns the best so far. A method's own token throws.
    /// </summary>
    public CancellationToken FinishEarly { get; init; }

    internal Strategies.Within.Handicap? Handicap { get; init; }

    internal Optimizations Optimizations { get; init; } = Optimizations.All;

    private static long DefaultMemoryLimit { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    internal bool AllowsSlices => Slicing || Cluster is not null;

    internal Resources Resources(CancellationToken cancellationToken) =>
        new(Threads, MemoryLimit, Optimizations, cancellationToken);

    internal TreeSource TreesFor<TVertex>(Graph<TVertex> graph, CancellationToken cancellationToken)
        where TVertex : notnull
    {
        return new(Find, IsFixed: Decomposition is not null);

        EliminationTree Find(CostModel costs, WorkBudget budget) =>
            Decomposition?.EliminationTreeFor(graph, cancellationToken)
            ?? Decomposer.Decompose(graph.Adjacency, costs, graph.SuggestedOrder, Threads, cancellationToken, budget);
    }
}
