using System.Buffers;
using System.Net;
using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Markup;

/// <summary>Reads the Graph Modelling Language: keys with values, and lists of those in brackets.</summary>
internal sealed class GmlReader(TextFile file) : IGraphReader
{
    private static readonly SearchValues<byte> WordEnds = SearchValues.Create(" \t\r\n\f[]\""u8);

    private readonly Scanner scanner = new(file);
    private readonly DeclaredGraph graph = new(file);
    private bool isDirected;

    private GraphDraft Draft => graph.Draft;

    public static Fit Test(TextFile file) => new Scanner(file).SkipTitles(Starts) ? Fit.Certain : Fit.None;

    public static GraphDraft Read(TextFile file) => new GmlReader(file).ReadFile();

    private static bool Starts(Scanner scanner)
    {
        while (scanner.TakeKeyword("Creator", WordEnds) || scanner.TakeKeyword("Version", WordEnds))
        {
            Scalar(scanner);
        }

        return scanner.TakeKeyword("graph", WordEnds) && scanner.Take("["u8);
    }

    private static string Scalar(Scanner scanner)
    {
        if (scanner.Rest is not [(byte)'"', .. var rest])
        {
            return scanner.WordLength(WordEnds) is > 0 and int length
                ? scanner.Take(length)
                : throw scanner.Expected("a value");
        }

        return rest.IndexOf((byte)'"') is >= 0 and int end
            ? WebUtility.HtmlDecode(scanner.Take(end + 2)[1..^1])
            : throw scanner.Error("A quote is not closed. Is the file cut off?");
    }

    private GraphDraft ReadFile()
    {
        if (!scanner.SkipTitles(Starts))
        {
            throw file.Error("The list 'graph [' is missing.");
        }

        for (bool hasGraph = false; !scanner.Rest.IsEmpty;)
        {
            int line = scanner.Line;
            if (Key().Equals("graph", StringComparison.OrdinalIgnoreCase))
            {
                hasGraph = hasGraph ? throw file.Error(line, "This is a second graph; a file holds one.") : true;
                ReadGraph();
            }
            else
            {
                ReadValue("", [], depth: 0);
            }
        }

        Draft.Labels = Draft.VertexColumns.Find("label") ?? Draft.VertexColumns.Find("name");
        Draft.EdgeWeights = WeightColumns.Choose(Draft);
        return graph.Finish();
    }

    private string Key() =>
        scanner.Rest is [>= (byte)'A', ..] && scanner.WordLength(WordEnds) is > 0 and int length
            ? scanner.Take(length)
            : throw scanner.Expected("a key or ']'");

    private void ReadGraph()
    {
        scanner.Expect("["u8);
        List<Entry> entries = [];
        while (!scanner.Take("]"u8))
        {
            int line = scanner.Line;
            string key = Key().ToLowerInvariant();
            entries.Clear();
            ReadValue("", entries, depth: 0);
            if (key == "node")
            {
                AddNode(entries, line);
            }
            else if (key == "edge")
            {
                int edge = graph.AddEdge(
                    Remove(entries, "source", line),
                    Remove(entries, "target", line),
                    line,
                    !isDirected);
                entries.ForEach(entry => Draft.EdgeColumns.Add(entry.Key, edge, entry.Value, entry.Line));
            }
            else if (key == "directed" && entries is [{ Value: "1" }])
            {
                isDirected = true;
                Draft.Edges.DirectAll();
                Draft.MarkDirected(line);
            }
        }
    }

    /// <summary>Reads a value, and flattens a list into keys such as graphics.x.</summary>
    private void ReadValue(string key, List<Entry> entries, int depth)
    {
        int line = scanner.Line;
        if (!scanner.Take("["u8))
        {
            entries.Add(new(key, Scalar(scanner), line));
            return;
        }

        if (depth == Scanner.MostDepth)
        {
            throw scanner.Error($"Lists are nested more than {Scanner.MostDepth} deep.");
        }

        while (!scanner.Take("]"u8))
        {
            // Deeper lists are drawing instructions, and would only lengthen the keys.
            string inner = Key();
            ReadValue(
                depth == 1 ? $"{key[..Math.Min(key.Length, 100)]}.{inner}" : inner,
                depth > 1 ? [] : entries,
                depth + 1);
        }
    }

    private void AddNode(List<Entry> entries, int line)
    {
        string id = Remove(entries, "id", line);
        if (entries.Exists(entry => entry is { Key: "isGroup", Value: "1" }))
        {
            graph.AddGroup(id);
            return;
        }

        int vertex = graph.AddNode(id, line);
        foreach (var (key, value, valueLine) in entries)
        {
            bool isPlace = key is "graphics.x" or "graphics.y";
            Draft.VertexColumns.Add(isPlace ? key[^1..] : key, vertex, value, valueLine);
        }
    }

    private string Remove(List<Entry> entries, string key, int line)
    {
        int index = entries.FindIndex(entry => entry.Key == key);
        string value = index >= 0 ? entries[index].Value : throw file.Error(line, $"This list has no '{key}'.");
        entries.RemoveAt(index);
        return value;
    }

    private readonly record struct Entry(string Key, string Value, int Line);
}
