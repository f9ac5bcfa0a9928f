using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Numbered;

/// <summary>Reads DIMACS graphs and shortest-path files, and PACE's .gr, which has no letter before an edge.</summary>
internal sealed class DimacsReader : IGraphReader
{
    private static readonly string[] PaceKinds = ["tw", "td", "ds", "tdp", "vc"];
    private static readonly string[] DimacsKinds = ["edge", "edges", "col", "sp"];

    private readonly LineReader lines;
    private readonly GraphDraft draft;
    private readonly Dictionary<int, string> vertexWeights = [];
    private bool isPace;
    private bool hasHeader;
    private int? firstArcLine;
    private int placed;

    private DimacsReader(TextFile file)
    {
        lines = new(file);
        draft = new(file) { Edges = { HasArcs = true } };
    }

    public static Fit Test(TextFile file) =>
        file.HasEarlyLine(IsHeader) ? Fit.Certain
        : IsBareEdges(file) ? Fit.Likely
        : Fit.None;

    public static GraphDraft Read(TextFile file)
    {
        var reader = new DimacsReader(file);
        return Test(file) == Fit.Likely ? reader.ReadBareEdges() : reader.ReadWithHeader();
    }

    /// <summary>Whether the line is a header, of any kind. A row such as "p q 3" is an edge of an edge list.</summary>
    private static bool IsHeader(LineReader lines) =>
        lines.Take("p")
        && (
            PaceKinds.Any(lines.Take)
            || DimacsKinds.Any(kind => lines.Take(kind) && (kind != "sp" || lines.AtNumber))
            || lines.ToString().Split(' ')
                is [_, [not (>= '0' and <= '9'), ..], [>= '0' and <= '9', ..], [>= '0' and <= '9', ..]]);

    /// <summary>Whether the first lines are all "e U V", and are no star around a vertex e.</summary>
    private static bool IsBareEdges(TextFile file)
    {
        var lines = new LineReader(file);
        int count = 0;
        for (; count < Table.SampleSize && lines.NextLine(); count++)
        {
            if (!(lines.Take("e") || lines.Take("n")) || VertexNames.Number(lines.Word()) is null || !lines.AtNumber)
            {
                return false;
            }
        }

        return count > 1;
    }

    private GraphDraft ReadBareEdges()
    {
        while (lines.NextLine())
        {
            ReadLine();
        }

        lines.CheckVertexCount(draft.VertexCount);
        lines.File.Warn(
            1,
            $"There is no header 'p edge VERTICES EDGES', so the vertices are 1 to {draft.VertexCount}.");
        return draft;
    }

    private GraphDraft ReadWithHeader()
    {
        lines.SkipToHeader("p", "p tw VERTICES EDGES");
        hasHeader = true;
        isPace = PaceKinds.Any(lines.Take);
        if (!isPace && !DimacsKinds.Any(lines.Take))
        {
            throw lines.Error(
                $"The header {lines.QuotedLine} is of no known kind: p tw, p td, p ds, p edge, p col or p sp.");
        }

        draft.VertexCount = lines.VertexCount();
        int promised = lines.Integer("the number of edges");
        int headerLine = lines.Number;
        lines.EndLine();
        draft.ExpectEdges(promised);
        while (lines.NextLine())
        {
            ReadLine();
        }

        // Published DIMACS files list each edge both ways, and count it once or twice.
        if (draft.Edges.Count != promised
            && (isPace || draft.Adjacency.EdgeCount + draft.Adjacency.LoopCount != promised))
        {
            throw lines.Miscount(headerLine, "edges", promised, draft.Edges.Count);
        }

        if (firstArcLine is int line)
        {
            draft.MarkDirectedIfOneWay(line);
        }

        return draft;
    }

    private void ReadLine()
    {
        if (lines.AtNumber || lines.Take("e"))
        {
            ReadEdge();
        }
        else if (isPace || !TryReadOtherLine())
        {
            string expected = isPace ? "an edge 'U V'" : "an edge 'e U V' or a weight 'n V WEIGHT'";
            throw lines.Error(
                lines.Take("p")
                    ? "This is a second header; a file holds one graph."
                    : $"Expected {expected}, but found {lines.QuotedLine}.");
        }
    }

    private void ReadEdge()
    {
        int edge = draft.AddEdge(Vertex(), Vertex());
        if (!isPace && !lines.AtEnd)
        {
            draft.WeighEdge(edge, lines.Weight(), lines.Number);
        }

        lines.EndLine();
    }

    private bool TryReadOtherLine()
    {
        if (lines.Take("a"))
        {
            firstArcLine ??= lines.Number;
            draft.WeighEdge(draft.AddEdge(Vertex(), Vertex()), lines.Weight(), lines.Number);
        }
        else if (lines.Take("n"))
        {
            ReadVertexWeight();
        }
        else if (lines.Take("v"))
        {
            ReadCoordinates();
        }
        else
        {
            // These describe how a geometric graph was made.
            return lines.Take("d") || lines.Take("x");
        }

        return true;
    }

    private void ReadVertexWeight()
    {
        int vertex = Vertex();
        string weight = lines.Weight();
        if (!vertexWeights.TryAdd(vertex, weight) && vertexWeights[vertex] != weight)
        {
            throw lines.Error($"This vertex already has the weight {vertexWeights[vertex]}.");
        }

        draft.VertexColumns.Add(ColumnSet.Weight, vertex, weight, lines.Number);
    }

    private void ReadCoordinates()
    {
        if (placed == draft.VertexCount)
        {
            throw lines.Error($"There are more lines of coordinates than the {draft.VertexCount} vertices.");
        }

        draft.Place(
            placed++,
            lines.Real("the coordinate"),
            lines.AtEnd ? "0" : lines.Real("the coordinate"),
            lines.Number);
    }

    private int Vertex()
    {
        int number = lines.Integer("the vertex", 1, hasHeader ? draft.VertexCount : int.MaxValue);
        draft.VertexCount = Math.Max(draft.VertexCount, number);
        return number - 1;
    }
}
