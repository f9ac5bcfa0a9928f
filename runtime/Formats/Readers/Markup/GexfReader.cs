using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Markup;

/// <summary>Reads Gephi's GEXF. A vertex is named by its id, and each attribute is a column.</summary>
internal sealed class GexfReader(XmlText xml, DeclaredGraph graph) : IGraphReader
{
    private readonly GraphDraft draft = graph.Draft;
    private readonly Dictionary<(ColumnSet, string Id), Column> attributes = [];
    private string defaultType = "undirected";

    public static Fit Test(TextFile file) => XmlText.HasRoot(file, "gexf") ? Fit.Certain : Fit.None;

    public static GraphDraft Read(TextFile file)
    {
        var graph = new DeclaredGraph(file);
        XmlText.Read(file, "gexf", xml => new GexfReader(xml, graph).ReadRoot());
        graph.Draft.EdgeWeights = WeightColumns.Choose(graph.Draft);
        return graph.Finish();
    }

    private IEnumerable<string> Children(string name) => xml.Children().Where(child => child == name);

    private void ReadRoot()
    {
        bool hasGraph = false;
        foreach (string _ in Children("graph"))
        {
            hasGraph = hasGraph ? throw xml.Error("This is a second graph; a file holds one.") : true;
            defaultType = xml["defaultedgetype"] ?? defaultType;
            if (xml["mode"] == "dynamic")
            {
                draft.File.Warn(
                    xml.Line,
                    "The graph changes over time. All that it ever has is read, with the last values.");
            }

            ReadContent(draft.VertexColumns, row: null);
        }

        if (!hasGraph)
        {
            throw draft.File.Error("The <gexf> has no <graph>.");
        }
    }

    /// <summary>Reads what is inside the graph, a node or an edge. A node may hold further nodes and edges.</summary>
    private void ReadContent(ColumnSet columns, int? row)
    {
        foreach (string child in xml.Children())
        {
            switch (child)
            {
                case "attributes":
                    ReadAttributes(xml["class"] == "edge" ? draft.EdgeColumns : draft.VertexColumns);
                    break;
                case "nodes" or "edges":
                    ReadContent(columns, row: null);
                    break;
                case "node":
                    ReadElement(draft.VertexColumns, graph.AddNode(xml.Required("id"), xml.Line));
                    break;
                case "edge":
                    ReadEdge();
                    break;
                case "attvalues" when row is int owner:
                    ReadValues(columns, owner);
                    break;
                case "position" when row is int vertex && columns == draft.VertexColumns:
                    draft.Place(vertex, xml["x"] ?? "", xml["y"] ?? "", xml.Line);
                    break;
            }
        }
    }

    private void ReadAttributes(ColumnSet columns)
    {
        foreach (string _ in Children("attribute"))
        {
            string id = xml.Required("id");
            var column = attributes[(columns, id)] = columns.Named(xml["title"] ?? id, xml.Line);
            foreach (int line in Children("default").Select(_ => xml.Line))
            {
                column.SetDefault(xml.Text() ?? "", line);
            }
        }
    }

    private void ReadEdge()
    {
        bool isDirected = (xml["type"] ?? defaultType) == "directed";
        if (isDirected)
        {
            draft.MarkDirected(xml.Line);
        }

        int edge = graph.AddEdge(xml.Required("source"), xml.Required("target"), xml.Line, !isDirected);
        ReadElement(draft.EdgeColumns, edge);
    }

    private void ReadElement(ColumnSet columns, int row)
    {
        foreach (string name in (ReadOnlySpan<string>)["label", "kind", ColumnSet.Weight])
        {
            if (xml[name] is { } value)
            {
                columns.Add(name, row, value, xml.Line);
            }
        }

        ReadContent(columns, row);
    }

    private void ReadValues(ColumnSet columns, int row)
    {
        foreach (string _ in Children("attvalue"))
        {
            string id = xml["for"] ?? xml.Required("id");
            var column = attributes.GetValueOrDefault((columns, id)) ?? columns.Named(id, xml.Line);
            column.Add(row, xml.Required("value"), xml.Line);
        }
    }
}
