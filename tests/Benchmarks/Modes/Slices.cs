using TreeDp.Core;

namespace TreeDp.Benchmarks.Modes;

/// <summary>What slices cost in time, with a 32nd of the memory that whole tables need.</summary>
internal static class Slices
{
    private const int Shrinkage = 32;

    /// <summary>Below this, a 32nd would hardly hold the plan.</summary>
    private const long LeastMemory = 8 << 20;

    private const long MostMemory = 4L << 30;

    private static readonly (string Name, Question Ask)[] Questions =
    [
        ("count vertex-cover", (graph, options, token) => VertexCover.Count(graph, options, token)),
        ("count dominating-set", (graph, options, token) => DominatingSet.Count(graph, options, token)),
        ("probability dominating-set", (graph, options, token) => Chance(graph, options, token)),
        ("solve max-cut", (graph, options, token) => MaxCut.Solve(graph, Spin, options, token)!.Value),
        ("solve dominating-set", (graph, options, token) => DominatingSet.Solve(graph, null, options, token)!.Value),
    ];

    private static readonly SolveOptions Eager = new()
    {
        Threads = 1,
        Slicing = true,
        Optimizations = Optimizations.All | Optimizations.EagerSlices,
    };

    private delegate object Question(Graph<int> graph, SolveOptions options, CancellationToken token);

    public static void Run(Settings settings)
    {
        foreach (var (name, ask) in Questions.Where(question => settings.WantsProblem(question.Name)))
        {
            Clock.WarmUp(graph => ask(graph, new() { Threads = 1 }, default));
            Clock.WarmUp(graph => ask(graph, Eager, default));
            var table = new Table(name, "graph", "memory", "whole", "slices", "sliced", "ratio");
            foreach (var instance in settings.Instances)
            {
                Compare(table, instance, ask, settings.Limit());
            }
        }
    }

    /// <summary>To the digits on which any two orders of summing agree.</summary>
    private static string Chance(Graph<int> graph, SolveOptions options, CancellationToken token) =>
        $"{RandomDomination.Probability(graph, _ => 0.9, options, token):E9}";

    private static long Spin(int u, int v) => (((u * 7919L) + (v * 104729L)) % 201) - 100;

    /// <summary>Raises the limit by √2 until whole tables fit, and slices in a 32nd of the one before.</summary>
    private static void Compare(Table table, Instance instance, Question ask, double limit)
    {
        double refused = 0;
        double memory = LeastMemory;
        Timed<object> whole;
        while (
            (whole = Time(limit, new() { MemoryLimit = (long)memory, Threads = 1 })).GaveUp == "memory"
            && memory < MostMemory)
        {
            refused = memory;
            memory *= Math.Sqrt(2);
        }

        if (refused == 0 || whole.Result is null)
        {
            table.Row(instance.Name, whole.Result is null ? "" : $"< {LeastMemory >> 20} MB", whole, "", "", "");
            return;
        }

        string slices = "";
        var options = new SolveOptions
        {
            MemoryLimit = (long)(refused / Shrinkage),
            Threads = 1,
            Slicing = true,
            Trace = part =>
                slices = part.Strategy.Split(' ') is [var count, .., "slices" or "slice"] && char.IsDigit(count[0])
                    ? count
                    : slices,
        };
        var sliced = Time(Shrinkage * limit / 8, options);
        Verdict.Agree($"{whole.Result}", sliced.Result);
        string ratio = sliced.Result is null ? "" : Table.Ratio(sliced.Seconds / whole.Seconds);
        table.Row(instance.Name, $"{refused / (1 << 20):0} MB", whole, slices, sliced, ratio);

        Timed<object> Time(double seconds, SolveOptions options)
        {
            var started = Environment.CpuUsage.TotalTime;
            var run = Clock.Once(seconds, token => ask(instance.Graph, options, token));
            return run with { Seconds = (Environment.CpuUsage.TotalTime - started).TotalSeconds };
        }
    }
}
