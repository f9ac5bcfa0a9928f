using TreeDp.Compilation;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// The length of a shortest path from a source, and then the fewest edges of length zero that such a path ends with.
/// Without the second number, the ends of such an edge could bear each other out.
/// </summary>
internal readonly record struct DistanceLabel(long Length, int Hops)
{
    public static DistanceLabel Source => default;

    /// <summary>Farther than matters.</summary>
    public static DistanceLabel Far => new(long.MaxValue, int.MaxValue);

    public bool IsFar => Hops == int.MaxValue;

    public bool IsWithin(long radius) => !IsFar && Length <= radius;

    public bool IsNearerThan(DistanceLabel other) =>
        Length < other.Length || (Length == other.Length && Hops < other.Hops);

    /// <summary>The label of the path that goes on along an edge, to a vertex with this horizon.</summary>
    public DistanceLabel After(long length, long horizon) =>
        IsFar || Length > horizon - length ? Far : new(Length + length, length == 0 ? Hops + 1 : 0);
}

/// <summary>
/// The distances from a set to find that can occur at each vertex, and that some radius tells from far.
/// </summary>
internal sealed class PossibleDistances
{
    private readonly Adjacency graph;
    private readonly ShortestPaths paths;

    /// <summary>Null without lengths: then any number of steps can occur, and alike vertices stay alike.</summary>
    private readonly SortedSet<long>[]? lengthsAt;

    public PossibleDistances(Rules rules, Distance distance, Allowance allowance, CancellationToken cancellationToken)
    {
        graph = rules.Graph;
        paths = new(graph, distance.Lengths);
        Horizons = FindHorizons(distance);
        MostHops = new int[graph.VertexCount];
        if (distance.Lengths is null)
        {
            LimitSteps();
            allowance.Spend(Horizons.DefaultIfEmpty().Max());
            return;
        }

        CountHops();
        lengthsAt = [.. Vertices.Select(_ => new SortedSet<long>())];
        ulong source = 1UL << distance.Source;
        foreach (int start in Vertices.Where(v => rules.AlphabetOf(v).Guesses.Any(guess => (guess.Sets & source) != 0)))
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (var (v, length) in paths.From([(start, 0)], limit: v => Horizons[v]))
            {
                allowance.Spend(lengthsAt[v].Add(length) ? 2 : 0);
            }
        }
    }

    /// <summary>
    /// For each vertex, the largest distance that can put it or another within its radius; -1 if none.
    /// </summary>
    public long[] Horizons { get; }

    /// <summary>For each vertex, a limit on <see cref="DistanceLabel.Hops"/>.</summary>
    public int[] MostHops { get; }

    private IEnumerable<int> Vertices => Enumerable.Range(0, graph.VertexCount);

    /// <summary>The lengths that can occur at a vertex, unless its horizon tells them.</summary>
    public IEnumerable<long> At(int vertex) => lengthsAt?[vertex] ?? [];

    public IEnumerable<DistanceLabel> LabelsOf(int vertex)
    {
        var lengths = lengthsAt?[vertex] ?? Enumerable.Range(0, (int)Horizons[vertex] + 1).Select(steps => (long)steps);
        var labels =
            from length in lengths
            from hops in Enumerable.Range(0, MostHops[vertex] + 1)
            select new DistanceLabel(length, hops);
        return labels.Append(DistanceLabel.Far);
    }

    private long[] FindHorizons(Distance distance)
    {
        long[] horizons = [.. Vertices.Select(_ => -1L)];
        var radii = Vertices.Select(v => (v, -distance.Flags.Max(flag => flag.Radii[v])));
        foreach (var (v, opposite) in paths.From(radii, limit: _ => 0))
        {
            horizons[v] = -opposite;
        }

        return horizons;
    }

    /// <summary>No two vertices of a component are farther apart than twice the depth of a search in it.</summary>
    private void LimitSteps()
    {
        var isSeen = new bool[graph.VertexCount];
        foreach (int root in Vertices.Where(v => !isSeen[v]))
        {
            var component = paths.From([(root, 0)]).ToList();
            long diameter = Math.Min(2 * component[^1].Distance, component.Count - 1);
            foreach (var (v, _) in component)
            {
                isSeen[v] = true;
                Horizons[v] = Math.Min(Horizons[v], diameter);
            }
        }
    }

    /// <summary>A path ends with fewer edges of length zero than there are vertices that such edges join.</summary>
    private void CountHops()
    {
        foreach (int root in Vertices.Where(v => MostHops[v] == 0))
        {
            var joined = paths.From([(root, 0)], limit: _ => 0).ToList();
            joined.ForEach(member => MostHops[member.Vertex] = joined.Count - 1);
        }
    }
}
