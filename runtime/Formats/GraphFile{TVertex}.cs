namespace TreeDp;

/// <summary>What a graph file holds. Its parts fit the parameters of a generated <c>Solve</c>.</summary>
/// <typeparam name="TVertex">What names a vertex.</typeparam>
public sealed class GraphFile<TVertex>
    where TVertex : notnull
{
    internal GraphFile(Graph<TVertex> graph, IReadOnlyList<string> warnings)
    {
        Graph = graph;
        Warnings = warnings;
    }

    /// <summary>The graph.</summary>
    public Graph<TVertex> Graph { get; }

    /// <summary>Whether the format numbers its vertices, as .gr does, and does not name them, as CSV does.</summary>
    public bool IsNumbered { get; internal init; }

    /// <summary>The weight of a vertex, 1 where the file gives none; null if it weighs no vertex.</summary>
    public Func<TVertex, long>? VertexWeight { get; internal init; }

    /// <summary>
    /// The weight of an edge, either way round, 1 where the file gives none; null if it weighs no edge.
    /// </summary>
    public Func<TVertex, TVertex, long>? EdgeWeight { get; internal init; }

    /// <summary>The terminals of a Steiner instance, or null.</summary>
    public IReadOnlyList<TVertex>? Terminals { get; internal init; }

    /// <summary>
    /// The file's decomposition, checked, or null. A solve on <see cref="Graph"/> starts from it unasked.
    /// </summary>
    public TreeDecomposition<TVertex>? Decomposition { get; internal init; }

    /// <summary>Each line that was skipped and each doubt that was settled, with its place in the file.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
