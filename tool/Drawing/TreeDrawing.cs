using System.Xml.Linq;
using static TreeDp.Tool.Drawing.Svg;

namespace TreeDp.Tool.Drawing;

/// <summary>The tree of bags, each a box that lists its vertices.</summary>
internal static class TreeDrawing
{
    private const double FontSize = 12;
    private const double LineHeight = 15;
    private const double Padding = 6;
    private const string Widest = "#f6c9a8";
    private const string Other = "#e3eef8";

    public static Svg Of(TreeDecomposition<string> decomposition, string title)
    {
        string[][] texts = [.. decomposition.Bags.Select(Lines)];
        (double Width, double Height)[] boxes =
        [
            .. texts.Select(lines =>
                (
                    (lines.Select(line => line.Length).DefaultIfEmpty().Max() * FontSize * CharacterWidth)
                        + (2 * Padding),
                    (lines.Length * LineHeight) + (2 * Padding))),
        ];
        var layout = Layout.Of(boxes, decomposition.Edges, gap: 12);
        XElement[] shapes =
        [
            Group(
                decomposition.Edges.Select(edge => Line(layout.Centres[edge.Item1], layout.Centres[edge.Item2])),
                ("stroke", Ink),
                ("stroke-width", 1.5)),
            Group(Enumerable.Range(0, boxes.Length).Select(Bag), ("font-size", FontSize), ("text-anchor", "middle")),
        ];
        return new(
            title,
            [
                (
                    Widest,
                    $"largest bags: {decomposition.Bags.Select(bag => bag.Count).DefaultIfEmpty().Max()} vertices"),
                (Other, "other bags"),
            ],
            layout.Width,
            layout.Height,
            shapes);

        XElement Bag(int bag)
        {
            var (centre, (width, height)) = (layout.Centres[bag], boxes[bag]);
            double top = centre.Y - (height / 2);
            string fill = decomposition.Bags[bag].Count > decomposition.Width ? Widest : Other;
            var box = Element(
                "rect",
                ("x", centre.X - (width / 2)),
                ("y", top),
                ("width", width),
                ("height", height),
                ("rx", Padding),
                ("fill", fill),
                ("stroke", Faint));
            return Titled(
                Group([
                    box,
                    .. texts[bag]
                        .Select((line, i) => Text(line, centre.X, top + Padding + FontSize + (i * LineHeight))),
                ]),
                $"bag {bag + 1}");
        }
    }

    /// <summary>Breaks the list so that the box is about twice as wide as it is high.</summary>
    private static string[] Lines(IReadOnlyList<string> bag)
    {
        double meanLength = bag.Select(name => name.Length + 2).DefaultIfEmpty(1).Average();
        int perLine = Math.Max(1, (int)Math.Round(2 * Math.Sqrt(bag.Count / meanLength)));
        return
        [
            .. bag.OrderBy(name => name.Length)
                .ThenBy(name => name, StringComparer.Ordinal)
                .Chunk(perLine)
                .Select(names => string.Join(", ", names)),
        ];
    }
}
