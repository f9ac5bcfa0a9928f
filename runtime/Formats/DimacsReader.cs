using TreeDp.Formats.Text;

namespace TreeDp.Formats;

/// <summary>Reads DIMACS graphs, and PACE's .gr, which leaves out the letter before an edge.</summary>
internal static class DimacsReader
{
    private static readonly string[] PaceKinds = ["tw", "td", "ds", "tdp", "vc"];
    private static readonly string[] DimacsKinds = ["edge", "edges", "col"];

    /// <summary>Whether the line is a header, of any kind. A row such as "p q 3" is an edge of an edge list.</summary>
    public static bool Recognises(LineReader lines) =>
        lines.Take("p")
        && (
            PaceKinds.Any(lines.Take)
            || DimacsKinds.Any(lines.Take)
            || lines.ToString().Split(' ') is [_, _, [>= '0' and <= '9', ..], [>= '0' and <= '9', ..]]);

    public static GraphDraft Read(TextFile file)
    {
        var lines = new LineReader(file);
        lines.SkipToHeader("p", "p tw VERTICES EDGES");
        bool isDimacs = DimacsKinds.Any(lines.Take);
        if (!isDimacs && !PaceKinds.Any(lines.Take))
        {
            throw lines.Error(
                $"The header {lines.QuotedLine} is of no known kind: p tw, p td, p ds, p edge or p col.");
        }

        var draft = new GraphDraft(file) { VertexCount = lines.VertexCount() };
        int promised = lines.Integer("the number of edges");
        int headerLine = lines.Number;
        lines.EndLine();
        draft.ExpectEdges(promised);
        while (lines.NextLine())
        {
            ReadLine(lines, draft, isDimacs);
        }

        // Published DIMACS files list each edge both ways, and count it once or twice.
        return
            draft.ListedEdges == promised
            || (isDimacs && draft.Adjacency.EdgeCount + draft.Adjacency.LoopCount == promised)
            ? draft
            : throw lines.Miscount(headerLine, "edges", promised, draft.ListedEdges);
    }

    private static void ReadLine(LineReader lines, GraphDraft draft, bool isDimacs)
    {
        if (lines.AtNumber || lines.Take("e"))
        {
            var u = Vertex();
            var v = Vertex();
            if (isDimacs && !lines.AtEnd)
            {
                draft.AddEdge(u, v, lines.Weight(), lines.Number);
            }
            else
            {
                lines.EndLine();
                draft.AddEdge(u, v);
            }
        }
        else if (isDimacs && lines.Take("n"))
        {
            draft.WeighVertex(Vertex(), lines.Weight(), lines.Number);
        }
        else
        {
            throw lines.Error(
                lines.Take("p")
                    ? "This is a second header; a file holds one graph."
                    : $"Expected {(isDimacs ? "an edge 'e U V' or a weight 'n V WEIGHT'" : "an edge 'U V'")}, but found {lines.QuotedLine}."
            );
        }

        int Vertex() => lines.Integer("the vertex", 1, draft.VertexCount) - 1;
    }
}
