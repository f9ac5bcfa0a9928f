namespace TreeDp.Benchmarks.Modes;

/// <summary>Steiner trees from the plain formula, checked against the optima.tsv beside the files.</summary>
internal static class Steiner
{
    public static void Run(Settings settings)
    {
        var options = settings.Options();
        var limit = settings.Limit(30);
        Clock.WarmUp(graph => SteinerTree.Solve(graph, graph.Vertices.Take(8), null, options));
        var table = new Table(
            "Steiner tree",
            ["graph", "vertices", "file's width", "optimum".PadLeft(10), "time", .. Solo.StatisticsColumns]);
        int tried = 0;
        var unsolvedWidths = new List<int?>();
        foreach (var instance in settings.Instances)
        {
            var file = GraphFile.Load(instance.File);
            int? width = file.Decomposition?.Width;
            if (width < settings.Get(Settings.MinWidthOption) || width > settings.Get(Settings.MaxWidthOption))
            {
                continue;
            }

            var terminals = file.Terminals ?? throw new InvalidDataException($"{instance.File} has no terminals.");
            var run = Clock.Median(
                limit,
                token =>
                    SteinerTree.Solve(file.Graph, terminals, file.EdgeWeight, options, token)
                    ?? throw new InvalidDataException($"The terminals of {instance.File} were not connected."));
            string? known = Instance
                .ReadTable(Path.Combine(Path.GetDirectoryName(instance.File)!, "optima.tsv"))
                .FirstOrDefault(row => row["file"] == Path.GetFileName(instance.File))
                ?["optimum"];
            string verdict =
                run.Result is { } tree && !Holds(file, terminals, tree.F, tree.Value)
                    ? Verdict.Wrong("the witness does not hold")
                    : Verdict.Agree(known, run.Result?.Value);
            table.Row([
                instance.Name,
                file.Graph.VertexCount,
                width,
                verdict,
                run,
                .. Solo.Cells(run.Result?.Statistics),
            ]);
            tried++;
            unsolvedWidths.AddRange(run.Result is null ? [width] : []);
        }

        string unsolved = unsolvedWidths.Min() is int least ? $" The narrowest unsolved file has width {least}." : "";
        Table.Note($"Solved {tried - unsolvedWidths.Count} of {tried} within {limit} s each.{unsolved}");
    }

    private static bool Holds(
        GraphFile<int> file,
        IReadOnlyList<int> terminals,
        IReadOnlySet<(int, int)> edges,
        long value)
    {
        var neighbours = Shapes.Neighbours(file.Graph.Edges.Where(edges.Contains));
        var reached = terminals.Take(1).ToHashSet();
        for (var open = new Stack<int>(reached); open.TryPop(out int v);)
        {
            neighbours[v].Where(reached.Add).ToList().ForEach(open.Push);
        }

        return reached.IsSupersetOf(terminals)
            && value == edges.Sum(edge => file.EdgeWeight?.Invoke(edge.Item1, edge.Item2) ?? 1);
    }
}
