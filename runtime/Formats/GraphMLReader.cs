using System.Xml;
using TreeDp.Formats.Text;

namespace TreeDp.Formats;

/// <summary>Reads GraphML. A vertex is named by its id, and the attribute "weight" weighs vertices and edges.</summary>
internal sealed class GraphMLReader(TextFile file)
{
    private readonly GraphDraft draft = new(file) { Names = [] };
    private readonly List<Element> nodes = [];
    private readonly List<Element> edges = [];
    private readonly List<Element> weightKeys = [];
    private readonly Stack<Element> open = [];
    private int linesAbove;
    private bool hasGraph;

    public static bool Recognises(LineReader lines) =>
        lines.Line.TrimStart(" \t"u8) is var line && (line.StartsWith("<?xml"u8) || line.StartsWith("<graphml"u8));

    public GraphDraft Read()
    {
        try
        {
            ReadElements();
        }
        catch (XmlException e)
        {
            throw file.Error(
                linesAbove + Math.Max(e.LineNumber, 1),
                $"The XML is malformed or cut off. {e.Message.Split(" Line ")[0]}");
        }

        if (!hasGraph)
        {
            throw file.Error("This XML file is not GraphML: it has no <graph> inside a <graphml>.");
        }

        foreach (var node in nodes)
        {
            int vertex = draft.Names!.ContainsKey(node.Id)
                ? throw file.Error(node.Line, $"The node {TextFile.Quote(node.Id)} is declared twice.")
                : draft.Vertex(node.Id, node.Line);
            if (Weight(node) is long weight)
            {
                draft.WeighVertex(vertex, weight, node.Line);
            }
        }

        foreach (var edge in edges)
        {
            var u = End(edge, edge.Id);
            var v = End(edge, edge.Target);
            if (Weight(edge) is long weight)
            {
                draft.AddEdge(u, v, weight, edge.Line);
            }
            else
            {
                draft.AddEdge(u, v);
            }
        }

        return draft;
    }

    private int End(Element edge, string id) =>
        draft.Names!.TryGetValue(id, out int vertex)
            ? vertex
            : throw file.Error(edge.Line, $"The edge ends at {TextFile.Quote(id)}, which is not a node.");

    private long? Weight(Element element) =>
        element.Weight
        ?? weightKeys
            .Find(key => key.Weight is not null && (key.Target == element.Tag || key.Target == "all"))
            ?.Weight;

    private void ReadElements()
    {
        var lines = new LineReader(file);
        while (lines.NextRawLine() && lines.Line.TrimStart(" \t"u8) is not [(byte)'<', ..])
        {
            if (!lines.AtEnd)
            {
                file.Warn(lines.Number, $"Skipped {lines.QuotedLine} as a title.");
            }
        }

        linesAbove = lines.Number - 1;
        string text = file.ToString();
        using var xml = XmlReader.Create(
            new StringReader(text[text.IndexOf(lines.ToString().Trim(), StringComparison.Ordinal)..]),
            new() { DtdProcessing = DtdProcessing.Ignore });
        while (xml.Read())
        {
            int line = linesAbove + ((IXmlLineInfo)xml).LineNumber;
            if (xml.NodeType == XmlNodeType.Element)
            {
                open.Push(Open(xml, open.TryPeek(out var parent) ? parent : null, line));
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && open.Peek().Weighs is { } owner)
            {
                owner.Weight = Weights.Parse(xml.Value.Trim(), file, line);
            }

            if (xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement)
            {
                open.Pop();
            }
        }
    }

    private Element Open(XmlReader xml, Element? parent, int line)
    {
        var element = new Element(xml.LocalName, line);
        switch (parent?.Tag, element.Tag)
        {
            case ("graphml", "key")
                when "weight".Equals(
                    xml.GetAttribute("attr.name") ?? xml.GetAttribute("id"),
                    StringComparison.OrdinalIgnoreCase
                ):
                weightKeys.Add(
                    element = element with { Id = Attribute("id"), Target = xml.GetAttribute("for") ?? "all" });
                break;
            case ("graphml", "graph"):
                hasGraph = hasGraph ? throw file.Error(line, "This is a second graph; a file holds one.") : true;
                if (xml.GetAttribute("edgedefault") == "directed")
                {
                    file.Warn(line, "The graph is directed, and is read as undirected.");
                }

                break;
            case ("graph", "node"):
                nodes.Add(element = element with { Id = Attribute("id") });
                break;
            case ("graph", "edge"):
                edges.Add(element = element with { Id = Attribute("source"), Target = Attribute("target") });
                break;
            case ("graph", "hyperedge"):
                throw file.Error(line, "A graph with hyperedges cannot be read.");
            case ("key", "default"):
            case ("node" or "edge", "data") when weightKeys.Exists(key => key.Id == xml.GetAttribute("key")):
                return element with { Weighs = parent!.Tag != "key" || parent.Id != "" ? parent : null };
        }

        return element;

        string Attribute(string name) =>
            xml.GetAttribute(name) ?? throw file.Error(line, $"The <{xml.LocalName}> has no attribute '{name}'.");
    }

    private sealed record Element(string Tag, int Line)
    {
        /// <summary>The id of a node or of a weight's key; the source of an edge.</summary>
        public string Id { get; init; } = "";

        /// <summary>The target of an edge; what a key is for.</summary>
        public string Target { get; init; } = "";

        /// <summary>The element whose weight this one's text is.</summary>
        public Element? Weighs { get; init; }

        public long? Weight { get; set; }
    }
}
