namespace TreeDp.Tests.Solver.Generating;

/// <summary>
/// Valid decompositions that no heuristic would give: a random order, with empty, repeated and shuffled bags.
/// </summary>
internal static class OddDecomposition
{
    public static TreeDecomposition Of(Instance graph, Random random)
    {
        var order = random.Shuffled(Enumerable.Range(1, graph.N));
        if (random.Chance(0.15))
        {
            return TreeDecomposition.FromBags([order], []);
        }

        var (bags, links) = Eliminate(graph, order);
        for (int extra = random.Next(6); extra > 0; extra--)
        {
            int host = random.Next(bags.Count);
            double share = random.Pick(0, 0.5, 1);
            links.Add((bags.Count, host));
            bags.Add([.. bags[host].Where(_ => random.Chance(share))]);
        }

        var places = random.Shuffled(Enumerable.Range(0, bags.Count));
        return TreeDecomposition.FromBags(
            bags.Index().OrderBy(bag => places[bag.Index]).Select(bag => random.Shuffled(bag.Item)),
            random.Shuffled(links.Select(link => (places[link.Item1], places[link.Item2]))));
    }

    /// <summary>Bag i is the i-th vertex with its later neighbours; an empty last bag joins the components.</summary>
    private static (List<HashSet<int>>, List<(int, int)>) Eliminate(Instance graph, int[] order)
    {
        List<HashSet<int>> bags = [.. order.Select(v => new HashSet<int> { v }), []];
        var links = new List<(int, int)>();
        foreach (var (u, v) in graph.Edges)
        {
            bags[Math.Min(Array.IndexOf(order, u), Array.IndexOf(order, v))].UnionWith([u, v]);
        }

        for (int i = 0; i < order.Length; i++)
        {
            int[] later = [.. bags[i].Where(v => v != order[i])];
            int parent = later.Select(v => Array.IndexOf(order, v)).DefaultIfEmpty(order.Length).Min();
            bags[parent].UnionWith(later);
            links.Add((i, parent));
        }

        return (bags, links);
    }
}
