using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Numbered;

/// <summary>Reads METIS: "VERTICES EDGES [FORMAT [WEIGHTS]]", and then each vertex's neighbours on a line.</summary>
internal sealed class MetisReader : IGraphReader
{
    private const int MostVertexWeights = 100;

    private readonly LineReader lines;
    private readonly GraphDraft draft;
    private readonly int headerLine;
    private readonly int promised;
    private readonly List<Column> vertexColumns = [];
    private readonly bool hasEdgeWeights;
    private readonly HashSet<int> widths = [];

    private MetisReader(TextFile file)
    {
        lines = file.SkipTitles(line => line.AtNumber) ?? throw file.Error("The header 'VERTICES EDGES' is missing.");
        headerLine = lines.Number;
        widths.Add(Width());
        draft = new(file) { VertexCount = lines.VertexCount(), Edges = { HasArcs = true } };
        promised = lines.Integer("the number of edges");
        int format = lines.AtEnd ? 0 : lines.Integer("the format", 0, 111);
        int weights = lines.AtEnd ? 1 : lines.Integer("the number of vertex weights", 0, MostVertexWeights);
        lines.EndLine();
        if (format % 10 > 1 || format / 10 % 10 > 1)
        {
            throw lines.Error($"The format {format} has digits other than 0 and 1.");
        }

        hasEdgeWeights = format % 10 == 1;
        var names = Enumerable
            .Repeat("size", format / 100)
            .Concat(Enumerable.Repeat(ColumnSet.Weight, format / 10 % 10 * Math.Max(weights, 1)));
        vertexColumns.AddRange(names.Select(name => draft.VertexColumns.New(name, headerLine)));
    }

    public static Fit Test(TextFile file)
    {
        var reader = new MetisReader(file);
        reader.ReadVertices();

        // The lists of a cycle have the shape of an edge list.
        return reader.promised == 0 ? Fit.IfNamed
            : reader.widths.Count == 1 ? Fit.Plausible
            : Fit.Likely;
    }

    public static GraphDraft Read(TextFile file) => new MetisReader(file).ReadVertices();

    private int Width() => lines.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Length;

    /// <summary>An empty line is an isolated vertex, unless there are enough lines without it.</summary>
    private bool HasIsolatedVertices()
    {
        var ahead = new LineReader(lines.File);
        int filled = 0;
        while (ahead.NextLine())
        {
            filled += ahead.Number > headerLine ? 1 : 0;
        }

        return filled <= draft.VertexCount
            ? filled < draft.VertexCount
            : throw ahead.Miscount(headerLine, "vertices", draft.VertexCount, filled);
    }

    private GraphDraft ReadVertices()
    {
        bool hasIsolated = HasIsolatedVertices();
        int vertex = 0;
        while (lines.NextRawLine())
        {
            if (!lines.AtComment && (!lines.AtEnd || (hasIsolated && vertex < draft.VertexCount)))
            {
                ReadVertex(
                    vertex < draft.VertexCount
                        ? vertex++
                        : throw lines.Miscount(headerLine, "vertices", vertex, vertex + 1));
            }
        }

        // An editor may drop the empty lines at the end; the count of the edges shows that nothing else is lost.
        if (draft.Edges.Count != 2L * promised || (promised == 0 && vertex < draft.VertexCount - 1))
        {
            throw vertex < draft.VertexCount
                ? lines.Miscount(headerLine, "vertices", draft.VertexCount, vertex)
                : lines.Miscount(headerLine, "neighbours, two for each edge", 2L * promised, draft.Edges.Count);
        }

        return draft.Edges.Arcs.Count() == (2L * draft.Adjacency.EdgeCount) + draft.Adjacency.LoopCount
            ? draft
            : throw lines.File.Error(headerLine, "An edge is listed at one of its ends only.");
    }

    private void ReadVertex(int vertex)
    {
        if (widths.Count == 1)
        {
            widths.Add(Width());
        }

        vertexColumns.ForEach(column => column.Add(vertex, lines.Real("the vertex's weight"), lines.Number));
        while (!lines.AtEnd)
        {
            int edge = draft.AddEdge(vertex, lines.Integer("the vertex", 1, draft.VertexCount) - 1);
            if (hasEdgeWeights)
            {
                draft.WeighEdge(edge, lines.Real("the weight"), lines.Number);
            }
        }
    }
}
