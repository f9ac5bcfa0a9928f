namespace TreeDp.Benchmarks.Modes;

/// <summary>The widths of the first heuristic and of a search, beside the known treewidths.</summary>
internal static class Widths
{
    public static void Run(Settings settings)
    {
        const double NoLimit = 1e6;
        double effort = settings.Get(Settings.EffortOption);
        Clock.WarmUp(graph => TreeDecomposition.Compute(graph, 0.01));
        var table = new Table(
            "Widths",
            "graph",
            "vertices",
            "treewidth",
            "effort 0",
            "time",
            $"effort {effort}",
            "time");
        var excesses = new List<int>();
        foreach (var instance in settings.Instances)
        {
            var graph = instance.Graph;
            var first = Clock.Median(NoLimit, token => TreeDecomposition.Compute(graph, 0, token));
            var best = Clock.Once(NoLimit, token => TreeDecomposition.Compute(graph, effort, token));
            string? treewidth = instance.Known("treewidth");
            table.Row(
                instance.Name,
                graph.VertexCount,
                treewidth,
                first.Result?.Width,
                first,
                best.Result?.Validate(graph) is { } fault ? Verdict.Wrong(fault) : best.Result?.Width,
                best);
            if (treewidth is not null && best.Result is not null)
            {
                excesses.Add(best.Result.Width - int.Parse(treewidth, provider: null));
            }
        }

        int met = excesses.Count(excess => excess == 0);
        int near = excesses.Count(excess => excess <= 1);
        Table.Note($"Of {excesses.Count} known treewidths, {met} are met and {near} are within 1.");
    }
}
