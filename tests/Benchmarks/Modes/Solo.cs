namespace TreeDp.Benchmarks.Modes;

/// <summary>TreeDp alone, to see where its time goes and what each optimisation gains.</summary>
internal static class Solo
{
    public static readonly string[] StatisticsColumns =
    [
        "width",
        "largest table",
        "all states",
        "decompose",
        "tables",
        "witness",
    ];

    public static object?[] Cells(SolveStatistics? statistics) =>
        [
            statistics?.Width,
            $"{statistics?.LargestTable:N0}",
            $"{statistics?.TotalStates:N0}",
            Table.Time(statistics?.DecompositionTime),
            Table.Time(statistics?.TableTime),
            Table.Time(statistics?.WitnessTime),
        ];

    public static void Run(Settings settings)
    {
        var options = settings.Options();
        foreach (var problem in settings.Problems)
        {
            Clock.WarmUp(graph => problem.TreeDp(graph, options, default));
            foreach (var folder in settings.Folders)
            {
                var table = new Table(
                    $"{problem.Name}, {folder.Key}",
                    ["graph", "answer", "time", .. StatisticsColumns]);
                var runs = new List<Timed<Answer>>();
                foreach (var instance in folder)
                {
                    var graph = instance.Graph;
                    var run = Clock.Median(settings.Limit(), token => problem.TreeDp(graph, options, token));
                    table.Row([
                        instance.Name,
                        Verdict.Of(problem, instance, run.Result),
                        run,
                        .. Cells(run.Result?.Statistics),
                    ]);
                    runs.Add(run);
                }

                Table.Note(
                    $"Solved {runs.Count(run => run.GaveUp is null)} of {runs.Count}; "
                        + $"geometric mean {Table.Time(Clock.GeometricMean(runs.Select(run => run.Seconds)))}.");
            }
        }
    }
}
