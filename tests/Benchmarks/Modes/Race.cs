namespace TreeDp.Benchmarks.Modes;

/// <summary>TreeDp against CP-SAT, from the loaded graph to the witness, in a warm process.</summary>
internal static class Race
{
    public static void Run(Settings settings)
    {
        var folders = settings.Folders;
        foreach (var problem in settings.Problems)
        {
            Clock.WarmUp(graph => problem.CpSat(graph, default));
            Clock.WarmUp(graph => problem.TreeDp(graph, settings.Options(), default));
        }

        Heat[] heats =
        [
            .. folders.SelectMany(folder => settings.Problems.Select(problem => RunHeat(settings, problem, folder))),
        ];

        var summary = new Table(
            "Geometric means",
            "problem",
            "graphs",
            "times faster",
            "solved by TreeDp",
            "solved by CP-SAT");
        foreach (var heat in heats)
        {
            summary.Row(
                heat.Problem,
                heat.Folder,
                Table.Ratio(heat.Mean),
                $"{heat.SolvedByTreeDp} of {heat.Ratios.Count}",
                $"{heat.SolvedByCpSat} of {heat.Ratios.Count}");
        }

        if (settings.Get(Settings.ChartOption) is { } path)
        {
            Chart.Save(path, heats, settings.Limit());
        }
    }

    private static Heat RunHeat(Settings settings, Problem problem, IGrouping<string, Instance> folder)
    {
        var table = new Table(
            $"{problem.Name}, {folder.Key}",
            "graph",
            "answer",
            "width",
            "TreeDp",
            "CP-SAT",
            "times faster");
        var runs = new List<(Timed<Answer> Ours, Timed<Answer> Theirs)>();
        foreach (var instance in folder)
        {
            var graph = instance.Graph;
            var options = settings.Options();
            var ours = Clock.Median(settings.Limit(), token => problem.TreeDp(graph, options, token));
            var theirs = Clock.Median(settings.Limit(), token => problem.CpSat(graph, token));
            table.Row(
                instance.Name,
                Verdict.Of(problem, instance, ours.Result, theirs.Result),
                ours.Result?.Statistics?.Width,
                ours,
                theirs,
                Table.Ratio(theirs.Seconds / ours.Seconds));
            runs.Add((ours, theirs));
        }

        var heat = new Heat(
            problem.Name,
            folder.Key,
            [.. runs.Select(run => run.Theirs.Seconds / run.Ours.Seconds)],
            runs.Count(run => run.Ours.GaveUp is null),
            runs.Count(run => run.Theirs.GaveUp is null));
        table.Row(
            "geometric mean",
            "",
            "",
            Table.Time(Clock.GeometricMean(runs.Select(run => run.Ours.Seconds))),
            Table.Time(Clock.GeometricMean(runs.Select(run => run.Theirs.Seconds))),
            Table.Ratio(heat.Mean));
        return heat;
    }
}
