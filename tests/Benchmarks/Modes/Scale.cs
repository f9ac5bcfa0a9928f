namespace TreeDp.Benchmarks.Modes;

/// <summary>
/// Vertex cover on large graphs. The peak memory is the whole process's, with the loading of the file.
/// </summary>
internal static class Scale
{
    private const int Vertices = 1_000_000;

    public static void Run(Settings settings)
    {
        (string Name, Func<int, Graph<int>> Make)[] shapes =
        [
            ("partial-5-tree", Shapes.Partial5Tree),
            ("path", Shapes.Path),
            ("star", Shapes.Star),
            ("ladder", n => Shapes.Grid(2, n / 2)),
        ];
        var table = new Table(
            "Scale",
            "graph",
            "vertices",
            "answer",
            "width",
            "time",
            "decompose",
            "peak memory",
            "time grows",
            "memory grows");
        foreach (var (name, make) in shapes.Where(shape => settings.WantsGraph(shape.Name)))
        {
            FreshProcess.Result? tenth = null;
            foreach (int n in new[] { Vertices / 10, Vertices })
            {
                var run = Solve(make(n));
                table.Row(
                    name,
                    $"{n:N0}",
                    run.WitnessHolds ? run.Answer : Verdict.Wrong("the witness does not hold"),
                    run.Width,
                    Table.Time(run.Seconds),
                    Table.Time(run.DecompositionTime),
                    $"{run.PeakBytes >> 20} MB",
                    tenth is null ? "" : Table.Ratio(run.Seconds / tenth.Seconds),
                    tenth is null ? "" : Table.Ratio((double)run.PeakBytes / tenth.PeakBytes));
                tenth = run;
            }
        }
    }

    private static FreshProcess.Result Solve(Graph<int> graph)
    {
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(
                file,
                graph
                    .Edges.Select(edge => $"{edge.Item1} {edge.Item2}")
                    .Prepend($"p tw {graph.VertexCount} {graph.EdgeCount}"));
            return FreshProcess.Median(3, new(Problem.Cover.Name, file, Limit: 60, IsWarm: true));
        }
        finally
        {
            File.Delete(file);
        }
    }
}
