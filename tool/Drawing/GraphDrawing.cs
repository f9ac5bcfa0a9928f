using System.Xml.Linq;
using TreeDp.Tool.Solving;
using static TreeDp.Tool.Drawing.Svg;

namespace TreeDp.Tool.Drawing;

/// <summary>
/// A graph with each set in a colour. A vertex in several sets is cut like a pie; an edge in several is striped.
/// </summary>
internal static class GraphDrawing
{
    private const double Radius = 8;
    private const double FontSize = 12;
    private const int MostLabels = 150;
    private const int LongestLabel = 24;

    /// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart.</summary>
    private static readonly string[] Palette =
    [
        "#d55e00",
        "#009e73",
        "#0072b2",
        "#e69f00",
        "#cc79a7",
        "#56b4e9",
        "#f0e442",
    ];

    /// <summary>A white rim keeps a label legible on top of an edge.</summary>
    private static readonly (string, object)[] Lettering =
    [
        ("font-size", FontSize),
        ("text-anchor", "middle"),
        ("stroke", "white"),
        ("stroke-width", 3),
        ("paint-order", "stroke"),
    ];

    public static Svg Of(Answer answer)
    {
        var graph = answer.Instance.Graph;
        List<SolutionSet> sets = [.. (answer.Result as Solution)?.Sets ?? [], .. GivenSets(answer.Instance)];
        bool hasLabels = graph.VertexCount <= MostLabels;
        var indices = graph.Vertices.Index().ToDictionary(vertex => vertex.Item, vertex => vertex.Index);
        var layout = Layout.Of(
            [
                .. graph.Vertices.Select(name =>
                    hasLabels
                        ? (
                            Math.Max(2 * Radius, Label(name).Length * FontSize * CharacterWidth),
                            2 * (Radius + FontSize))
                        : (2 * Radius, 2 * Radius)),
            ],
            graph.Edges.Select(edge => (indices[edge.Item1], indices[edge.Item2])),
            gap: hasLabels ? 16 : 4);
        var coloured = sets.Select((set, i) => (Set: set, Colour: Colour(i))).ToList();
        var edgeSets = coloured.FindAll(each => each.Set.Edges is not null);
        XElement[] shapes =
        [
            Group(graph.Edges.Select(Edge), ("stroke", Faint), ("stroke-width", 1.5), ("fill", "none")),
            .. edgeSets.Select(
                (each, i) =>
                    Group(
                        each.Set.Edges!.Select(Edge),
                        ("stroke", each.Colour),
                        ("stroke-width", 1 + (4 * (edgeSets.Count - i))),
                        ("fill", "none"))),
            Group(
                graph.Vertices.Select(name =>
                    Titled(
                        Vertex(
                            At(name),
                            [
                                .. coloured
                                    .Where(each => each.Set.Vertices?.Contains(name) == true)
                                    .Select(each => each.Colour),
                            ]),
                        name)),
                ("stroke", Ink)),
            Group(
                hasLabels
                    ? graph.Vertices.Select(name => Text(Label(name), At(name).X, At(name).Y + Radius + FontSize))
                    : [],
                Lettering),
        ];
        string title = $"{Path.GetFileName(answer.Instance.Path)}: {answer.Result.Summary}";
        return new(
            title,
            [.. coloured.Select(each => (each.Colour, $"{each.Set.Name}: {each.Set.Size}"))],
            layout.Width,
            layout.Height,
            shapes);

        Spot At(string name) => layout.Centres[indices[name]];

        XElement Edge((string From, string To) edge) =>
            edge.From == edge.To
                ? Element("circle", ("cx", At(edge.From).X + Radius), ("cy", At(edge.From).Y - Radius), ("r", Radius))
                : Link(At(edge.From), At(edge.To), obstacles: hasLabels ? layout.Centres : []);
    }

    private static IEnumerable<SolutionSet> GivenSets(Instance instance) =>
        from given in instance.Givens
        let rows = given.Value as List<string[]>
        where rows is [[_], ..]
        select new SolutionSet($"given {given.Key}", rows.Select(row => row[0]).ToHashSet(), null);

    /// <summary>A straight line, or an arc where that would seem to end at a vertex that it only passes.</summary>
    private static XElement Link(Spot from, Spot to, Spot[] obstacles)
    {
        double length = double.Hypot(to.X - from.X, to.Y - from.Y);
        var dx = (to.X - from.X) / length;
        var dy = (to.Y - from.Y) / length;
        foreach (var spot in obstacles)
        {
            double along = ((spot.X - from.X) * dx) + ((spot.Y - from.Y) * dy);
            double across = ((spot.Y - from.Y) * dx) - ((spot.X - from.X) * dy);
            if (along > Radius && along < length - Radius && Math.Abs(across) < Radius)
            {
                double bend = -Math.CopySign(4 * Radius, across);
                return Element(
                    "path",
                    (
                        "d",
                        $"M{from.X:0.#} {from.Y:0.#} Q{((from.X + to.X) / 2) - (bend * dy):0.#} {((from.Y + to.Y) / 2) + (bend * dx):0.#} {to.X:0.#} {to.Y:0.#}"
                    ));
            }
        }

        return Line(from, to);
    }

    private static string Label(string name) => name.Length <= LongestLabel ? name : name[..(LongestLabel - 1)] + "…";

    /// <summary>Past the palette, hues follow each other by the golden angle.</summary>
    private static string Colour(int index) =>
        index < Palette.Length ? Palette[index] : $"hsl({index * 137.5 % 360:0}, 60%, 45%)";

    private static XElement Vertex(Spot centre, string[] colours)
    {
        if (colours.Length <= 1)
        {
            return Element(
                "circle",
                ("cx", centre.X),
                ("cy", centre.Y),
                ("r", colours is [] ? 0.7 * Radius : Radius),
                ("fill", colours is [var colour] ? colour : "white"));
        }

        return Group(
            colours.Select(
                (colour, i) =>
                    Element(
                        "path",
                        ("d", $"M{centre.X:0.#} {centre.Y:0.#} L{Rim(i)} A{Radius} {Radius} 0 0 1 {Rim(i + 1)} Z"),
                        ("fill", colour))));

        string Rim(int slice) =>
            $"{centre.X + (Radius * Math.Sin(Math.Tau * slice / colours.Length)):0.#} {centre.Y - (Radius * Math.Cos(Math.Tau * slice / colours.Length)):0.#}";
    }
}
