using System.Xml.Linq;
using TreeDp.Tool.Solving;
using static TreeDp.Tool.Drawing.Svg;

namespace TreeDp.Tool.Drawing;

/// <summary>
/// A graph with each set in a colour. A vertex in several sets is cut like a pie; an edge in several is striped.
/// </summary>
internal sealed class GraphDrawing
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

    /// <summary>For the givens, where colours stand for amounts.</summary>
    private static readonly string[] Greys = [Ink, "#8c959f", "#57606a", "#bcc3cb"];

    /// <summary>A white rim keeps a label legible on top of an edge.</summary>
    private static readonly (string, object)[] Lettering =
    [
        ("font-size", FontSize),
        ("text-anchor", "middle"),
        ("stroke", "white"),
        ("stroke-width", 3),
        ("paint-order", "stroke"),
    ];

    private readonly Graph<string> graph;
    private readonly List<Paint> sets;
    private readonly Layout layout;
    private readonly bool hasLabels;

    /// <summary>Smaller than <see cref="Radius"/> where the file's coordinates crowd the vertices.</summary>
    private readonly double radius = Radius;

    private GraphDrawing(Answer answer)
    {
        graph = answer.Instance.Graph;
        sets = [.. Paints(answer)];
        hasLabels = graph.VertexCount <= MostLabels;
        List<(int, int)> edges =
        [
            .. graph.Edges.Select(edge => (graph.IndexOf(edge.Item1), graph.IndexOf(edge.Item2))),
        ];
        if (answer.Instance.File is { } file && Coordinates.Of(file) is { } places)
        {
            double margin = hasLabels ? graph.Vertices.Max(LabelWidth) / 2 : 0;
            layout = MapLayout.Of(places, edges, Math.Max(margin, 3 * Radius));
            radius = Math.Clamp(MapLayout.UsualLength(layout.Centres, edges) / 4, Radius / 2, Radius);
        }
        else
        {
            layout = Layout.Of([.. graph.Vertices.Select(Box)], edges, gap: hasLabels ? 16 : 4);
        }
    }

    public static Svg Of(Answer answer)
    {
        var drawing = new GraphDrawing(answer);
        return new(
            $"{Path.GetFileName(answer.Instance.Path)}: {answer.Result.Summary}",
            [.. drawing.sets.Select(each => (each.Colour, $"{each.Set.Name}: {each.Set.Size}"))],
            drawing.layout.Width,
            drawing.layout.Height,
            drawing.Shapes());
    }

    private static IEnumerable<Paint> Paints(Answer answer)
    {
        var givens = GivenSets(answer.Instance);
        var shades = answer.Result switch
        {
            Marginals marginals => Shading.Of(marginals, i => Palette[i % Palette.Length]),
            WhatIf whatIf => Shading.Of(whatIf, i => Palette[i % Palette.Length]),
            _ => null,
        };
        return shades is null
            ? ((answer.Result as Solution)?.Sets ?? [])
                .SelectMany(AsSets)
                .Concat(givens)
                .Select((set, i) => new Paint(set, Colour(i), i))
            : shades
                .Where(shade => shade.Notes.Count > 0)
                .Concat(
                    givens
                        .Where(given => given.Vertices!.Count < answer.Instance.Graph.VertexCount)
                        .Select((given, i) => new Paint(given, Greys[i % Greys.Length], i)));
    }

    /// <summary>A number becomes a set for each value, or for each run of values if the colours are too few.</summary>
    private static IEnumerable<SolutionSet> AsSets(SolutionSet set)
    {
        if (set.Numbers is not { } numbers)
        {
            return [set];
        }

        int[] values = [.. numbers.Values.Distinct().Order()];
        return from run in values.Chunk(1 + (Math.Max(values.Length - 1, 0) / Palette.Length))
               let members = numbers.Keys.Where(vertex => numbers[vertex] >= run[0] && numbers[vertex] <= run[^1])
               let name = run is [var only] ? $"{set.Name} = {only}" : $"{set.Name} in {run[0]}..{run[^1]}"
               select new SolutionSet(name, members.ToHashSet(), null);
    }

    private static IEnumerable<SolutionSet> GivenSets(Instance instance) =>
        from given in instance.Givens
        let rows = given.Value as List<string[]>
        where rows is [[_], ..]
        select new SolutionSet($"given {given.Key}", rows.Select(row => row[0]).ToHashSet(), null);

    private static string Label(string name) => name.Length <= LongestLabel ? name : name[..(LongestLabel - 1)] + "…";

    private static double LabelWidth(string name) => Label(name).Length * FontSize * CharacterWidth;

    /// <summary>Past the palette, hues follow each other by the golden angle.</summary>
    private static string Colour(int index) =>
        index < Palette.Length ? Palette[index] : $"hsl({index * 137.5 % 360:0}, 60%, 45%)";

    private static string Point(double x, double y) => $"{x:0.#} {y:0.#}";

    private (double Width, double Height) Box(string name) =>
        hasLabels ? (Math.Max(2 * Radius, LabelWidth(name)), 2 * (Radius + FontSize)) : (2 * Radius, 2 * Radius);

    private Spot At(string name) => layout.Centres[graph.IndexOf(name)];

    private IEnumerable<XElement> Shapes()
    {
        yield return Group(
            graph.Edges.Select(edge => Edge(edge, paint: null)),
            ("stroke", Faint),
            ("stroke-width", 1.5),
            ("fill", "none"));
        var layers = sets.Where(each => each.Set.Edges is not null).GroupBy(each => each.Layer).ToList();
        foreach (var (i, layer) in layers.Index())
        {
            double width = 1 + (radius / 2 * (layers.Count - i));
            foreach (var paint in layer.Reverse())
            {
                yield return Group(
                    paint.Set.Edges!.Select(edge => Described(edge, paint)),
                    ("stroke", paint.Colour),
                    ("stroke-width", width),
                    ("fill", "none"));
            }
        }

        // Where vertices overlap, those of the solution must be on top.
        var vertices = graph.Vertices.OrderBy(name => Colours(name).Length > 0);
        yield return Group(
            vertices.Select(name => Titled(Vertex(At(name), Colours(name)), Describe(name))),
            ("stroke", Ink));
        yield return Group(hasLabels ? Labels() : [], Lettering);
    }

    private string Describe(string name) =>
        string.Join(
            "\n",
            sets.Where(each => each.Set.Vertices is not null)
                .Select(each => each.Notes.GetValueOrDefault((name, name)))
                .OfType<string>()
                .Prepend(name));

    private XElement Described((string From, string To) edge, Paint paint) =>
        paint.IsShade ? Titled(Edge(edge, paint), $"{edge.From}, {edge.To}\n{paint.Notes[edge]}") : Edge(edge, paint);

    private string[] Colours(string name) =>
        [.. sets.Where(each => each.Set.Vertices?.Contains(name) == true).Select(each => each.Colour)];

    /// <summary>The labels that cover no other and no vertex; those of the solution come first.</summary>
    private IEnumerable<XElement> Labels()
    {
        List<(Spot Centre, double Width)> taken = [.. layout.Centres.Select(centre => (centre, radius))];
        foreach (string name in graph.Vertices.OrderBy(name => Colours(name).Length == 0))
        {
            double width = LabelWidth(name);
            double offset = radius + (2 * FontSize / 3);
            Spot[] choices = [At(name) with { Y = At(name).Y + offset }, At(name) with { Y = At(name).Y - offset }];
            foreach (
                var centre in choices.Where(choice => !taken.Exists(other => Covers(choice, width, other))).Take(1))
            {
                taken.Add((centre, width));
                yield return Text(Label(name), centre.X, centre.Y + (FontSize / 3));
            }
        }

        static bool Covers(Spot centre, double width, (Spot Centre, double Width) other) =>
            2 * Math.Abs(centre.X - other.Centre.X) < width + other.Width
            && Math.Abs(centre.Y - other.Centre.Y) < FontSize - 1;
    }

    private XElement Edge((string From, string To) edge, Paint? paint) =>
        edge.From == edge.To
            ? Element("circle", ("cx", At(edge.From).X + radius), ("cy", At(edge.From).Y - radius), ("r", radius))
            : Link(At(edge.From), At(edge.To), paint);

    /// <summary>A straight line, or a curve where that would seem to end at a vertex that it only passes.</summary>
    private XElement Link(Spot from, Spot to, Paint? paint)
    {
        var control = Detour(from, to);
        bool isDirected = paint is { Set.IsDirected: true };
        if (isDirected && paint!.IsShade)
        {
            var middle = control ?? from.HalfwayTo(to);
            (from, control) = (middle.HalfwayTo(from.HalfwayTo(to)), control?.HalfwayTo(to));
        }

        var line = control is { } bend
            ? Element("path", ("d", $"M{Point(from.X, from.Y)} Q{Point(bend.X, bend.Y)} {Point(to.X, to.Y)}"))
            : Line(from, to);
        return isDirected && from != to ? Group([line, Arrowhead(control ?? from, to)]) : line;
    }

    /// <summary>The control point of a curve around a vertex that lies in the way; null if none does.</summary>
    private Spot? Detour(Spot from, Spot to)
    {
        double length = from.DistanceTo(to);
        double dx = (to.X - from.X) / length;
        double dy = (to.Y - from.Y) / length;
        foreach (var spot in hasLabels ? layout.Centres : [])
        {
            double along = ((spot.X - from.X) * dx) + ((spot.Y - from.Y) * dy);
            double across = ((spot.Y - from.Y) * dx) - ((spot.X - from.X) * dy);
            if (along > radius && along < length - radius && Math.Abs(across) < radius)
            {
                double bend = -Math.CopySign(4 * radius, across);
                return new(((from.X + to.X) / 2) - (bend * dy), ((from.Y + to.Y) / 2) + (bend * dx));
            }
        }

        return null;
    }

    /// <summary>Two barbs that meet just before the rim of the vertex at <paramref name="to"/>.</summary>
    private XElement Arrowhead(Spot from, Spot to)
    {
        double dx = radius * (to.X - from.X) / from.DistanceTo(to);
        double dy = radius * (to.Y - from.Y) / from.DistanceTo(to);
        return Element("path", ("d", $"M{Behind(2.6, 0.8)} L{Behind(1.4, 0)} L{Behind(2.6, -0.8)}"));

        string Behind(double back, double aside) =>
            Point(to.X - (back * dx) - (aside * dy), to.Y - (back * dy) + (aside * dx));
    }

    private XElement Vertex(Spot centre, string[] colours)
    {
        if (colours.Length > 1)
        {
            return Group(colours.Select((colour, i) => Element("path", ("d", Slice(i)), ("fill", colour))));
        }

        double size = colours is [] ? 0.7 * radius : radius;
        return Element(
            "circle",
            ("cx", centre.X),
            ("cy", centre.Y),
            ("r", size),
            ("fill", colours.FirstOrDefault("white")));

        string Slice(int i) => $"M{Point(centre.X, centre.Y)} L{Rim(i)} A{Point(radius, radius)} 0 0 1 {Rim(i + 1)} Z";

        string Rim(int i)
        {
            var (sine, cosine) = Math.SinCos(Math.Tau * i / colours.Length);
            return Point(centre.X + (radius * sine), centre.Y - (radius * cosine));
        }
    }
}
