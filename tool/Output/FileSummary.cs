using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using TreeDp.Core;
using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Text;

namespace TreeDp.Tool.Output;

/// <summary>What a graph file was read as. Its properties are the fields of the JSON of treedp info.</summary>
internal sealed record FileSummary(string File, string Format, int Vertices, int Edges)
{
    /// <summary>Enough for a first look; decompose searches for longer.</summary>
    private const double Effort = 0.2;

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    public int Isolated { get; private init; }

    public int Loops { get; private init; }

    /// <summary>How often an edge is listed again.</summary>
    public int Repeats { get; private init; }

    public int Components { get; private init; }

    /// <summary>An upper bound on the treewidth.</summary>
    public int Width { get; private init; }

    public int? Terminals { get; private init; }

    public required List<ColumnSummary> VertexColumns { get; init; }

    public required List<ColumnSummary> EdgeColumns { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public static FileSummary Of(string path, GraphFile<string> file)
    {
        var graph = file.Graph;
        var attributes = file.Attributes;
        int width = TreeDecomposition.Compute(graph, Effort).Width;
        return new(path, KnownFormat.Of(file.Format).Keyword, graph.VertexCount, graph.EdgeCount)
        {
            Isolated = Enumerable.Range(0, graph.VertexCount).Count(v => graph.Adjacency.Degree(v) == 0),
            Loops = graph.Adjacency.LoopCount,
            Repeats = attributes.Records.Count - graph.EdgeCount,
            Components = CountComponents(graph),
            Width = Math.Min(width, file.Decomposition?.Width ?? width),
            Terminals = file.Terminals?.Count,
            VertexColumns =
            [
                .. attributes.OfVertices.Select(column =>
                    ColumnSummary.Of(column, graph.VertexCount, attributes.VertexWeights)),
            ],
            EdgeColumns =
            [
                .. attributes.OfEdges.Select(column =>
                    ColumnSummary.Of(column, attributes.Records.Count, attributes.EdgeWeights) with
                    {
                        ParallelEdgesDiffer =
                            attributes.Records.Count > graph.EdgeCount && Differs(attributes, column),
                    }),
            ],
            Warnings = file.Warnings,
        };
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json);

    public string ToText()
    {
        List<(string Label, string Text)> rows =
        [
            ("format", Format),
            ("vertices", $"{Vertices}{Aside((Isolated, "isolated"), (Terminals ?? 0, "terminals"))}"),
            ("edges", $"{Edges}{Aside((Loops, Loops == 1 ? "loop" : "loops"), (Repeats, "listed again"))}"),
            ("components", $"{Components}"),
            ("width", $"at most {Width}"),
            .. Listed("vertex columns", VertexColumns.Select(column => column.ToText())),
            .. Listed("edge columns", EdgeColumns.Select(column => column.ToText())),
            .. Listed("doubts", Warnings),
        ];
        return string.Join(Environment.NewLine, [File, .. rows.Select(row => $"  {row.Label,-16}{row.Text}")]);
    }

    private static string Aside(params (int Count, string Noun)[] facts) =>
        string.Join(", ", facts.Where(fact => fact.Count > 0).Select(fact => $"{fact.Count} {fact.Noun}"))
            is [_, ..] text
            ? $" ({text})"
            : "";

    private static IEnumerable<(string, string)> Listed(string label, IEnumerable<string> items) =>
        items.DefaultIfEmpty("none").Select((item, index) => (index == 0 ? label : "", item));

    private static int CountComponents(Graph<string> graph)
    {
        var sets = new DisjointSets(graph.VertexCount);
        return graph.VertexCount
            - graph.Edges.Count(edge => sets.Union(graph.IndexOf(edge.Item1), graph.IndexOf(edge.Item2)));
    }

    private static bool Differs(Attributes<string> attributes, Column column)
    {
        bool differs = false;
        attributes.ByEdge(column, cell => cell.Text, new(Compare, Advice: ""), absent: "");
        return differs;

        string Compare(string a, string b)
        {
            differs |= a != b;
            return a;
        }
    }
}

/// <summary>What a column holds.</summary>
/// <param name="Name">Its heading.</param>
/// <param name="Type">"whole", "decimal" or "text".</param>
/// <param name="Missing">How many of its rows have no value.</param>
/// <param name="IsWeight">Whether it weighs a sole set of its kind unasked.</param>
internal sealed record ColumnSummary(string Name, string Type, int Missing, bool IsWeight)
{
    public bool ParallelEdgesDiffer { get; init; }

    public static ColumnSummary Of(Column column, int rows, Column? weights)
    {
        var cellOf = column.ByRow(rows);
        var values = Enumerable
            .Range(0, rows)
            .Select(row => cellOf(row)?.Text ?? "")
            .Where(text => text != "" && !Column.IsGap(text));
        string type =
            !values.Any() || !values.All(Numbers.IsNumber) ? "text"
            : values.Any(text => Column.HasFraction(Numbers.Plain(text)!)) ? "decimal"
            : "whole";
        return new(column.Name, type, rows - values.Count(), column == weights);
    }

    public string ToText() =>
        $"{TextFile.Quote(Name)[1..^1]}: {(Type == "text" ? Type : $"{Type} numbers")}"
        + (Missing > 0 ? $", {Missing} missing" : "")
        + (IsWeight ? ", the default weight" : "")
        + (ParallelEdgesDiffer ? ", differs between parallel edges" : "");
}
