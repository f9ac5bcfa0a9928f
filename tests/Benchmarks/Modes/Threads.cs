namespace TreeDp.Benchmarks.Modes;

/// <summary>What more threads gain on long solves and cost on short ones. The solution must be the same.</summary>
internal static class Threads
{
    public static void Run(Settings settings)
    {
        var runs = new List<(double One, double Many)>();
        foreach (var problem in settings.Problems)
        {
            Clock.WarmUp(graph => problem.TreeDp(graph, settings.Options(), default));
            var table = new Table(
                problem.Name,
                "graph",
                "answer",
                "1 thread",
                $"{settings.Threads} threads",
                "times faster");
            foreach (var instance in settings.Instances)
            {
                var graph = instance.Graph;
                var many = Clock.Median(settings.Limit(), token => problem.TreeDp(graph, settings.Options(), token));
                if (many.Result is null)
                {
                    table.Row(instance.Name, "", "", many, "");
                    continue;
                }

                var one = Clock.Median(
                    settings.Threads * settings.Limit(),
                    token => problem.TreeDp(graph, settings.Options(threads: 1), token));
                bool same =
                    one.Result is null
                    || one.Result.Sets.Zip(many.Result.Sets).All(pair => pair.First.SetEquals(pair.Second));
                table.Row(
                    instance.Name,
                    same
                        ? Verdict.Of(problem, instance, one.Result, many.Result)
                        : Verdict.Wrong("the solutions differ"),
                    one,
                    many,
                    Table.Ratio(one.Seconds / many.Seconds));
                runs.Add((one.Seconds, many.Seconds));
            }
        }

        var summary = new Table("Geometric means", "time on 1 thread", "solves", "times faster");
        foreach (
            var group in runs.OrderBy(run => run.One)
                .GroupBy(run =>
                    run.One < 0.01 ? "under 10 ms"
                    : run.One <= 1 ? "10 ms to 1 s"
                    : "over 1 s"))
        {
            summary.Row(
                group.Key,
                group.Count(),
                Table.Ratio(Clock.GeometricMean(group.Select(run => run.One / run.Many))));
        }
    }
}
