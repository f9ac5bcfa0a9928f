using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Lists;

/// <summary>Reads KONECT: "% sym", "% asym" or "% bip", perhaps the counts, and rows "U V WEIGHT TIME".</summary>
internal sealed class KonectReader : IGraphReader
{
    private static readonly string[] Kinds = ["sym", "asym", "bip"];

    public static Fit Test(TextFile file) => file.SkipTitles(IsHeader) is null ? Fit.None : Fit.Certain;

    public static GraphDraft Read(TextFile file)
    {
        var lines =
            file.SkipTitles(IsHeader)
            ?? throw file.Error("The first line, '% sym', '% asym' or '% bip', is missing.");
        string kind = lines.ToString().Split(['%', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries)[0];
        var draft = new GraphDraft(file) { Names = [] };
        if (kind == "asym")
        {
            draft.MarkDirected(lines.Number);
        }

        // Each side of a bipartite network counts from 1.
        string[] sides = kind == "bip" ? ["L", "R"] : ["", ""];
        (int Line, int Edges, int[] Sizes)? counts = null;
        while (lines.NextRawLine())
        {
            if (counts is null && draft.Edges.Count == 0 && lines.Take("%") && IsCounts(lines))
            {
                counts = (
                    lines.Number,
                    lines.Integer("the number of edges"),
                    [lines.VertexCount(), lines.VertexCount()]);
            }
            else if (!lines.AtEnd && !lines.Line.TrimStart(" \t"u8).StartsWith("%"u8))
            {
                ReadEdge(lines, draft, sides, isUndirected: kind == "sym");
            }
        }

        if (counts is var (line, edges, sizes))
        {
            foreach (var (side, size) in sides.Zip(sizes))
            {
                AddIsolated(draft, side, size, line);
            }

            if (edges != draft.Edges.Count)
            {
                file.Warnings.Add(lines.Miscount(line, "edges", edges, draft.Edges.Count).Message);
            }
        }

        foreach (var (name, vertex) in kind == "bip" ? draft.Names : [])
        {
            draft.Describe(vertex, "left", name[0] == 'L' ? 1 : 0, line: 1);
        }

        return draft;
    }

    private static bool IsHeader(LineReader lines) =>
        lines.Line.StartsWith("%"u8)
        && lines.ToString().Split(['%', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            is [var kind, ..]
                and { Length: <= 3 }
        && Kinds.Contains(kind);

    private static bool IsCounts(LineReader lines) =>
        lines.ToString().Split(['%', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is [_, _, _] words
        && words.All(word => VertexNames.Number(word) >= 0);

    private static void ReadEdge(LineReader lines, GraphDraft draft, string[] sides, bool isUndirected)
    {
        int u = draft.Vertex($"{sides[0]}{lines.Integer("the vertex")}", lines.Number);
        int v = draft.Vertex($"{sides[1]}{lines.Integer("the vertex")}", lines.Number);
        int edge = draft.AddEdge(u, v, isUndirected);
        if (!lines.AtEnd)
        {
            draft.WeighEdge(edge, lines.Real("the weight"), lines.Number);
        }

        if (!lines.AtEnd)
        {
            draft.EdgeColumns.Add("time", edge, lines.Word(), lines.Number);
        }

        lines.EndLine();
    }

    /// <summary>
    /// Adds the vertices that only the count knows, unless the file numbers them in a way of its own.
    /// </summary>
    private static void AddIsolated(GraphDraft draft, string side, int size, int line)
    {
        var numbers = draft.Names!.Keys.Where(name => name.StartsWith(side, StringComparison.Ordinal));
        if (numbers.All(name => VertexNames.Number(name[side.Length..]) is >= 1 and int number && number <= size))
        {
            if (size > draft.VertexCount + draft.File.Utf8Text.Length + 100_000)
            {
                throw draft.File.Error(line, $"The header claims {size} vertices, far more than the edges name.");
            }

            for (int number = 1; number <= size; number++)
            {
                draft.Vertex($"{side}{number}", line);
            }
        }
    }
}
