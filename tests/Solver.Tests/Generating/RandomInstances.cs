namespace TreeDp.Tests.Solver.Generating;

/// <summary>Draws graphs, givens and weights.</summary>
internal static class RandomInstances
{
    /// <summary>
    /// A graph for brute force. It may be empty, and have loops, isolated vertices and several components.
    /// </summary>
    public static Instance Small(Random random, Specification problem, int mostAssignments = 2200)
    {
        int n = random.Chance(0.1) ? random.Next(3) : random.Next(3, 10);
        double density = random.Pick(0.2, 0.35, 0.5, 0.8),
            loops = random.Pick(0, 0, 0.25);
        var edges = random
            .Shuffled(
                from v in Enumerable.Range(1, n)
                from u in Enumerable.Range(1, v)
                where random.Chance(u == v ? loops : density)
                select random.Chance(0.5) ? (u, v) : (v, u))
            .ToList();
        var integers = Integers(random, problem);
        while (problem.Assignments(new(n, [.. edges]) { Integers = integers }) > mostAssignments)
        {
            if (edges.Count > n && problem.Binders.Any(binder => binder.OfEdges))
            {
                edges.RemoveAt(0);
            }
            else
            {
                edges.RemoveAll(edge => edge.Item1 == n || edge.Item2 == n);
                n--;
            }
        }

        return Furnish(random, problem, new(n, [.. edges])) with
        {
            Integers = integers,
        };
    }

    /// <summary>A connected part of a random k-tree, so of treewidth at most <paramref name="width"/>.</summary>
    public static Instance PartialKTree(Random random, int n, int width, double density)
    {
        var edges = new List<(int, int)>();
        List<int[]> bags =
        [
            [],
        ];
        foreach (int v in random.Shuffled(Enumerable.Range(1, n)))
        {
            var bag = bags[Math.Max(Math.Min(bags.Count - 1, width), bags.Count - 1 - random.Pick(0, 0, 0, 1, 3, 10))];
            int[] neighbours = [.. random.Shuffled(bag).Take(width)];
            edges.AddRange(neighbours.Where((_, i) => i == 0 || random.Chance(density)).Select(u => (u, v)));
            bags.Add([.. neighbours, v]);
        }

        return new(n, [.. edges]);
    }

    /// <summary>Adds the givens and weights that the problem takes.</summary>
    public static Instance Furnish(Random random, Specification problem, Instance graph) =>
        graph with
        {
            Relations = problem
                .Givens.Where(given => given.IsRelation)
                .ToDictionary(given => given.Name, given => Relation(random, graph, given.Arity)),
            Integers = Integers(random, problem),
            Numbers = problem
                .Givens.Where(given => given is { IsRelation: false, Arity: > 0 })
                .ToDictionary(given => given.Name, given => Numbers(random, given, graph.Elements(given.Arity))),
            Weights = problem
                .Sets.Where(set => set.Binder.Goal is "min" or "max" && random.Chance(0.7))
                .ToDictionary(set => set.Name, set => Weights(random, graph.Universe(set.Binder), problem.IsReal)),
            Probabilities = problem
                .Sets.Where(_ => problem.IsRandom && random.Chance(0.8))
                .ToDictionary(set => set.Name, set => Probabilities(random, graph.Universe(set.Binder))),
        };

    /// <summary>Some are sure, and some nearly so.</summary>
    private static Dictionary<(int, int), double> Probabilities(Random random, (int, int)[] universe)
    {
        double extremes = random.Pick(0, 0, 0.2) * Math.Min(1, 10.0 / (universe.Length + 1));
        return universe.ToDictionary(
            element => element,
            _ => random.Chance(extremes) ? random.Pick(0, 1, 1e-12, 1 - 1e-12) : random.NextDouble());
    }

    /// <summary>One that ends a range stays small.</summary>
    private static Dictionary<string, int> Integers(Random random, Specification problem) =>
        problem
            .Givens.Where(given => given.Arity == 0)
            .ToDictionary(
                given => given.Name,
                given =>
                    problem.Binders.Any(binder =>
                        binder.Range is var (least, most) && (Is(least, given) || Is(most, given)))
                        ? random.Pick(0, 1, 2, 2, 3, 3)
                    : random.Chance(0.15) ? random.Pick(-1, int.MinValue, int.MaxValue, 1000)
                    : random.Next(5));

    private static bool Is(Term bound, Given given) => (bound as Named)?.Name == given.Name;

    /// <summary>Those named "len" may be lengths, so they are never negative.</summary>
    private static Dictionary<(int, int), long> Numbers(Random random, Given given, (int, int)[] universe)
    {
        long scale = random.Pick(1, 2, 3, 3, 3, 5, 5, 40, 1L << 40);
        long least = given.Name == "len" ? random.Pick(0, 1) : random.Pick(0, 1, -1, -scale);
        return universe.ToDictionary(element => element, _ => random.NextInt64(least, scale + 1));
    }

    /// <summary>The scales straddle the sizes of the solver's cells.</summary>
    private static Dictionary<(int, int), long> Weights(Random random, (int, int)[] universe, bool isReal)
    {
        long scale = random.Pick(2, 2, 9, 9, 9, 60, 5000, 20_000, 400_000_000, isReal ? 3000 : 1L << 50);
        long least = random.Pick(0, 1, -scale / 2, -scale);
        return universe.ToDictionary(element => element, _ => random.NextInt64(least, scale + 1));
    }

    /// <summary>Most tuples lie on an edge or a vertex, where a formula can see them.</summary>
    private static int[][] Relation(Random random, Instance graph, int arity)
    {
        double density = random.Pick(0.15, 0.3, 0.6);
        var pairs = Enumerable
            .Range(1, graph.N)
            .Select(v => (U: v, V: v))
            .Concat(arity == 1 ? [] : [.. graph.Edges, .. graph.Edges, .. graph.Edges]);
        return
        [
            .. pairs
                .Where(_ => random.Chance(density))
                .Select(pair =>
                    random.GetItems(
                        [pair.U, arity > 1 && random.Chance(0.1) ? random.Next(1, graph.N + 1) : pair.V],
                        arity))
                .DistinctBy(tuple => string.Join(" ", tuple)),
        ];
    }
}
