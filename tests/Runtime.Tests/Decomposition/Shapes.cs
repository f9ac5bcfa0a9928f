using TreeDp.Graphs;

namespace TreeDp.Tests.Decomposition;

/// <summary>Graphs on the vertices 0 to n-1.</summary>
internal static class Shapes
{
    public static Graph<int> Of(int n, IEnumerable<(int, int)> edges) =>
        Graph.FromEdges(Enumerable.Range(0, n), edges);

    /// <summary>Has loops, isolated vertices and several components now and then.</summary>
    public static Graph<int> Random(Random random, int n, int edges) =>
        Of(n, Enumerable.Range(0, n == 0 ? 0 : edges).Select(_ => (random.Next(n), random.Next(n))));

    public static Graph<int> Small(Random random, int mostVertices)
    {
        int n = random.Next(mostVertices + 1);
        return Random(random, n, random.Next(4 * n));
    }

    /// <summary>Its vertices are shuffled, so that their numbers give nothing away.</summary>
    public static Graph<int> Grid(int rows, int columns)
    {
        int[] names = Shuffled(new Random(rows), rows * columns);
        return Of(
            names.Length,
            Enumerable
                .Range(0, names.Length)
                .SelectMany(v => new[] { (v, (v + 1) % columns == 0 ? names.Length : v + 1), (v, v + columns) })
                .Where(edge => edge.Item2 < names.Length)
                .Select(edge => (names[edge.Item1], names[edge.Item2])));
    }

    public static int[] Shuffled(Random random, int n)
    {
        int[] order = [.. Enumerable.Range(0, n)];
        random.Shuffle(order);
        return order;
    }

    /// <summary>The neighbours of each vertex as it is eliminated, by the definition.</summary>
    public static HashSet<int>[] Eliminate(Adjacency graph, int[] order)
    {
        HashSet<int>[] neighbours =
        [
            .. Enumerable.Range(0, order.Length).Select(v => graph.Neighbours(v).ToArray().ToHashSet()),
        ];
        foreach (int v in order)
        {
            Eliminate(neighbours, v);
        }

        return neighbours;
    }

    public static void Eliminate(HashSet<int>[] neighbours, int vertex)
    {
        foreach (int u in neighbours[vertex])
        {
            neighbours[u].UnionWith(neighbours[vertex]);
            neighbours[u].ExceptWith([u, vertex]);
        }
    }
}
