using System.Numerics;
using TreeDp.Core;

namespace TreeDp.Benchmarks.Modes;

/// <summary>The questions about all models: what a pass down adds, and what it and dense counting save.</summary>
internal static class AllModels
{
    /// <summary>CP-SAT solves again for so many vertices, evenly spread, and their mean time stands for all.</summary>
    private const int VerticesTried = 4;

    /// <summary>With these, a solve fills the same whole tables as the pass up of what-if.</summary>
    private const Optimizations WholeTables =
        Optimizations.DenseTables | Optimizations.MergedLabels | Optimizations.LabelOrder | Optimizations.DroppedTables;

    private delegate object? Question(Graph<int> graph, CancellationToken token);

    public static void RunPassDown(Settings settings)
    {
        var options = settings.Options();
        var whole = new SolveOptions { Threads = settings.Threads, Optimizations = WholeTables };
        Compare(
            settings,
            "dominating-set-marginals",
            ("Marginals", (graph, token) => DominatingSet.Marginals(graph, options, token)),
            ("Count", (graph, token) => DominatingSet.Count(graph, options, token)));
        Compare(
            settings,
            "random-domination",
            ("Marginals", (graph, token) => RandomDomination.Marginals(graph, _ => 0.9, options, token)),
            ("Probability", (graph, token) => RandomDomination.Probability(graph, _ => 0.9, options, token)));
        Compare(
            settings,
            "supply",
            ("Marginals", (graph, token) =>
                Supply.Marginals(graph, [1], graph.Vertices, (_, _) => 0.99, options, token)),
            ("Probability", (graph, token) =>
                Supply.Probability(graph, [1], graph.Vertices, (_, _) => 0.99, options, token)));
        Compare(
            settings,
            "dominating-set-what-if",
            ("WhatIf", (graph, token) => DominatingSet.WhatIf(graph, Weights(graph), options, token)),
            ("Solve", (graph, token) => DominatingSet.Solve(graph, Weights(graph), whole, token)));
    }

    public static void RunCounts(Settings settings)
    {
        var options = settings.Options();
        var sparse = new SolveOptions
        {
            Threads = settings.Threads,
            Optimizations = options.Optimizations & ~Optimizations.DenseTables,
        };
        Compare(
            settings,
            "independent-set",
            ("sparse only", (graph, token) => IndependentSet.Count(graph, sparse, token)),
            ("Count", (graph, token) => IndependentSet.Count(graph, options, token)));
        Compare(
            settings,
            "dominating-set",
            ("sparse only", (graph, token) => DominatingSet.Count(graph, sparse, token)),
            ("Count", (graph, token) => DominatingSet.Count(graph, options, token)));
    }

    public static void RunWhatIf(Settings settings)
    {
        var options = settings.Options();
        Clock.WarmUp(graph => DominatingSet.WhatIf(graph, Weights(graph), options));
        var table = new Table("What if, for weighted dominating set", "graph", "WhatIf", "CP-SAT", "ratio", "checked");
        var ratios = new List<double>();
        foreach (var instance in settings.Instances)
        {
            var graph = instance.Graph;
            var weight = Weights(graph);
            var ours = Clock.Median(settings.Limit(), token => DominatingSet.WhatIf(graph, weight, options, token)!);
            var optimum = DominatingSet.Solve(graph, weight, options)!.S;
            double seconds = 0;
            string verdict = "";
            for (int i = 0; i < VerticesTried; i++)
            {
                // One of the two values is the optimum, which needs no further solve.
                int vertex = graph.Vertices[((2 * i) + 1) * graph.VertexCount / (2 * VerticesTried)];
                bool isIn = !optimum.Contains(vertex);
                var theirs = Clock.Once(settings.Limit(), token =>
                    CpSatModels.DominatingSet(graph, weight, (vertex, isIn), token));
                var values = ours.Result?.S[vertex];
                seconds += theirs.Seconds * graph.VertexCount / VerticesTried;
                verdict +=
                    Verdict.Agree(
                        null,
                        values is null ? null : new Answer(isIn ? values.Value.In : values.Value.Out, []),
                        theirs.Result
                    ) + " ";
            }

            ratios.Add(seconds / ours.Seconds);
            table.Row(instance.Name, ours, Table.Time(seconds), Table.Ratio(ratios[^1]), verdict.Trim());
        }

        table.Row("mean", "", "", Table.Ratio(Clock.GeometricMean(ratios)));
    }

    /// <summary>From 1 to 100, and the same in every run.</summary>
    private static Func<int, long> Weights(Graph<int> graph) =>
        vertex => 1 + ((vertex + graph.VertexCount) * 7919L % 101 % 100);

    /// <summary>The ratio of two times, on the graphs where one of them is within the limit.</summary>
    private static void Compare(Settings settings, string problem, params (string Name, Question Ask)[] pair)
    {
        if (!settings.WantsProblem(problem))
        {
            return;
        }

        Clock.WarmUp(graph => Array.ForEach(pair, each => each.Ask(graph, CancellationToken.None)));
        var table = new Table(problem, "graph", pair[0].Name, pair[1].Name, "ratio");
        var ratios = new List<double>();
        foreach (var instance in settings.Instances)
        {
            var runs = Array.ConvertAll(pair, each =>
                Clock.Median(settings.Limit(), token => each.Ask(instance.Graph, token)!));
            if (runs is [{ Result: BigInteger first }, { Result: BigInteger second }] && first != second)
            {
                Table.Note(Verdict.Wrong($"the counts of {instance.Name} differ"));
            }

            bool isTold = runs.Any(run => run.GaveUp is null);
            ratios.AddRange(isTold ? [runs[0].Seconds / runs[1].Seconds] : []);
            table.Row(instance.Name, runs[0], runs[1], isTold ? Table.Ratio(ratios[^1]) : "");
        }

        table.Row("mean", "", "", ratios is [] ? "" : Table.Ratio(Clock.GeometricMean(ratios)));
    }
}
