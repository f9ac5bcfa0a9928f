using System.Text.Json;
using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers;

/// <summary>
/// Reads JSON that lists nodes and links, as NetworkX, D3, Cytoscape, vis.js, Graphology and pandas write it.
/// </summary>
internal sealed class NodeLinkReader(JsonText json) : IGraphReader
{
    /// <summary>Objects whose members count as those of the node or the link that holds them.</summary>
    private static readonly string[] Wrappers = ["data", "attributes", "metadata", "properties", "position"];

    private static readonly string[] IdKeys = ["id", "key", "name", "label"];

    private readonly DeclaredGraph graph = new(json.File);

    /// <summary>The ids in the order of the file, for links that give the place of a node.</summary>
    private readonly List<string> ids = [];

    private (string Source, string Target) endKeys = ("source", "target");
    private bool isUndirected;

    private GraphDraft Draft => graph.Draft;

    public static Fit Test(TextFile file) => JsonText.Starts(file) ? Fit.Certain : Fit.None;

    public static GraphDraft Read(TextFile file) =>
        JsonText.Read(file, (json, root) => new NodeLinkReader(json).ReadRoot(root));

    private static List<(string Key, JsonElement Value)> Members(JsonElement item) =>
        item.ValueKind != JsonValueKind.Object
            ? []
            :
            [
                .. item.EnumerateObject()
                    .SelectMany(member =>
                        member.Value.ValueKind == JsonValueKind.Object && Wrappers.Contains(member.Name)
                            ? member.Value.EnumerateObject().Select(inner => (inner.Name, inner.Value))
                            : [(member.Name, member.Value)]),
            ];

    private static JsonElement? Remove(List<(string Key, JsonElement Value)> members, string key)
    {
        int index = members.FindIndex(member => member.Key == key);
        JsonElement? value = index < 0 ? null : members[index].Value;
        members.RemoveAll(member => member.Key == key);
        return value;
    }

    private static bool IsLink(JsonElement element) => Members(element).Exists(member => member.Key == "target");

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

        if (content.ValueKind == JsonValueKind.Array)
        {
            bool isMixed =
                JsonText.Member(root, "elements") is not null
                || content.EnumerateArray().Any(item => JsonText.Member(item, "data") is not null);
            ReadNodes([.. content.EnumerateArray().Where(item => isMixed && !IsLink(item))]);
            ReadLinks([.. content.EnumerateArray().Where(item => !isMixed || IsLink(item))]);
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
                AddNode(node.Name, Members(node.Value), json.Line(node.Value));
            }
        }
        else if (nodes is { } list)
        {
            ReadNodes([.. json.Items(list)]);
        }

        if (JsonText.Member(content, "links", "edges", "arcs") is { } links)
        {
            ReadLinks([.. json.Items(links)]);
        }
        else if (JsonText.Member(content, "adjacency") is { } adjacency)
        {
            ReadAdjacency(adjacency);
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
            nodes.TrueForAll(node => Members(node).Exists(member => member.Key == key))
            && (
                key == "id"
                || nodes.DistinctBy(node => JsonText.Text(Remove(Members(node), key))).Count() == nodes.Count));
        foreach (var node in nodes)
        {
            var members = Members(node);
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

    private void ReadLinks(List<JsonElement> links)
    {
        if (links is [var first, ..]
            && Members(first).ConvertAll(member => member.Key) is var keys
            && EndColumns.Find(keys) is { } ends)
        {
            endKeys = (keys[ends.Source], keys[ends.Target]);
        }

        bool byPlace = ids.Count > 0 && GoByPlace(links);
        foreach (var link in links)
        {
            int line = json.Line(link);
            var (source, target, members) = Split(link);
            Describe(Draft.EdgeColumns, graph.AddEdge(End(source), End(target), line, isUndirected), members);

            string End(JsonElement end)
            {
                string id = byPlace ? ids[end.GetInt32()] : JsonText.Text(JsonText.Member(end, "id") ?? end);
                if (ids.Count == 0)
                {
                    Draft.Vertex(id, line);
                }

                return id;
            }
        }
    }

    /// <summary>
    /// Whether the ends are places in the list of nodes, as D3 and NetworkX 1 have them, and not ids.
    /// </summary>
    private bool GoByPlace(List<JsonElement> links)
    {
        var ends = links.Select(Split).SelectMany(link => new[] { link.Source, link.Target });
        bool byPlace =
            ends.All(end =>
                end.ValueKind == JsonValueKind.Number && end.TryGetInt32(out int place) && (uint)place < ids.Count
            ) && ends.Any(end => Draft.IndexOf(JsonText.Text(end)) < 0);
        if (byPlace && ids.Exists(Numbers.IsNumber))
        {
            json.File.Warn(
                json.Line(links[0]),
                "Not all ends of links are ids, so they are read as places in the list of nodes.");
        }

        return byPlace;
    }

    private (JsonElement Source, JsonElement Target, List<(string Key, JsonElement Value)> Members) Split(
        JsonElement link)
    {
        if (link.ValueKind == JsonValueKind.Array && link.GetArrayLength() is 2 or 3)
        {
            var third = link[link.GetArrayLength() - 1];
            return (
                link[0],
                link[1],
                link.GetArrayLength() == 2 ? []
                : third.ValueKind == JsonValueKind.Object ? Members(third)
                : [(ColumnSet.Weight, third)]);
        }

        var members = Members(link);
        return (End(endKeys.Source), End(endKeys.Target), members);

        JsonElement End(string key) =>
            Remove(members, key) is { ValueKind: not JsonValueKind.Null } end && JsonText.Text(end) != ""
                ? end
                : throw json.Error(link, $"This link has no {TextFile.Quote(key)}.");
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
                var members = Members(neighbour);
                string other = JsonText.Text(Remove(members, "id") ?? neighbour);
                Describe(Draft.EdgeColumns, graph.AddEdge(id, other, json.Line(neighbour)), members);
            }
        }
    }

    private void Describe(ColumnSet columns, int row, List<(string Key, JsonElement Value)> members) =>
        members.ForEach(member => columns.Add(member.Key, row, JsonText.Text(member.Value), json.Line(member.Value)));
}
