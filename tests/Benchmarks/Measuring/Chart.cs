using System.Xml.Linq;

namespace TreeDp.Benchmarks.Measuring;

/// <summary>One problem on one folder: for each graph, CP-SAT's time over TreeDp's.</summary>
internal sealed record Heat(
    string Problem,
    string Folder,
    IReadOnlyList<double> Ratios,
    int SolvedByTreeDp,
    int SolvedByCpSat)
{
    public double Mean => Clock.GeometricMean(Ratios);
}

/// <summary>Draws a race on a logarithmic scale: a bar for each geometric mean, and a dot for each graph.</summary>
internal static class Chart
{
    private const int Width = 860;
    private const int Left = 190;
    private const int Right = 730;
    private const int Top = 78;
    private const int RowHeight = 28;
    private const int GroupGap = 30;
    private const string Ink = "#1f2328";
    private const string Faint = "#656d76";
    private const string Faster = "#54aeff";
    private const string Slower = "#ffa657";
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static void Save(string path, IReadOnlyList<Heat> heats, double limit)
    {
        double[] powers = [0, 1, .. heats.SelectMany(heat => heat.Ratios).Select(Math.Log10)];
        int least = (int)Math.Floor(powers.Min()),
            most = (int)Math.Ceiling(powers.Max());
        double X(double ratio) =>
            Math.Round(Left + ((Right - Left) * (Math.Log10(ratio) - least) / (most - least)), 1);

        var rows = new List<XElement>();
        int y = Top;
        foreach (var folder in heats.GroupBy(heat => heat.Folder))
        {
            rows.Add(Text(20, y + 18, $"{folder.First().Ratios.Count} {folder.Key} graphs", Ink, bold: true));
            y += GroupGap;
            foreach (var heat in folder)
            {
                double one = X(1),
                    mean = X(heat.Mean);
                rows.Add(Text(20, y + 15, heat.Problem, Ink));
                rows.Add(
                    Shape(
                        "rect",
                        ("x", Math.Min(one, mean)),
                        ("y", y),
                        ("width", Math.Round(Math.Abs(mean - one), 1)),
                        ("height", 20),
                        ("fill", heat.Mean >= 1 ? Faster : Slower)));
                rows.AddRange(
                    heat.Ratios.Select(ratio =>
                        Shape(
                            "circle",
                            ("cx", X(ratio)),
                            ("cy", y + 10),
                            ("r", 3),
                            ("fill", Ink),
                            ("fill-opacity", 0.5))));
                rows.Add(Text(Width - 40, y + 15, Table.Ratio(heat.Mean), Ink, "end", bold: true));
                y += RowHeight;
            }
        }

        var axis = Enumerable
            .Range(least, most - least + 1)
            .Select(power => Math.Pow(10, power))
            .SelectMany(ratio =>
                new[]
                {
                    Shape(
                        "line",
                        ("x1", X(ratio)),
                        ("x2", X(ratio)),
                        ("y1", Top + GroupGap - 6),
                        ("y2", y),
                        ("stroke", ratio == 1 ? Ink : "#d0d7de")),
                    Text(X(ratio), y + 18, $"{ratio:#,0.######}×", Faint, "middle"),
                });
        var picture = Shape(
            "svg",
            ("viewBox", $"0 0 {Width} {y + 36}"),
            ("width", Width),
            ("height", y + 36),
            ("font-family", "system-ui, sans-serif"),
            ("font-size", 14));
        picture.Add(
            Shape("rect", ("width", "100%"), ("height", "100%"), ("rx", 6), ("fill", "white")),
            Text(20, 30, "How many times faster TreeDp is than CP-SAT", Ink, bold: true),
            Text(
                20,
                52,
                $"Bars are geometric means, dots are graphs. {Environment.ProcessorCount} cores, 8 CP-SAT workers; "
                    + $"a run that gives up counts as {limit} s.",
                Faint),
            axis,
            rows);
        File.WriteAllText(path, $"{picture}\n");
    }

    private static XElement Shape(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));

    private static XElement Text(
        double x,
        double y,
        string text,
        string color,
        string anchor = "start",
        bool bold = false)
    {
        var element = Shape(
            "text",
            ("x", x),
            ("y", y),
            ("fill", color),
            ("text-anchor", anchor),
            ("font-weight", bold ? 600 : 400));
        element.Add(text);
        return element;
    }
}
