using System.Numerics;
using TreeDp.Formats.Content;

namespace TreeDp;

/// <summary>What a graph file holds. Its parts fit the parameters of a generated <c>Solve</c>.</summary>
/// <typeparam name="TVertex">What names a vertex.</typeparam>
public sealed class GraphFile<TVertex>
    where TVertex : notnull
{
    private const string ParallelAdvice = "Give ByEdge or ByArc a function that combines parallel edges.";

    internal GraphFile(Graph<TVertex> graph, Attributes<TVertex> attributes, IReadOnlyList<string> warnings)
    {
        Graph = graph;
        Attributes = attributes;
        Warnings = warnings;
        if (VertexWeightColumn is { } ofVertices)
        {
            var weights = new Lazy<Func<TVertex, long>>(() => ByVertex<long>(ofVertices));
            VertexWeight = vertex => weights.Value(vertex);
        }

        if (EdgeWeightColumn is { } ofEdges)
        {
            var weights = new Lazy<Func<TVertex, TVertex, long>>(() => ByEdge<long>(ofEdges));
            EdgeWeight = (from, to) => weights.Value(from, to);
        }
    }

    /// <summary>The graph.</summary>
    public Graph<TVertex> Graph { get; }

    /// <summary>The format that the file was read as.</summary>
    public GraphFormat Format { get; internal init; }

    /// <summary>Whether the format numbers its vertices, as .gr does, and does not name them, as CSV does.</summary>
    public bool IsNumbered { get; internal init; }

    /// <summary>The whole numbers of <see cref="VertexWeightColumn"/>, read at the first call; or null.</summary>
    public Func<TVertex, long>? VertexWeight { get; }

    /// <summary>The whole numbers of <see cref="EdgeWeightColumn"/>, read at the first call; or null.</summary>
    public Func<TVertex, TVertex, long>? EdgeWeight { get; }

    /// <summary>The column that weighs the vertices, or null.</summary>
    public string? VertexWeightColumn => Attributes.VertexWeights?.Name;

    /// <summary>The column that weighs the edges, or null.</summary>
    public string? EdgeWeightColumn => Attributes.EdgeWeights?.Name;

    /// <summary>The names of the vertices' attributes.</summary>
    public IReadOnlyList<string> VertexColumns => [.. Attributes.OfVertices.Select(column => column.Name)];

    /// <summary>The names of the edges' attributes.</summary>
    public IReadOnlyList<string> EdgeColumns => [.. Attributes.OfEdges.Select(column => column.Name)];

    /// <summary>The edges in their own direction, and in both where the file calls them undirected.</summary>
    public IEnumerable<(TVertex, TVertex)> Arcs =>
        Attributes.Records.Arcs.Select(arc => (Graph.Vertices[arc.From], Graph.Vertices[arc.To]));

    /// <summary>The terminals of a Steiner instance, or null.</summary>
    public IReadOnlyList<TVertex>? Terminals { get; internal init; }

    /// <summary>The file's decomposition, checked, or null. A solve on <see cref="Graph"/> starts from it.</summary>
    public TreeDecomposition<TVertex>? Decomposition { get; internal init; }

    /// <summary>Each line that was skipped and each doubt that was settled, with its place in the file.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal Attributes<TVertex> Attributes { get; }

    /// <summary>The vertices whose value in a column is not empty, 0, false or no.</summary>
    /// <exception cref="InvalidDataException">There is no such column. The message lists those that exist.</exception>
    public IReadOnlyList<TVertex> VerticesWith(string column) =>
        Attributes.VerticesWith(Attributes.VertexColumn(column));

    /// <summary>Each vertex's text in a column, which is empty where it has none.</summary>
    /// <inheritdoc cref="VerticesWith" path="/exception"/>
    public Func<TVertex, string> VertexText(string column) =>
        Attributes.ByVertex(Attributes.VertexColumn(column), cell => cell.Text, absent: "");

    /// <summary>Each edge's text in a column, which is empty where it has none.</summary>
    /// <inheritdoc cref="ByEdge" path="/param|/exception"/>
    public Func<TVertex, TVertex, string> EdgeText(string column, Func<string, string, string>? parallel = null) =>
        Attributes.ByEdge(
            Attributes.EdgeColumn(column),
            cell => cell.Text,
            new(parallel, ParallelAdvice),
            absent: "");

    /// <summary>Each vertex's number in a column.</summary>
    /// <typeparam name="T">Such as <see cref="long"/> or <see cref="double"/>. A whole type never rounds.</typeparam>
    /// <exception cref="InvalidDataException">There is no such column, or a vertex has no such number.</exception>
    public Func<TVertex, T> ByVertex<T>(string column)
        where T : INumber<T>
    {
        var cells = Attributes.VertexColumn(column);
        return Attributes.ByVertex(cells, cells.Number<T>);
    }

    /// <summary>Each edge's number in a column, either way round.</summary>
    /// <typeparam name="T">Such as <see cref="long"/> or <see cref="double"/>. A whole type never rounds.</typeparam>
    /// <param name="column">One of <see cref="EdgeColumns"/>.</param>
    /// <param name="parallel">Combines the values of parallel edges. Without it they must agree.</param>
    /// <exception cref="InvalidDataException">
    /// There is no such column, an edge has no such value, or parallel edges disagree.
    /// </exception>
    public Func<TVertex, TVertex, T> ByEdge<T>(string column, Func<T, T, T>? parallel = null)
        where T : INumber<T> => EdgeNumbers(column, parallel, byArc: false);

    /// <summary>Each direction's own number in a column; one that the file does not list has its opposite's.</summary>
    /// <inheritdoc cref="ByEdge"/>
    public Func<TVertex, TVertex, T> ByArc<T>(string column, Func<T, T, T>? parallel = null)
        where T : INumber<T> => EdgeNumbers(column, parallel, byArc: true);

    private Func<TVertex, TVertex, T> EdgeNumbers<T>(string column, Func<T, T, T>? parallel, bool byArc)
        where T : INumber<T>
    {
        var cells = Attributes.EdgeColumn(column);
        var rule = new ParallelRule<T>(parallel ?? Attributes.OwnRule<T>(), ParallelAdvice);
        return Attributes.ByEdge(cells, cells.Number<T>, rule, byArc);
    }
}
