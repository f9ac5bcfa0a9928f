using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Lists;

/// <summary>Reads the Trivial Graph Format: ids with labels, a line with # alone, and edges with labels.</summary>
internal sealed class TgfReader : IGraphReader
{
    public static Fit Test(TextFile file)
    {
        var lines = new LineReader(file);
        bool hasContent = false;
        while (lines.NextRawLine() && !(hasContent && IsDivider(lines)))
        {
            hasContent |= !lines.AtEnd;
        }

        if (!IsDivider(lines))
        {
            return Fit.None;
        }

        // In an edge list with a bare # in it, the "labels" are vertices too.
        var draft = Read(file);
        var labels = draft.Labels?.Cells ?? [];
        bool isLikeEdges = labels.Any(label =>
            draft.IndexOf(label.Text.Split(' ', '\t')[0]) is >= 0 and int other && other != label.Row);
        return draft.Edges.Count == 0
            || (isLikeEdges && !draft.Names!.Keys.Index().All(id => id.Item == $"{id.Index + 1}"))
                ? Fit.IfNamed
            : isLikeEdges ? Fit.Plausible
            : Fit.Likely;
    }

    public static GraphDraft Read(TextFile file)
    {
        var graph = new DeclaredGraph(file);
        var draft = graph.Draft;
        var lines = new LineReader(file);
        if (StartsWithTitle(file) && lines.NextFilledLine())
        {
            file.WarnOfTitle(lines.Number, lines.ToString());
        }

        bool isAtEdges = false;
        while (lines.NextRawLine())
        {
            isAtEdges |= IsDivider(lines) && draft.VertexCount > 0;
            string[] words = lines.AtEnd
                ? []
                : lines.ToString().Split((char[]?)null, isAtEdges ? 3 : 2, StringSplitOptions.RemoveEmptyEntries);
            if (words is [var id, .. var label] && !isAtEdges)
            {
                int vertex = graph.AddNode(id, lines.Number);
                Array.ForEach(
                    label,
                    text => (draft.Labels ??= draft.VertexColumns.Named("label", 1)).Add(vertex, text, lines.Number));
            }
            else if (words is [var from, var to, .. var rest])
            {
                int edge = graph.AddEdge(from, to, lines.Number);
                Array.ForEach(rest, text => draft.EdgeColumns.Add("label", edge, text, lines.Number));
            }
            else if (words is [_])
            {
                throw lines.Error($"An edge has two ends, but {lines.QuotedLine} lacks one. Is the file cut off?");
            }
        }

        return isAtEdges
            ? graph.Finish()
            : throw file.Error("The line '#' between the nodes and the edges is missing. Is the file cut off?");
    }

    /// <summary>Whether words stand above nodes that count from 0 or 1.</summary>
    private static bool StartsWithTitle(TextFile file)
    {
        var lines = new LineReader(file);
        return lines.NextFilledLine()
            && !lines.AtNumber
            && lines.Word() != ""
            && !lines.AtEnd
            && lines.NextFilledLine()
            && lines.Word() is "0" or "1";
    }

    private static bool IsDivider(LineReader lines) => lines.Line.Trim(" \t"u8) is [(byte)'#'];
}
