using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Domains;

/// <summary>Reads the network file of TNTP: metadata in angle brackets, and then a link in each row.</summary>
internal sealed class TntpReader : IGraphReader
{
    private static readonly string[] StandardColumns =
    [
        "capacity",
        "length",
        "free_flow_time",
        "b",
        "power",
        "speed",
        "toll",
        "link_type",
    ];

    public static Fit Test(TextFile file) => file.SkipTitles(IsHeader) is null ? Fit.None : Fit.Certain;

    public static GraphDraft Read(TextFile file)
    {
        var lines = file.SkipTitles(IsHeader) ?? throw file.Error("The line '<NUMBER OF NODES>' is missing.");
        var metadata = ReadMetadata(lines);
        if (!metadata.TryGetValue("NUMBER OF NODES", out var nodes)
            || !metadata.TryGetValue("NUMBER OF LINKS", out var links))
        {
            throw lines.Error(
                "The metadata give no <NUMBER OF NODES> and <NUMBER OF LINKS>. Of TNTP's files, "
                    + "the one that ends in _net is read.");
        }

        var draft = new GraphDraft(file) { VertexCount = lines.CheckVertexCount(nodes.Value) };
        string[] names = StandardColumns;
        while (lines.NextRawLine())
        {
            if (lines.Rest is [(byte)'~', ..])
            {
                names = draft.Edges.Count == 0 ? Header(lines.ToString()) ?? names : names;
            }
            else if (!lines.AtEnd)
            {
                ReadLink(lines, draft, names);
            }
        }

        if (draft.Edges.Count != links.Value)
        {
            throw lines.Miscount(links.Line, "links", links.Value, draft.Edges.Count);
        }

        int zones = Math.Min(metadata.GetValueOrDefault("NUMBER OF ZONES").Value, draft.VertexCount);
        for (int vertex = 0; vertex < Math.Min(zones, file.Utf8Text.Length); vertex++)
        {
            draft.Describe(vertex, "zone", 1, nodes.Line);
        }

        draft.EdgeWeights = draft.EdgeColumns.Find("length") ?? WeightColumns.Choose(draft);
        draft.MarkDirectedIfOneWay(links.Line);
        return draft;
    }

    private static bool IsHeader(LineReader lines) => lines.Take("<NUMBER") && lines.Take("OF");

    private static Dictionary<string, (int Value, int Line)> ReadMetadata(LineReader lines)
    {
        Dictionary<string, (int, int)> metadata = [];
        do
        {
            if (lines.ToString().Trim().ToUpperInvariant().Split('>', 2) is [['<', .. var key], var value])
            {
                if (key == "END OF METADATA")
                {
                    return metadata;
                }

                if (VertexNames.Number(value.Trim()) is >= 0 and int number)
                {
                    metadata[key] = (number, lines.Number);
                }
            }
        } while (lines.NextRawLine());

        throw lines.Error("The line '<END OF METADATA>' is missing. Is the file cut off?");
    }

    /// <summary>The headings after the two ends, spelled as the standard ones are; null for another comment.</summary>
    private static string[]? Header(string comment)
    {
        const StringSplitOptions Tidy = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        string[] cells = comment.Trim().Trim('~', ';').Split(comment.Contains('_') ? ['\t', ' '] : ['\t'], Tidy);
        return cells.Length > 2 && EndColumns.Find(cells) is { Source: 0, Target: 1 }
            ? [.. cells[2..].Select(cell => string.Join('_', Headings.Words(cell.Split('(')[0])))]
            : null;
    }

    private static void ReadLink(LineReader lines, GraphDraft draft, string[] names)
    {
        int from = lines.Integer("the node", 1, draft.VertexCount) - 1;
        int edge = draft.AddEdge(from, lines.Integer("the node", 1, draft.VertexCount) - 1);
        for (int i = 0; !lines.AtEnd && lines.Rest[0] != '~'; i++)
        {
            draft.EdgeColumns.Add(i < names.Length ? names[i] : $"{i + 3}", edge, lines.Word(), lines.Number);
        }
    }
}
