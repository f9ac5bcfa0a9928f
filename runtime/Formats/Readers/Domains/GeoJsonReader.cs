using System.Text.Json;
using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Domains;

/// <summary>Reads GeoJSON: each line is an edge, and lines meet where they end at the same coordinates.</summary>
internal sealed class GeoJsonReader(JsonText json) : IGraphReader
{
    /// <summary>Ends that agree to so many decimals are a few centimetres apart, if these are degrees.</summary>
    private const int DecimalsOfNearMiss = 6;

    private readonly GraphDraft draft = new(json.File) { Names = [] };
    private readonly Dictionary<(double, double), int> vertices = [];

    /// <summary>The positions between the ends of the lines.</summary>
    private readonly HashSet<(double, double)> bends = [];

    private readonly List<(JsonElement Position, JsonElement? Properties)> points = [];

    public static Fit Test(TextFile file) =>
        JsonText.Starts(file)
        && (Has(file, "\"FeatureCollection\""u8) || (Has(file, "LineString\""u8) && !Has(file, "\"nodes\""u8)))
            ? Fit.Certain
            : Fit.None;

    public static GraphDraft Read(TextFile file) =>
        JsonText.Read(file, (json, root) => new GeoJsonReader(json).ReadRoot(root));

    private static bool Has(TextFile file, ReadOnlySpan<byte> text) => file.Utf8Text.Span.IndexOf(text) >= 0;

    private GraphDraft ReadRoot(JsonElement root)
    {
        ReadObject(root, properties: null);
        if (draft.Edges.Count == 0)
        {
            throw json.Error(root, "The GeoJSON has no lines. Each LineString is an edge.");
        }

        DescribePoints();
        WarnOfMissedJunctions();
        draft.EdgeWeights = WeightColumns.Choose(draft);
        return draft;
    }

    private void ReadObject(JsonElement element, JsonElement? properties)
    {
        string type = JsonText.Text(JsonText.Member(element, "type"));
        switch (type, JsonText.Member(element, "features", "geometry", "geometries", "coordinates"))
        {
            case ("FeatureCollection" or "GeometryCollection", { } members):
                json.Items(members).ToList().ForEach(member => ReadObject(member, properties));
                break;
            case ("Feature", { } geometry):
                ReadObject(geometry, JsonText.Member(element, "properties"));
                break;
            case ("LineString", { } positions):
                AddLine([.. json.Items(positions)], positions, properties);
                break;
            case ("MultiLineString", { } parts):
                AddParts(parts, properties);
                break;
            case ("Point", { } position):
                points.Add((position, properties));
                break;
            case ("Topology", _):
                throw json.Error(element, "This is TopoJSON, which is not read as a graph. Export it as GeoJSON.");
            default:
                json.File.Warn(
                    json.Line(element),
                    $"Skipped an object of the type {TextFile.Quote(type)}: it has no line.");
                break;
        }
    }

    /// <summary>Parts that go on from each other are one edge, so that its length counts once.</summary>
    private void AddParts(JsonElement parts, JsonElement? properties)
    {
        List<JsonElement> positions = [];
        foreach (var part in json.Items(parts).Select(part => json.Items(part).ToList()).Where(part => part is not []))
        {
            if (positions is [.., var end] && Place(end) != Place(part[0]))
            {
                json.File.Warn(
                    json.Line(parts),
                    "A MultiLineString has separate parts. Each is an edge with all its properties.");
                AddLine(positions, parts, properties);
                positions = [];
            }

            positions.AddRange(part);
        }

        AddLine(positions, parts, properties);
    }

    private void AddLine(List<JsonElement> positions, JsonElement source, JsonElement? properties)
    {
        if (positions is not [var first, .. var between, var last])
        {
            throw json.Error(source, "A line has at least two positions.");
        }

        bends.UnionWith(between.Select(Place));
        Describe(draft.EdgeColumns, draft.AddEdge(Vertex(first), Vertex(last)), properties);
    }

    /// <summary>Adding zero makes 0 of -0.</summary>
    private (double X, double Y) Place(JsonElement position) =>
        position.ValueKind == JsonValueKind.Array
        && position.GetArrayLength() > 1
        && (position[0].ValueKind, position[1].ValueKind) is (JsonValueKind.Number, JsonValueKind.Number)
        && position[0].TryGetDouble(out double x)
        && position[1].TryGetDouble(out double y)
            ? (x + 0.0, y + 0.0)
            : throw json.Error(
                position,
                $"Expected a position [x, y], but found {TextFile.Quote(position.GetRawText())}.");

    private int Vertex(JsonElement position)
    {
        var place = Place(position);
        if (!vertices.TryGetValue(place, out int vertex))
        {
            string name = FormattableString.Invariant($"{place.X} {place.Y}");
            vertex = vertices[place] = draft.Vertex(name, json.Line(position));
            draft.Place(vertex, name.Split(' ')[0], name.Split(' ')[1], json.Line(position));
        }

        return vertex;
    }

    private void Describe(ColumnSet columns, int row, JsonElement? properties)
    {
        if (properties is { ValueKind: JsonValueKind.Object } members)
        {
            foreach (var member in members.EnumerateObject())
            {
                columns.Add(member.Name, row, JsonText.Text(member.Value), json.Line(member.Value));
            }
        }
    }

    private void DescribePoints()
    {
        foreach (var (position, properties) in points)
        {
            if (vertices.TryGetValue(Place(position), out int vertex))
            {
                Describe(draft.VertexColumns, vertex, properties);
            }
            else
            {
                json.File.Warn(json.Line(position), "Skipped a point at which no line ends.");
            }
        }
    }

    private void WarnOfMissedJunctions()
    {
        var rounded = new HashSet<(double, double)>();
        foreach (var ((x, y), vertex) in vertices)
        {
            string? doubt =
                bends.Contains((x, y))
                    ? "in the middle of a line. Lines meet only at their ends: split that one there"
                : rounded.Add((Math.Round(x, DecimalsOfNearMiss), Math.Round(y, DecimalsOfNearMiss))) ? null
                : "very near the end of another. Lines meet only at equal coordinates";
            if (doubt is not null)
            {
                json.File.Warn(
                    draft.FirstMentions[vertex].Line,
                    FormattableString.Invariant($"A line ends at {x} {y}, {doubt}."));
            }
        }
    }
}
