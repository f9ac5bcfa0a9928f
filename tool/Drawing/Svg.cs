using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace TreeDp.Tool.Drawing;

/// <summary>A picture with a title and a legend above it.</summary>
internal sealed class Svg
{
    public const string Ink = "#24292f";
    public const string Faint = "#a5adb7";

    /// <summary>The mean width of a character, as a part of the font's size.</summary>
    public const double CharacterWidth = 0.62;

    private const double Margin = 20;
    private const double TitleSize = 20;
    private const double LegendSize = 16;
    private const double RowHeight = 26;
    private const double UsualWidth = 1000;

    /// <summary>Below this, text cannot be read.</summary>
    private const double LeastScale = 0.7;

    private static readonly XNamespace Namespace = "http://www.w3.org/2000/svg";

    private readonly XElement root;

    /// <param name="width">The width of the shapes, which start at the origin.</param>
    /// <param name="height">Their height.</param>
    public Svg(
        string title,
        IReadOnlyList<(string Colour, string Text)> legend,
        double width,
        double height,
        IEnumerable<XElement> shapes)
    {
        double textWidth = legend
            .Select(entry => RowHeight + (entry.Text.Length * LegendSize * CharacterWidth))
            .Append(title.Length * TitleSize * CharacterWidth)
            .Max();
        double scale = Math.Clamp(UsualWidth / width, LeastScale, 1);
        double top = (2 * Margin) + (RowHeight * (legend.Count + 1));
        var pageWidth = Math.Ceiling(Math.Max(scale * width, textWidth) + (2 * Margin));
        var pageHeight = Math.Ceiling(top + (scale * height) + Margin);
        root = Element(
            "svg",
            ("width", pageWidth),
            ("height", pageHeight),
            ("viewBox", $"0 0 {pageWidth} {pageHeight}"),
            ("font-family", "sans-serif"),
            ("fill", Ink));
        root.Add(Element("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")));
        root.Add(Text(title, Margin, Margin + TitleSize, ("font-size", TitleSize), ("font-weight", "bold")));
        foreach (var (row, (colour, text)) in legend.Index())
        {
            double y = Margin + TitleSize + (RowHeight * (row + 1));
            root.Add(
                Element(
                    "rect",
                    ("x", Margin),
                    ("y", y - 13),
                    ("width", 15),
                    ("height", 15),
                    ("rx", 3),
                    ("fill", colour),
                    ("stroke", Faint)));
            root.Add(Text(text, Margin + RowHeight, y, ("font-size", LegendSize)));
        }

        root.Add(Group(shapes, ("transform", $"translate({Margin} {top}) scale({scale:0.#####})")));
    }

    public static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(
            Namespace + name,
            attributes.Select(attribute => new XAttribute(
                attribute.Name,
                attribute.Value is double number ? Math.Round(number, 1) : attribute.Value)));

    public static XElement Group(IEnumerable<XElement> shapes, params (string, object)[] attributes) =>
        With(Element("g", attributes), shapes);

    public static XElement Line(Spot from, Spot to) =>
        Element("line", ("x1", from.X), ("y1", from.Y), ("x2", to.X), ("y2", to.Y));

    public static XElement Text(string text, double x, double y, params (string, object)[] attributes) =>
        With(Element("text", [("x", x), ("y", y), .. attributes]), Legal(text));

    /// <summary>Gives a shape the text that shows when the pointer rests on it.</summary>
    public static XElement Titled(XElement shape, string title) => With(shape, With(Element("title"), Legal(title)));

    public void Save(string path) => File.WriteAllText(path, root + "\n");

    private static XElement With(XElement parent, object content)
    {
        parent.Add(content);
        return parent;
    }

    /// <summary>XML cannot hold most control characters, even escaped.</summary>
    private static string Legal(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? Rune.ReplacementChar : rune));
}
