namespace TreeDp.Benchmarks.Modes;

/// <summary>The time to prove treewidths, and how far the heuristic's widths are above them.</summary>
internal static class ExactWidths
{
    private const long MemoryLimit = 3L << 30;

    public static void Run(Settings settings)
    {
        double effort = settings.Get(Settings.EffortOption);
        var published = Instance.ReadTable(Repository.Data("treewidth.tsv")).ToDictionary(row => row["name"]);
        Clock.WarmUp(graph => TreeDecomposition.ComputeExact(graph));
        var table = new Table(
            "Exact treewidth",
            "graph",
            "vertices",
            "treewidth",
            "time",
            "effort 0",
            $"effort {effort}");
        var times = new List<double>();
        var firstExcesses = new List<int>();
        var excesses = new List<int>();
        foreach (var instance in settings.Instances)
        {
            var graph = instance.Graph;
            var bounds = new LatestBounds();
            var options = new SolveOptions
            {
                Threads = settings.Threads,
                MemoryLimit = MemoryLimit,
                Progress = bounds,
            };
            var exact = Clock.Once(settings.Limit(), token => TreeDecomposition.ComputeExact(graph, options, token));
            int first = TreeDecomposition.Compute(graph, 0).Width;
            int best = TreeDecomposition.Compute(graph, effort).Width;
            string name = Path.GetFileNameWithoutExtension(instance.Name);
            string? known = published.GetValueOrDefault(name)?["treewidth"] ?? instance.Known("treewidth");
            string? answer =
                exact.Result is null ? bounds.Text
                : exact.Result.Validate(graph) is { } fault ? Verdict.Wrong(fault)
                : Verdict.Agree(known, exact.Result.Width);
            table.Row(name, graph.VertexCount, answer, exact, first, best);
            if (exact.Result is { Width: var treewidth })
            {
                times.Add(exact.Seconds);
                firstExcesses.Add(first - treewidth);
                excesses.Add(best - treewidth);
            }
        }

        Table.Note($"{times.Count} of {settings.Instances.Count} treewidths are proved.");
        if (times.Count > 0)
        {
            Table.Note($"The mean is {Table.Time(Clock.GeometricMean(times))}, the most {Table.Time(times.Max())}.");
            Table.Note($"Effort 0 {Describe(firstExcesses)}. Effort {effort} {Describe(excesses)}.");
        }
    }

    private static string Describe(List<int> excesses) =>
        $"meets {excesses.Count(excess => excess == 0)}, is 1 above {excesses.Count(excess => excess == 1)}, "
        + $"and is at most {excesses.Max()} above";

    private sealed class LatestBounds : IProgress<SolveProgress>
    {
        public string? Text { get; private set; }

        public void Report(SolveProgress value) => Text = $"{value.WidthLowerBound} to {value.Width}";
    }
}
