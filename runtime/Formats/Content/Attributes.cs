using System.Numerics;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Content;

/// <summary>How the values of parallel edges become one.</summary>
/// <param name="Combine">The value of two; null if they must agree.</param>
/// <param name="Advice">What to tell the user if they do not.</param>
internal readonly record struct ParallelRule<T>(Func<T, T, T>? Combine, string Advice);

/// <summary>A file's columns, as functions of the vertices and edges of its graph.</summary>
internal sealed class Attributes<TVertex>(GraphDraft draft, Graph<TVertex> graph, IReadOnlyList<Column> tableColumns)
    where TVertex : notnull
{
    private const int MostListed = 30;

    /// <summary>Those of a table of vertices hide the graph file's own.</summary>
    public IReadOnlyList<Column> OfVertices { get; } =
    [.. tableColumns.Concat(draft.VertexColumns.All).DistinctBy(column => column.Name)];

    public IReadOnlyList<Column> OfEdges => draft.EdgeColumns.All;

    public EdgeRecords Records => draft.Edges;

    public bool KeepsLightestEdge => draft.KeepsLightestEdge;

    public bool YPointsDown => draft.YPointsDown && ColumnSet.Find(tableColumns, "y") is null;

    public Column? VertexWeights =>
        ColumnSet.Find(OfVertices, ColumnSet.Weight) is { } column
        && (column.Count > 0 || column.Default?.Text != "1")
            ? column
            : draft.VertexWeights;

    public Column? EdgeWeights => draft.EdgeWeights;

    public Column VertexColumn(string name) =>
        ColumnSet.Find(OfVertices, name) ?? throw NoSuchColumn(name, "vertices", OfVertices, "edges", OfEdges);

    public Column EdgeColumn(string name) =>
        ColumnSet.Find(OfEdges, name) ?? throw NoSuchColumn(name, "edges", OfEdges, "vertices", OfVertices);

    /// <summary>The vertices whose cell says yes.</summary>
    public List<TVertex> VerticesWith(Column column)
    {
        var cellOf = column.ByRow(graph.VertexCount);
        return [.. graph.Vertices.Where((_, vertex) => Column.IsSet(cellOf(vertex)))];
    }

    /// <param name="column">A column of vertices.</param>
    /// <param name="read">The value of a cell.</param>
    /// <param name="absent">The text for a vertex that has no cell; null makes that an error.</param>
    public Func<TVertex, T> ByVertex<T>(Column column, Func<Cell, T> read, string? absent = null)
    {
        var cellOf = column.ByRow(graph.VertexCount);
        var values = new T[graph.VertexCount];
        for (int v = 0; v < values.Length; v++)
        {
            values[v] = read(cellOf(v) ?? new(v, 1, absent ?? throw column.Lacks($"The vertex {Name(v)}")));
        }

        return vertex =>
            graph.IndexOf(vertex) is >= 0 and int v
                ? values[v]
                : throw new ArgumentException($"{vertex} is not a vertex of the graph.", nameof(vertex));
    }

    /// <param name="column">A column of edges.</param>
    /// <param name="read">The value of a cell.</param>
    /// <param name="rule">What parallel edges give.</param>
    /// <param name="byArc">Whether the two directions of an edge may differ.</param>
    /// <param name="absent">The text for an edge that has no cell; null makes that an error.</param>
    public Func<TVertex, TVertex, T> ByEdge<T>(
        Column column,
        Func<Cell, T> read,
        ParallelRule<T> rule,
        bool byArc = false,
        string? absent = null)
    {
        var cellOf = column.ByRow(Records.Count);
        var values = new EdgeValues<T>(graph.Adjacency, rule.Combine, Conflict);
        if (byArc)
        {
            values.GatherArcs(Records, row => read(CellOf(row)));
        }
        else
        {
            values.GatherEdges(Records, row => read(CellOf(row)));
        }

        return (from, to) =>
            values.TryGet(graph.IndexOf(from), graph.IndexOf(to), out var value)
                ? value
                : throw new ArgumentException($"({from}, {to}) is not an edge of the graph.");

        Cell CellOf(int row) => cellOf(row) ?? new(row, 1, absent ?? throw column.Lacks($"The edge {Ends(row)}"));

        Exception Conflict(int row, int earlier) =>
            column.File.Error(
                Math.Max(CellOf(row).Line, CellOf(earlier).Line),
                $"The edge {Ends(row)} has the {Plain(column.Name)} {Plain(CellOf(row).Text)} here, "
                    + $"and {Plain(CellOf(earlier).Text)} before. {rule.Advice}");
    }

    /// <summary>The format's own way with parallel edges, or null.</summary>
    public Func<T, T, T>? OwnRule<T>()
        where T : INumber<T> => KeepsLightestEdge ? T.Min : null;

    private static string Plain(string? text) => TextFile.Quote(text)[1..^1];

    private static string List(IReadOnlyList<Column> columns) =>
        string.Join(", ", columns.Take(MostListed).Select(column => TextFile.Quote(column.Name)))
        + (columns.Count > MostListed ? ", ..." : "");

    private string Name(int vertex) => Plain(graph.Vertices[vertex].ToString());

    private string Ends(int row) => $"({Name(Records[row].From)}, {Name(Records[row].To)})";

    private InvalidDataException NoSuchColumn(
        string name,
        string kind,
        IReadOnlyList<Column> columns,
        string otherKind,
        IReadOnlyList<Column> others) =>
        draft.File.Error(
            $"The {kind} have no column {TextFile.Quote(name)}. "
                + (columns is [] ? "They have none." : $"They have {List(columns)}.")
                + (others is [] ? "" : $" The {otherKind} have {List(others)}."));
}
