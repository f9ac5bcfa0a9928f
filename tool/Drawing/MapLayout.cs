namespace TreeDp.Tool.Drawing;

/// <summary>A layout that keeps a file's coordinates, and puts a vertex that has none among its neighbours.</summary>
internal static class MapLayout
{
    private const int MostVertices = 200_000;

    /// <summary>The longer side of the page grows within these limits until the usual edge has its length.</summary>
    private const double LeastSide = 700;

    private const double MostSide = 4000;
    private const double WantedLength = 36;
    private const double GoldenAngle = 2.39996;

    /// <summary>How far apart vertices are set that have the same coordinates.</summary>
    private const double Nudge = 12;

    public static Layout Of(Spot?[] places, List<(int, int)> edges, double margin)
    {
        if (places.Length > MostVertices)
        {
            throw new InvalidDataException(
                $"--draw shows at most {MostVertices} vertices, and here are {places.Length}.");
        }

        var spots = Complete(places, edges);
        var (low, high) = Bounds(spots);
        double side = Math.Max(high.X - low.X, high.Y - low.Y);
        double pixels = Math.Clamp(WantedLength * side / UsualLength(spots, edges), LeastSide, MostSide);
        var seen = new Dictionary<Spot, int>();
        for (int v = 0; v < spots.Length; v++)
        {
            int earlier = seen[spots[v]] = seen.GetValueOrDefault(spots[v], -1) + 1;
            var (sine, cosine) = Math.SinCos(GoldenAngle * earlier);
            double away = Nudge * Math.Sqrt(earlier);
            spots[v] = new(
                ((spots[v].X - low.X) / side * pixels) + (away * cosine),
                ((spots[v].Y - low.Y) / side * pixels) + (away * sine));
        }

        (low, high) = Bounds(spots);
        return new(
            [.. spots.Select(spot => new Spot(spot.X - low.X + margin, spot.Y - low.Y + margin))],
            high.X - low.X + (2 * margin),
            high.Y - low.Y + (2 * margin));
    }

    /// <summary>The median of the edges' lengths, of those that have one.</summary>
    public static double UsualLength(Spot[] spots, List<(int, int)> edges)
    {
        var lengths = edges
            .Select(edge => spots[edge.Item1].DistanceTo(spots[edge.Item2]))
            .Where(length => length > 0)
            .Order()
            .ToList();
        return lengths is [] ? double.PositiveInfinity : lengths[lengths.Count / 2];
    }

    private static (Spot Low, Spot High) Bounds(Spot[] spots) =>
        (
            new(spots.Min(spot => spot.X), spots.Min(spot => spot.Y)),
            new(spots.Max(spot => spot.X), spots.Max(spot => spot.Y)));

    /// <summary>Goes outward from the vertices that have a place. One that is never reached goes to a corner.</summary>
    private static Spot[] Complete(Spot?[] places, List<(int, int)> edges)
    {
        var neighbours = edges
            .Concat(edges.Select(edge => (edge.Item2, edge.Item1)))
            .ToLookup(edge => edge.Item1, edge => edge.Item2);
        var placed = new Queue<int>(Enumerable.Range(0, places.Length).Where(v => places[v] is not null));
        while (placed.TryDequeue(out int v))
        {
            foreach (int next in neighbours[v].Where(u => places[u] is null))
            {
                var around = neighbours[next].Select(u => places[u]).OfType<Spot>().ToList();
                places[next] = new(around.Average(spot => spot.X), around.Average(spot => spot.Y));
                placed.Enqueue(next);
            }
        }

        var corner = Bounds([.. places.OfType<Spot>()]).Low;
        return [.. places.Select(place => place ?? corner)];
    }
}
