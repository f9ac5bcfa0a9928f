using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers;

/// <summary>Reads a vertex and its neighbours in each row, as NetworkX writes them or as in "a: b, c".</summary>
internal sealed class AdjacencyListReader : IGraphReader
{
    public static Fit Test(TextFile file)
    {
        List<string[]> rows = [.. Rows(file).Take(Table.SampleSize).Select(row => row.Words)];
        var heads = rows.Select(words => words[0].TrimEnd(':')).ToHashSet();
        var neighbours = rows.SelectMany(words => words[1..]).ToHashSet();
        if (rows is [] || heads.Count < rows.Count || neighbours.Any(word => word.StartsWith('{')))
        {
            return Fit.None;
        }

        // NetworkX puts the time into its second line. Its other lists have no comments.
        var lines = new LineReader(file);
        bool isStamped = lines.NextRawLine() && lines.NextRawLine() && lines.Line.StartsWith("# GMT "u8);
        bool hasColons =
            rows.TrueForAll(words => words[0] is [_, .., ':'])
            && 2 * neighbours.Count(heads.Contains) > neighbours.Count;
        return isStamped || hasColons ? Fit.Likely : Fit.IfNamed;
    }

    public static GraphDraft Read(TextFile file)
    {
        var draft = new GraphDraft(file) { Names = [] };
        foreach (var (line, words) in Rows(file))
        {
            int vertex = draft.Vertex(words[0].TrimEnd(':'), line);
            foreach (string neighbour in words[1..])
            {
                draft.AddEdge(
                    vertex,
                    neighbour.StartsWith('{')
                        ? throw file.Error(line, "An adjacency list with attributes is not read. Write an edge list.")
                        : draft.Vertex(neighbour, line));
            }
        }

        draft.Edges.HasArcs = true;
        return draft.VertexCount > 0 ? draft : throw file.Error("The file lists no vertices.");
    }

    private static IEnumerable<(int Line, string[] Words)> Rows(TextFile file)
    {
        var lines = new LineReader(file);
        while (lines.NextRawLine())
        {
            string text = lines.AtEnd ? "" : lines.ToString();
            string[] parts = text.Split(": ", 2);
            var separator = text.Contains(',') ? new Delimiter(',') : new Delimiter('\t');
            string[] words = parts is [var head, var rest]
                ? [$"{head.Trim()}:", .. separator.Split(rest) ?? [rest]]
                : separator.Split(text) ?? Delimiter.Words(text, lines);
            if (Array.FindAll(words, word => word != "") is [_, ..] names)
            {
                yield return (lines.Number, names);
            }
        }
    }
}
