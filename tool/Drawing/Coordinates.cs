using System.Globalization;
using TreeDp.Formats.Content;
using TreeDp.Formats.Text;

namespace TreeDp.Tool.Drawing;

/// <summary>The places that a file gives its vertices.</summary>
internal static class Coordinates
{
    private static readonly (string X, string Y)[] Headings =
    [
        ("longitude", "latitude"),
        ("lon", "lat"),
        ("lng", "lat"),
        ("long", "lat"),
        ("x", "y"),
        ("easting", "northing"),
    ];

    /// <summary>A spot or null for each vertex; null unless most have one of their own.</summary>
    public static Spot?[]? Of(GraphFile<string> file)
    {
        int count = file.Graph.VertexCount;
        foreach (var (x, y) in Headings)
        {
            if (ColumnSet.Find(file.Attributes.OfVertices, x)?.ByRow(count) is not { } xOf
                || ColumnSet.Find(file.Attributes.OfVertices, y)?.ByRow(count) is not { } yOf)
            {
                continue;
            }

            Spot?[] spots = [.. Enumerable.Range(0, count).Select(v => Place(xOf(v), yOf(v)))];
            List<Spot> known = [.. spots.OfType<Spot>().Distinct()];
            if (known.Count > 1 && 2 * known.Count > count)
            {
                // Away from the equator a degree of longitude is shorter than one of latitude.
                bool isDegrees =
                    (x[0] == 'l' || file.Format == GraphFormat.GeoJson || IsTown(known))
                    && known.TrueForAll(spot => Math.Abs(spot.Y) < 90);
                double across = isDegrees ? Math.Cos(double.DegreesToRadians(known.Average(spot => spot.Y))) : 1;
                double down = x == "x" && file.Attributes.YPointsDown ? 1 : -1;
                return [.. spots.Select(spot => spot is var (u, v) ? new Spot(across * u, down * v) : (Spot?)null)];
            }
        }

        return null;
    }

    /// <summary>Whether all lie within one unit, far from the origin: OSMnx calls its degrees x and y.</summary>
    private static bool IsTown(List<Spot> spots) =>
        Math.Abs(spots[0].Y) > 2 && spots.TrueForAll(spot => spot.DistanceTo(spots[0]) < 1);

    private static Spot? Place(Cell? x, Cell? y) => (Number(x), Number(y)) is (double u, double v) ? new(u, v) : null;

    private static double? Number(Cell? cell) =>
        Numbers.Plain(cell?.Text ?? "") is { } plain
        && double.Parse(plain, CultureInfo.InvariantCulture) is > -1e100 and < 1e100 and var number
            ? number
            : null;
}
