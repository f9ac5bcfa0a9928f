using System.Text.Json;
using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Text;
using static TreeDp.Formats.Readers.Markup.JsonLinks;

namespace TreeDp.Formats.Readers.Markup;

/// <summary>
/// Reads JSON that lists nodes and links, as NetworkX, D3, Cytoscape, vis.js, Graphology and pandas write it.
/// </summary>
internal sealed class NodeLinkReader(JsonText json) : IGraphReader
{
    private static readonly string[] IdKeys = ["id", "key", "name", "label"];

    private readonly DeclaredGraph graph = new(json.File);

    /// <summary>The ids in the order of the file, for links that give the place of a node.</summary>
    private readonly List<string> ids = [];

    private readonly JsonLinks links = new(json);
    private bool isUndirected;

    private GraphDraft Draft => graph.Draft;

    public static Fit Test(TextFile file) => JsonText.Starts(file) ? Fit.Certain : Fit.None;

    public static GraphDraft Read(TextFile file) =>
        JsonText.Read(file, (json, root) => new NodeLinkReader(json).ReadRoot(root));

    private static bool IsLink(JsonElement element) => MembersOf(element).Exists(member => member.Key == "target");

    private GraphDraft ReadRoot(JsonElement root)
    {
        if (JsonText.Member(root, "graphs") is { } graphs)
        {
            root = json.Items(graphs).ToList() is [var only]
                ? only
                : throw json.Error(graphs, "A file holds one graph.");
        }

        var content = JsonText.Member(root, "nodes", "links", "edges") is null
            ? JsonText.Member(root, "elements", "graph", "data") ?? root
            : root;
        var directed = JsonText.Member(content, "directed") ?? JsonText.Member(root, "directed");
        isUndirected = directed?.ValueKind == JsonValueKind.False;
        if (directed?.ValueKind == JsonValueKind.True)
        {
            Draft.MarkDirected(json.Line(directed.Value));
        }

        if (links.OfFrame(root) is { } rows)
        {
            ReadLinks(rows);
        }
        else if (content.ValueKind == JsonValueKind.Array)
        {
            bool isMixed =
                JsonText.Member(root, "elements") is not null
                || content.EnumerateArray().Any(item => JsonText.Member(item, "data") is not null);
            ReadNodes([.. content.EnumerateArray().Where(item => isMixed && !IsLink(item))]);
            ReadLinks(links.OfList(content.EnumerateArray().Where(item => !isMixed || IsLink(item))));
        }
        else
        {
            ReadLists(content);
        }

        Draft.EdgeWeights = WeightColumns.Choose(Draft);
        return graph.Finish();
    }

    private void ReadLists(JsonElement content)
    {
        var nodes = JsonText.Member(content, "nodes", "vertices");
        if (nodes is { ValueKind: JsonValueKind.Object } byId)
        {
            foreach (var node in byId.EnumerateObject())
            {
                AddNode(node.Name, MembersOf(node.Value), json.Line(node.Value));
            }
        }
        else if (nodes is { } list)
        {
            ReadNodes([.. json.Items(list)]);
        }

        if (JsonText.Member(content, "links", "edges", "arcs") is { } edges)
        {
            ReadLinks(links.OfList(json.Items(edges)));
        }
        else if (JsonText.Member(content, "adjacency") is { } adjacency)
        {
            ReadAdjacency(adjacency);
        }
        else if (nodes is null && IsNeighbourMap(content))
        {
            ReadNeighbourMap(content);
        }
        else
        {
            throw json.Error(
                content,
                "This JSON has no list 'links' or 'edges'. Node-link JSON and GeoJSON are read.");
        }
    }

    private void ReadNodes(List<JsonElement> nodes)
    {
        // A name that repeats is no id; links then go by place, as in D3's first examples.
        string? idKey = IdKeys.FirstOrDefault(key =>
            nodes.TrueForAll(node => MembersOf(node).Exists(member => member.Key == key))
            && (
                key == "id"
                || nodes.DistinctBy(node => JsonText.Text(Remove(MembersOf(node), key))).Count() == nodes.Count));
        foreach (var node in nodes)
        {
            var members = MembersOf(node);
            string id =
                node.ValueKind != JsonValueKind.Object ? JsonText.Text(node)
                : idKey is null ? $"{ids.Count}"
                : JsonText.Text(Remove(members, idKey));
            AddNode(id, members, json.Line(node));
        }
    }

    private void AddNode(string id, List<(string Key, JsonElement Value)> members, int line)
    {
        int vertex = graph.AddNode(id, line);
        ids.Add(id);
        Describe(Draft.VertexColumns, vertex, members);
        if (members.Find(member => member.Key == "pos").Value is { ValueKind: JsonValueKind.Array } place
            && place.GetArrayLength() > 1)
        {
            Draft.Place(vertex, JsonText.Text(place[0]), JsonText.Text(place[1]), line);
        }
    }

    private void ReadLinks(IEnumerable<JsonLink> all)
    {
        bool byPlace = ids.Count > 0 && GoByPlace(all);
        foreach (var (source, target, members) in all)
        {
            int line = json.Line(source);
            int edge = graph.AddEdge(End(source, line), End(target, line), line, isUndirected);
            Describe(Draft.EdgeColumns, edge, members);
        }

        string End(JsonElement end, int line)
        {
            string id = byPlace ? ids[end.GetInt32()] : JsonText.Text(JsonText.Member(end, "id") ?? end);
            if (ids.Count == 0)
            {
                Draft.Vertex(id, line);
            }

            return id;
        }
    }

    /// <summary>Whether the ends are places in the list of nodes, as in D3 and NetworkX 1, and not ids.</summary>
    private bool GoByPlace(IEnumerable<JsonLink> all)
    {
        JsonElement? stranger = null;
        foreach (var end in all.SelectMany(link => new[] { link.Source, link.Target }))
        {
            if (end.ValueKind != JsonValueKind.Number || !end.TryGetInt32(out int place) || (uint)place >= ids.Count)
            {
                return false;
            }

            stranger ??= Draft.IndexOf(JsonText.Text(end)) < 0 ? end : null;
        }

        if (stranger is { } first && ids.Exists(Numbers.IsNumber))
        {
            json.File.Warn(
                json.Line(first),
                "Not all ends of links are ids, so they are read as places in the list of nodes.");
        }

        return stranger is not null;
    }

    /// <summary>Whether an object maps each vertex to its neighbours: most of those are keys as well.</summary>
    private static bool IsNeighbourMap(JsonElement map)
    {
        var entries = MembersOf(map);
        if (!entries.TrueForAll(entry => entry.Value.ValueKind is JsonValueKind.Array or JsonValueKind.Object))
        {
            return false;
        }

        var neighbours = entries.SelectMany(entry => Neighbours(entry.Value)).Select(each => each.Id).ToHashSet();
        return 2 * entries.Count(entry => neighbours.Contains(entry.Key)) > neighbours.Count;
    }

    private static IEnumerable<(string Id, JsonElement? Data)> Neighbours(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array
            ? list.EnumerateArray().Select(item => (JsonText.Text(item), (JsonElement?)null))
            : list.EnumerateObject().Select(item => (item.Name, (JsonElement?)item.Value));

    private void ReadNeighbourMap(JsonElement map)
    {
        Draft.Edges.HasArcs = true;
        foreach (var (id, list) in MembersOf(map))
        {
            int line = json.Line(list);
            int vertex = Draft.Vertex(id, line);
            foreach (var (neighbour, data) in Neighbours(list))
            {
                Describe(
                    Draft.EdgeColumns,
                    Draft.AddEdge(vertex, Draft.Vertex(neighbour, line)),
                    data is { ValueKind: JsonValueKind.Number } weight
                        ? [(ColumnSet.Weight, weight)]
                        : MembersOf(data ?? default));
            }
        }
    }

    /// <summary>Reads NetworkX's adjacency_data: for each node, the list of its neighbours.</summary>
    private void ReadAdjacency(JsonElement adjacency)
    {
        if (json.Items(adjacency).Count() != ids.Count)
        {
            throw json.Error(adjacency, $"Expected a list of neighbours for each of the {ids.Count} nodes.");
        }

        Draft.Edges.HasArcs = true;
        foreach (var (id, neighbours) in ids.Zip(json.Items(adjacency)))
        {
            foreach (var neighbour in json.Items(neighbours))
            {
                var members = MembersOf(neighbour);
                string other = JsonText.Text(Remove(members, "id") ?? neighbour);
                Describe(Draft.EdgeColumns, graph.AddEdge(id, other, json.Line(neighbour)), members);
            }
        }
    }

    private void Describe(ColumnSet columns, int row, List<(string Key, JsonElement Value)> members) =>
        members.ForEach(member => columns.Add(member.Key, row, JsonText.Text(member.Value), json.Line(member.Value)));
}
