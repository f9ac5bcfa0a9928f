using System.Numerics;

namespace TreeDp.Benchmarks.Modes;

/// <summary>Reproduces the exact numbers of models in counts.tsv.</summary>
internal static class Counts
{
    public static void Run(Settings settings)
    {
        if (Repository.MissingData is { } missing)
        {
            throw new IOException(missing);
        }

        var options = settings.Options();
        Clock.WarmUp(graph => VertexCover.Count(graph, options));
        var table = new Table("Counts", "graph", "problem".PadLeft(17), "models", "count".PadLeft(20), "time");
        foreach (
            var row in Instance
                .ReadTable(Repository.Data("counts.tsv"))
                .Where(row => settings.WantsProblem(row["problem"]) && settings.WantsGraph(row["graph"])))
        {
            var graph = row["graph"].Split('-', 'x') is ["grid", var rows, var columns]
                ? Shapes.Grid(int.Parse(rows, provider: null), int.Parse(columns, provider: null))
                : Graph.Load(Repository.Data($"graphs/narrow/{row["graph"]}.gr"));
            var run = Clock.Median<object>(
                settings.Limit(10),
                token => Count(row["problem"], row["models"], graph, options, token));
            string count = Verdict.Agree(row["count"], run.Result);
            table.Row(
                row["graph"],
                row["problem"],
                row["models"],
                count.Length > 20 && count == row["count"] ? $"{count[..6]}… {count.Length} digits" : count,
                run);
        }
    }

    private static BigInteger Count(
        string problem,
        string models,
        Graph<int> graph,
        SolveOptions options,
        CancellationToken token) =>
        (problem, models) switch
        {
            ("vertex-cover", "all") => VertexCover.Count(graph, options, token),
            ("vertex-cover", "optimal") => VertexCover.CountOptimal(graph, null, options, token),
            ("3-coloring", "all") => Coloring.Count(graph, options, token),
            ("dominating-set", "all") => DominatingSet.Count(graph, options, token),
            ("spanning-tree", "all") => SpanningTree.Count(graph, options, token),
            ("hamiltonian-cycle", "all") => HamiltonianCycle.Count(graph, options, token),
            ("longest-cycle", "all") => LongestCycle.Count(graph, options, token),
            _ => throw new InvalidDataException(
                $"counts.tsv asks for {models} models of {problem}, which this benchmark does not count."),
        };
}
