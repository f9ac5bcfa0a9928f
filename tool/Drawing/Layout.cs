using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.MDS;

namespace TreeDp.Tool.Drawing;

/// <summary>A point of a picture; Y points down.</summary>
internal readonly record struct Spot(double X, double Y)
{
    public double DistanceTo(Spot other) => double.Hypot(other.X - X, other.Y - Y);

    public Spot HalfwayTo(Spot other) => new((X + other.X) / 2, (Y + other.Y) / 2);
}

/// <summary>Places for boxes, none on top of another, whose distances follow those in the graph.</summary>
internal sealed record Layout(Spot[] Centres, double Width, double Height)
{
    public const int MostBoxes = 10_000;

    private const int MostRounds = 60;

    /// <summary>Each round of refining compares all pairs of boxes, so a large graph gets few rounds or none.</summary>
    private const int MostComparisons = 20_000_000;

    public static Layout Of(
        IReadOnlyList<(double Width, double Height)> boxes,
        IEnumerable<(int, int)> edges,
        double gap)
    {
        if (boxes.Count > MostBoxes)
        {
            throw new InvalidDataException(
                $"--draw places at most {MostBoxes} vertices or bags, and here are {boxes.Count}.");
        }

        if (boxes.Count == 0)
        {
            return new([], 1, 1);
        }

        var graph = new GeometryGraph();
        Node[] nodes =
        [
            .. boxes.Select(box => new Node(CurveFactory.CreateRectangle(box.Width, box.Height, new Point()))),
        ];
        Array.ForEach(nodes, graph.Nodes.Add);
        foreach (var (u, v) in edges.Where(edge => edge.Item1 != edge.Item2))
        {
            graph.Edges.Add(new(nodes[u], nodes[v]));
        }

        double step = boxes.Average(box => Math.Max(box.Width, box.Height)) + (2 * gap);
        var settings = new MdsLayoutSettings
        {
            ScaleX = step,
            ScaleY = step,
            NodeSeparation = gap,
            IterationsWithMajorization = Math.Min(MostRounds, MostComparisons / boxes.Count / boxes.Count),
            RunInParallel = false,
        };
        new MdsGraphLayout(settings, graph).Run();

        var bounds = new Rectangle(nodes.Select(node => node.BoundingBox));
        return new(
            [.. nodes.Select(node => new Spot(node.Center.X - bounds.Left, node.Center.Y - bounds.Bottom))],
            bounds.Width,
            bounds.Height);
    }
}
