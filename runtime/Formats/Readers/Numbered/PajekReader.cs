using System.Globalization;
using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Numbered;

/// <summary>Reads Pajek: *Vertices, and edges in *Edges, *Arcs, their lists or a *Matrix.</summary>
internal sealed class PajekReader(TextFile file) : IGraphReader
{
    private static readonly string[] Shapes =
    [
        "ellipse",
        "box",
        "diamond",
        "triangle",
        "cross",
        "empty",
        "house",
        "man",
        "woman",
    ];

    private readonly GraphDraft draft = new(file) { YPointsDown = true };
    private readonly LineReader lines =
        file.SkipTitles(IsHeader) ?? throw file.Error("The line '*Vertices COUNT' is missing.");
    private string section = "";
    private int sectionLine;

    /// <summary>The number of lines read in this section.</summary>
    private int rows;

    private int? firstMode;
    private bool hasVertices;
    private bool hasEdgeSection;

    /// <summary>The column that a *Partition or a *Vector of a project file fills.</summary>
    private Column? values;

    public static Fit Test(TextFile file) => file.SkipTitles(IsHeader) is null ? Fit.None : Fit.Certain;

    public static GraphDraft Read(TextFile file) => new PajekReader(file).ReadSections();

    private static bool IsHeader(LineReader lines) =>
        lines.Take("*Network") || ((lines.Take("*Vertices") || lines.Take("*Nodes")) && lines.AtNumber);

    private GraphDraft ReadSections()
    {
        do
        {
            string[] words = lines.Line.TrimStart(" \t"u8) is [(byte)'%' or (byte)'#', ..]
                ? []
                : Delimiter.Words(lines.ToString(), lines);
            if (words is [['*', .. var keyword], .. var arguments])
            {
                EndSection();
                StartSection(keyword.ToLowerInvariant(), arguments);
            }
            else if (words is not [])
            {
                ReadLine(words);
                rows++;
            }
        } while (lines.NextRawLine());

        EndSection();
        if (!hasEdgeSection)
        {
            file.Warn(lines.Number, "There is no section *Edges or *Arcs. Is the file cut off?");
        }

        return hasVertices ? draft : throw lines.Error("The line '*Vertices COUNT' is missing.");
    }

    private void StartSection(string keyword, string[] arguments)
    {
        switch (keyword)
        {
            case "network" when !hasVertices:
                break;
            case "vertices" or "nodes" when !hasVertices:
                draft.VertexCount = lines.CheckVertexCount(Count(arguments.FirstOrDefault(""), int.MaxValue));
                firstMode = arguments is [_, var count, ..] ? Count(count, draft.VertexCount) : null;
                hasVertices = true;
                keyword = "vertices";
                break;
            case "vertices" when section == "values":
                return;
            case "network" or "vertices" or "nodes":
                throw lines.Error("This is a second network; a file holds one graph.");
            case "partition" or "vector":
                values = draft.VertexColumns.New(
                    arguments is [] ? keyword : string.Join(' ', arguments),
                    lines.Number);
                keyword = "values";
                break;
            case "edges" or "arcs" or "edgeslist" or "arcslist" or "matrix":
                hasEdgeSection = true;
                break;
            default:
                throw lines.Error($"The section {lines.QuotedLine} is not read.");
        }

        section = keyword;
        sectionLine = lines.Number;
        rows = 0;
    }

    private void EndSection()
    {
        if (section == "matrix" && rows != (firstMode ?? draft.VertexCount))
        {
            throw lines.Miscount(sectionLine, "rows", firstMode ?? draft.VertexCount, rows);
        }

        if (section == "matrix" && firstMode is null)
        {
            draft.Edges.HasArcs = true;
        }
        else if (section is "arcs" or "arcslist" && rows > 0)
        {
            draft.MarkDirected(sectionLine);
        }
    }

    private void ReadLine(string[] words)
    {
        bool isUndirected = section is "edges" or "edgeslist";
        switch (section)
        {
            case "vertices":
                ReadVertex(Vertex(words[0]), words.AsSpan(1));
                break;
            case "edges" or "arcs":
                ReadEdge(
                    draft.AddEdge(Vertex(words[0]), Vertex(words.ElementAtOrDefault(1) ?? ""), isUndirected),
                    words.AsSpan(2));
                break;
            case "edgeslist" or "arcslist":
                Array.ForEach(words[1..], word => draft.AddEdge(Vertex(words[0]), Vertex(word), isUndirected));
                break;
            case "matrix":
                ReadMatrixRow(words);
                break;
            case "values" when rows < draft.VertexCount:
                values!.Add(rows, words[0], lines.Number);
                break;
            default:
                throw lines.Error($"Expected a line that starts with *, but found {lines.QuotedLine}.");
        }
    }

    private void ReadVertex(int vertex, ReadOnlySpan<string> words)
    {
        if (words is [var label, .. var rest])
        {
            (draft.Labels ??= draft.VertexColumns.Named("label", lines.Number)).Add(vertex, label, lines.Number);
            words = rest;
        }

        if (words is [var x, var y, ..] && Numbers.IsNumber(x) && Numbers.IsNumber(y))
        {
            draft.Place(vertex, x, y, lines.Number);
            words = words[(words is [_, _, var z, ..] && Numbers.IsNumber(z) ? 3 : 2)..];
        }

        ReadPairs(
            draft.VertexColumns,
            vertex,
            words is [var shape, ..] && Shapes.Contains(shape) ? words[1..] : words);
    }

    private void ReadEdge(int edge, ReadOnlySpan<string> words)
    {
        // What is left over before the pairs of a key and a value is the weight, even if it is misspelled.
        if (words is [var weight, .. var rest] && (Numbers.IsNumber(weight) || words.Length % 2 == 1))
        {
            draft.WeighEdge(edge, weight, lines.Number);
            words = rest;
        }

        ReadPairs(draft.EdgeColumns, edge, words);
    }

    private void ReadPairs(ColumnSet columns, int row, ReadOnlySpan<string> words)
    {
        for (; words is [var key, var value, ..] && !Numbers.IsNumber(key); words = words[2..])
        {
            columns.Add(key, row, value, lines.Number);
        }
    }

    /// <summary>In a two-mode network the rows are the first mode, and the columns the second.</summary>
    private void ReadMatrixRow(string[] words)
    {
        int offset = firstMode ?? 0;
        if (rows >= (firstMode ?? draft.VertexCount)
            || words.Length != draft.VertexCount - offset
            || !words.All(Numbers.IsNumber))
        {
            throw lines.Error($"The row {lines.QuotedLine} does not fit the matrix of {draft.VertexCount} vertices.");
        }

        foreach (var (column, word) in words.Index())
        {
            if (double.Parse(Numbers.Plain(word)!, CultureInfo.InvariantCulture) != 0)
            {
                draft.WeighEdge(draft.AddEdge(rows, offset + column), word, lines.Number);
            }
        }
    }

    private int Count(string word, int most) =>
        VertexNames.Number(word) is >= 0 and int count && count <= most
            ? count
            : throw lines.Error($"Expected a number of vertices, but found {TextFile.Quote(word)}.");

    private int Vertex(string word) =>
        draft.IndexOf(word.TrimStart('0')) is >= 0 and int vertex
            ? vertex
            : throw lines.Error(
                $"Expected a vertex from 1 to {draft.VertexCount}, "
                    + $"but found {TextFile.Quote(word)} in {lines.QuotedLine}.");
}
