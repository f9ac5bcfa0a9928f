using System.Globalization;
using TreeDp.Formats.TdFiles;
using TreeDp.Formats.Text;
using TreeDp.Graphs;

namespace TreeDp.Formats.Content;

/// <summary>What a reader has found in a file, on the vertex indices 0 to n-1.</summary>
internal sealed class GraphDraft(TextFile file)
{
    private bool isToldOfDirections;

    public TextFile File => file;

    public int VertexCount { get; set; }

    /// <summary>The number of the first vertex, in a file that numbers them.</summary>
    public int FirstNumber { get; init; } = 1;

    /// <summary>The index of each name, in a file that names its vertices.</summary>
    public Dictionary<string, int>? Names { get; set; }

    /// <summary>Whether the format allows only numbers for <see cref="Names"/>.</summary>
    public bool NamesAreNumbers { get; init; }

    /// <summary>Where each name is first seen.</summary>
    public List<(TextFile File, int Line)> FirstMentions { get; } = [];

    /// <summary>The column whose cells users know the vertices by, in a format whose ids are only a count.</summary>
    public Column? Labels { get; set; }

    public EdgeRecords Edges { get; } = new();

    public ColumnSet VertexColumns { get; } = new(file);

    public ColumnSet EdgeColumns { get; init; } = new(file);

    /// <summary>The column that weighs the vertices, where the format has one that is not called weight.</summary>
    public Column? VertexWeights { get; set; }

    /// <summary>The column that weighs the edges unless the user names another.</summary>
    public Column? EdgeWeights { get; set; }

    /// <summary>Whether the format wants the lightest of parallel edges.</summary>
    public bool KeepsLightestEdge { get; init; }

    /// <summary>Whether the coordinates are a screen's and not a map's.</summary>
    public bool YPointsDown { get; set; }

    public List<int>? Terminals { get; set; }

    public TdReader? Decomposition { get; set; }

    /// <summary>The graph; to be asked for when all edges are in.</summary>
    public Adjacency Adjacency =>
        field is not null && field.VertexCount == VertexCount ? field : field = Edges.ToAdjacency(VertexCount);

    /// <summary>The index of a name, which becomes a vertex if it is none yet.</summary>
    public int Vertex(string name, int line, TextFile? source = null)
    {
        if (Names!.TryGetValue(name, out int vertex))
        {
            return vertex;
        }

        Names[name] = VertexCount;
        FirstMentions.Add((source ?? file, line));
        return VertexCount++;
    }

    /// <summary>The index of a name or a number, or -1.</summary>
    public int IndexOf(string name) =>
        Names?.GetValueOrDefault(name, -1)
        ?? (
            VertexNames.Number(name) is int number && number >= FirstNumber && number - FirstNumber < VertexCount
                ? number - FirstNumber
                : -1);

    /// <summary>Makes room for the edges that a header promises, as far as the file can hold them.</summary>
    public void ExpectEdges(int count) => Edges.Reserve(Math.Min(count, file.Utf8Text.Length / "1 2\n".Length));

    /// <returns>The edge's row.</returns>
    public int AddEdge(int u, int v, bool isUndirected = false) => Edges.Add(u, v, isUndirected);

    public void WeighEdge(int row, string weight, int line) =>
        (EdgeWeights ??= EdgeColumns.Named(ColumnSet.Weight, line)).Add(row, weight, line);

    public void Place(int vertex, string x, string y, int line)
    {
        VertexColumns.Add("x", vertex, x, line);
        VertexColumns.Add("y", vertex, y, line);
    }

    public void Describe(int vertex, string column, long value, int line) =>
        VertexColumns.Add(column, vertex, value.ToString(CultureInfo.InvariantCulture), line);

    /// <summary>Notes that the file declares directions.</summary>
    public void MarkDirected(int line)
    {
        Edges.HasArcs = true;
        if (!isToldOfDirections)
        {
            file.Remark(line, "The graph is directed, and is read as undirected.");
            isToldOfDirections = true;
        }
    }

    /// <summary>Notes that the format lists arcs, which is worth a word only if one has no opposite.</summary>
    public void MarkDirectedIfOneWay(int line)
    {
        Edges.HasArcs = true;
        if (Edges.Arcs.Count() < (2L * Adjacency.EdgeCount) + Adjacency.LoopCount)
        {
            MarkDirected(line);
        }
    }
}
