using HandWritten;

namespace TreeDp.Benchmarks.Modes;

/// <summary>3-colouring from its formula against the sample's hand-written dynamic program.</summary>
internal static class HandWrittenRace
{
    public static void Run(Settings settings)
    {
        var problem = Problem.ThreeColors;
        Clock.WarmUp(graph => problem.TreeDp(graph, null, default));
        Clock.WarmUp(graph => ByHand(graph, default));
        var table = new Table(problem.Name, "graph", "answer", "generated", "hand-written", "times faster");
        var ratios = new List<double>();
        foreach (var instance in settings.Instances)
        {
            var graph = instance.Graph;
            var generated = Clock.Median(settings.Limit(), token => problem.TreeDp(graph, null, token));
            var byHand = Clock.Median(settings.Limit(), token => ByHand(graph, token));
            ratios.Add(byHand.Seconds / generated.Seconds);
            table.Row(
                instance.Name,
                Verdict.Of(problem, instance, generated.Result, byHand.Result),
                generated,
                byHand,
                Table.Ratio(ratios[^1]));
        }

        table.Row("geometric mean", "", "", "", Table.Ratio(Clock.GeometricMean(ratios)));
    }

    private static Answer ByHand(Graph<int> graph, CancellationToken token) =>
        ThreeColoring.Solve(graph, token) is { } colors
            ? new(0, [.. colors.GroupBy(pair => pair.Value, pair => pair.Key).Select(color => color.ToHashSet())])
            : Answer.None;
}
