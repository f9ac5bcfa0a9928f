using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Markup;

/// <summary>
/// Reads GraphML. A vertex is named by its id, each key is a column, and nested graphs are flattened.
/// </summary>
internal sealed class GraphMLReader(XmlText xml, DeclaredGraph graph) : IGraphReader
{
    private readonly GraphDraft draft = graph.Draft;
    private readonly Dictionary<string, Column> nodeKeys = [];
    private readonly Dictionary<string, Column> edgeKeys = [];

    /// <summary>The keys under which yEd keeps its drawing.</summary>
    private readonly HashSet<string> drawingKeys = [];

    public static Fit Test(TextFile file) => XmlText.HasRoot(file, "graphml") ? Fit.Certain : Fit.None;

    public static GraphDraft Read(TextFile file)
    {
        var graph = new DeclaredGraph(file);
        XmlText.Read(file, "graphml", xml => new GraphMLReader(xml, graph).ReadRoot());
        graph.Draft.EdgeWeights = WeightColumns.Choose(graph.Draft);
        return graph.Finish();
    }

    private void ReadRoot()
    {
        bool hasGraph = false;
        foreach (string child in xml.Children())
        {
            if (child == "key")
            {
                ReadKey();
            }
            else if (child == "graph")
            {
                hasGraph = hasGraph ? throw xml.Error("This is a second graph; a file holds one.") : true;
                ReadGraph();
            }
        }

        if (!hasGraph)
        {
            throw draft.File.Error("This XML file is not GraphML: it has no <graph> inside a <graphml>.");
        }
    }

    private void ReadKey()
    {
        string id = xml.Required("id");
        if (xml["yfiles.type"] is not null)
        {
            drawingKeys.Add(id);
            return;
        }

        // NetworkX writes one key for each type that an attribute's values have.
        string name = xml["attr.name"] ?? id;
        string domain = xml["for"] ?? "all";
        List<Column> columns = [];
        if (domain is "node" or "all")
        {
            columns.Add(nodeKeys[id] = draft.VertexColumns.Named(name, xml.Line));
        }

        if (domain is "edge" or "all")
        {
            columns.Add(edgeKeys[id] = draft.EdgeColumns.Named(name, xml.Line));
        }

        foreach (string _ in xml.Children().Where(child => child == "default"))
        {
            int line = xml.Line;
            if (xml.Text()?.Trim() is [_, ..] value)
            {
                columns.ForEach(column => column.SetDefault(value, line));
            }
        }
    }

    private void ReadGraph()
    {
        string? direction = xml["edgedefault"];
        if (direction == "directed")
        {
            draft.MarkDirected(xml.Line);
        }

        foreach (string child in xml.Children())
        {
            switch (child)
            {
                case "node":
                    ReadNode();
                    break;
                case "edge":
                    ReadEdge(direction == "undirected");
                    break;
                case "hyperedge":
                    throw xml.Error("A graph with hyperedges cannot be read.");
                case "locator":
                    throw xml.Error("The graph's content is in another file, which is not read.");
            }
        }
    }

    private void ReadNode()
    {
        string id = xml.Required("id");
        bool isGroup = xml["yfiles.foldertype"] is not null;
        if (isGroup)
        {
            graph.AddGroup(id);
        }

        ReadContent(isGroup ? null : graph.AddNode(id, xml.Line), nodeKeys, draft.VertexColumns);
    }

    private void ReadEdge(bool isUndirectedByDefault)
    {
        bool isDirected = xml["directed"] is "true" or "1";
        if (isDirected)
        {
            draft.MarkDirected(xml.Line);
        }

        bool isUndirected = !isDirected && (isUndirectedByDefault || xml["directed"] is not null);
        int edge = graph.AddEdge(xml.Required("source"), xml.Required("target"), xml.Line, isUndirected);
        ReadContent(edge, edgeKeys, draft.EdgeColumns);
    }

    private void ReadContent(int? owner, Dictionary<string, Column> keys, ColumnSet columns)
    {
        foreach (string child in xml.Children())
        {
            int line = xml.Line;
            if (child == "graph")
            {
                ReadGraph();
            }
            else if (child == "data" && owner is int row && xml["key"] is { } key)
            {
                // Gephi's files use some keys that they do not declare.
                if (xml.Text(drawingKeys.Contains(key) ? () => ReadDrawing(row, columns) : null) is { } text
                    && !drawingKeys.Contains(key))
                {
                    (keys.GetValueOrDefault(key) ?? columns.Named(key, line)).Add(row, text, line);
                }
            }
        }
    }

    private void ReadDrawing(int row, ColumnSet columns)
    {
        int line = xml.Line;
        if (xml.Name == "Geometry" && columns == draft.VertexColumns && xml["x"] is { } x && xml["y"] is { } y)
        {
            draft.Place(row, x, y, line);
            draft.YPointsDown = true;
        }
        else if (xml.Name is "NodeLabel" or "EdgeLabel" && xml.Text()?.Trim() is [_, ..] label)
        {
            columns.Add("label", row, label, line);
        }
    }
}
