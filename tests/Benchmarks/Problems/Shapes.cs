namespace TreeDp.Benchmarks.Problems;

/// <summary>Made-up graphs on the vertices 1 to n, and searches in any graph.</summary>
internal static class Shapes
{
    public static Graph<int> Path(int n) => Of(n, Enumerable.Range(2, n - 1).Select(v => (v - 1, v)));

    public static Graph<int> Star(int n) => Of(n, Enumerable.Range(2, n - 1).Select(v => (1, v)));

    public static Graph<int> Grid(int rows, int columns) =>
        Of(
            rows * columns,
            Enumerable
                .Range(1, rows * columns)
                .SelectMany(v => new[] { (v, v % columns == 0 ? 0 : v + 1), (v, v > columns ? v - columns : 0) })
                .Where(edge => edge.Item2 != 0));

    /// <summary>Each vertex joins a random 5-clique and keeps 70% of those edges. The numbers are shuffled.</summary>
    public static Graph<int> Partial5Tree(int n)
    {
        var random = new Random(5);
        int[] names = [.. Enumerable.Range(1, n)];
        random.Shuffle(names);
        List<int[]> cliques = [names[..5]];
        var edges = new List<(int, int)>();
        foreach (int v in names[5..])
        {
            int[] clique = [.. cliques[random.Next(cliques.Count)]];
            edges.AddRange(clique.Where(_ => random.Next(10) < 7).Select(u => (u, v)));
            clique[random.Next(5)] = v;
            cliques.Add(clique);
        }

        return Of(n, edges);
    }

    public static ILookup<int, int> Neighbours(Graph<int> graph) => Neighbours(graph.Edges);

    public static ILookup<int, int> Neighbours(IEnumerable<(int, int)> edges) =>
        edges
            .SelectMany(edge => new[] { edge, (edge.Item2, edge.Item1) })
            .ToLookup(arc => arc.Item1, arc => arc.Item2);

    /// <summary>The vertices no farther than a radius from the centre.</summary>
    public static HashSet<int> Ball(ILookup<int, int> neighbours, int centre, long radius, Func<int, int, long> length)
    {
        var ball = new HashSet<int>();
        var open = new PriorityQueue<int, long>([(centre, 0)]);
        while (open.TryDequeue(out int v, out long distance) && distance <= radius)
        {
            open.EnqueueRange(ball.Add(v) ? neighbours[v].Select(u => (u, distance + length(v, u))) : []);
        }

        return ball;
    }

    public static int[] LargestComponent(Graph<int> graph)
    {
        var neighbours = Neighbours(graph);
        var seen = new HashSet<int>();
        int[] largest = [];
        foreach (int start in graph.Vertices.Where(v => !seen.Contains(v)))
        {
            var component = Ball(neighbours, start, 0, (_, _) => 0);
            seen.UnionWith(component);
            largest = component.Count > largest.Length ? [.. component.Order()] : largest;
        }

        return largest;
    }

    /// <summary>
    /// The first cycle that a breadth-first search closes, from each vertex that is connected to one.
    /// </summary>
    public static IEnumerable<HashSet<int>> ShortCycles(Graph<int> graph, IReadOnlySet<int> without)
    {
        var neighbours = Neighbours(
            graph.Edges.Where(edge => !without.Contains(edge.Item1) && !without.Contains(edge.Item2)));
        var inTrees = new HashSet<int>();
        foreach (int start in graph.Vertices.Where(v => !inTrees.Contains(v)))
        {
            var parents = new Dictionary<int, int> { [start] = start };
            if (FirstCycle(neighbours, start, parents) is { } cycle)
            {
                yield return cycle;
            }
            else
            {
                inTrees.UnionWith(parents.Keys);
            }
        }
    }

    private static HashSet<int>? FirstCycle(ILookup<int, int> neighbours, int start, Dictionary<int, int> parents)
    {
        for (var queue = new Queue<int>([start]); queue.TryDequeue(out int v);)
        {
            foreach (int u in neighbours[v].Where(u => u == v || u != parents[v]))
            {
                if (!parents.TryAdd(u, v))
                {
                    int[] left = [.. PathToStart(u)],
                        right = [.. PathToStart(v)];
                    return [left.First(right.Contains), .. left.Except(right), .. right.Except(left)];
                }

                queue.Enqueue(u);
            }
        }

        return null;

        IEnumerable<int> PathToStart(int v) => v == start ? [v] : PathToStart(parents[v]).Prepend(v);
    }

    private static Graph<int> Of(int n, IEnumerable<(int, int)> edges) =>
        Graph.FromEdges(Enumerable.Range(1, n), edges);
}
