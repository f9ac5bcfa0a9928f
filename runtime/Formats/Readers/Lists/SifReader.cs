using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Lists;

/// <summary>Reads Cytoscape's SIF: a vertex, a kind of interaction and any number of targets in each row.</summary>
internal sealed class SifReader : IGraphReader
{
    /// <summary>Cytoscape's own codes, and how the usual longer names start.</summary>
    private static readonly string[] Codes = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"];

    private static readonly string[] Verbs = ["interact", "activat", "inhibit", "binds", "controls-", "in-complex"];

    public static Fit Test(TextFile file)
    {
        List<Row> rows = [.. Rows(file).Take(Table.SampleSize)];
        var edges = rows.FindAll(row => row.Cells.Length > 2);
        var kinds = edges.Select(row => row[1]).ToHashSet();
        var sources = rows.Select(row => row[0]).ToHashSet();
        var targets = edges.SelectMany(row => row.Cells[2..]).ToHashSet();
        if (edges is [] || rows.Exists(row => row.Cells.Length == 2) || !kinds.All(kind => kind.Any(char.IsLetter)))
        {
            return Fit.None;
        }

        if (EndColumns.Find(edges[0].Cells) is { Stem: null })
        {
            return Fit.IfNamed;
        }

        if (kinds.Overlaps(sources) || kinds.Overlaps(targets) || !sources.Overlaps(targets))
        {
            return kinds.All(IsKnown) && edges.Count > 1 && !targets.All(Numbers.IsNumber) ? Fit.Likely : Fit.IfNamed;
        }

        // With numbers last, the rows may as well be weighted edges.
        return kinds.All(IsKnown) ? Fit.Likely
            : 2 * kinds.Count > edges.Count ? Fit.IfNamed
            : !targets.Any(Numbers.IsNumber) ? Fit.Likely
            : kinds.Count == 1 ? Fit.Plausible
            : Fit.IfNamed;
    }

    public static GraphDraft Read(TextFile file)
    {
        var draft = new GraphDraft(file) { Names = [] };
        foreach (var row in Rows(file))
        {
            if (row.Cells.Length == 2 || row.Cells.Contains(""))
            {
                throw file.Error(row.Line, $"Expected a vertex, an interaction and targets, but found {row.Quoted}.");
            }

            int source = draft.Vertex(row[0], row.Line);
            foreach (string target in row.Cells.Skip(2))
            {
                int edge = draft.AddEdge(source, draft.Vertex(target, row.Line));
                draft.EdgeColumns.Add("interaction", edge, row[1], row.Line);
            }
        }

        return draft.VertexCount > 0 ? draft : throw file.Error("The file lists no vertices.");
    }

    private static bool IsKnown(string kind) =>
        Codes.Contains(kind) || Verbs.Any(verb => kind.StartsWith(verb, StringComparison.OrdinalIgnoreCase));

    /// <summary>The rows, without a first one that has no word in common with those of known interactions.</summary>
    private static IEnumerable<Row> Rows(TextFile file)
    {
        List<Row> sample = [.. AllRows(file).Take(Table.SampleSize)];
        if (sample is [{ Cells.Length: > 1 } first, .. var rest]
            && !IsKnown(first[1])
            && rest.FindAll(row => row.Cells.Length > 1) is [_, _, ..] edges
            && edges.TrueForAll(row => IsKnown(row[1]))
            && !rest.Exists(row => row.Cells.Intersect(first.Cells).Any()))
        {
            file.WarnOfTitle(first.Line, first.Text);
            return AllRows(file).Skip(1);
        }

        return AllRows(file);
    }

    /// <summary>If the file has a tab anywhere, only tabs separate, and names may hold blanks.</summary>
    private static IEnumerable<Row> AllRows(TextFile file)
    {
        bool hasTabs = file.Utf8Text.Span.Contains((byte)'\t');
        var lines = new LineReader(file);
        while (lines.NextRawLine())
        {
            if (!lines.AtEnd && lines.ToString().Trim() is [_, ..] text)
            {
                string[] cells = hasTabs
                    ? text.Split('\t', StringSplitOptions.TrimEntries)
                    : Delimiter.Words(text, lines);
                yield return new(lines.Number, text, cells);
            }
        }
    }
}
