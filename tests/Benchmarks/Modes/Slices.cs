using TreeDp.Core;

namespace TreeDp.Benchmarks.Modes;

/// <summary>What slices cost in time, with a 32nd of the memory that whole tables need.</summary>
internal static class Slices
{
    private const int Shrinkage = 32;

    /// <summary>Below this, a 32nd would hardly hold the plan.</summary>
    private const long LeastMemory = 8 << 20;

    private const long MostMemory = 2L << 30;
    private const int MostSlowdown = 3;

    private static readonly (string Name, Question Ask)[] Questions =
    [
        ("count vertex-cover", (graph, options, token) => VertexCover.Count(graph, options, token)),
        ("count dominating-set", (graph, options, token) => DominatingSet.Count(graph, options, token)),
        ("probability dominating-set", Chance),
        ("solve max-cut", (graph, options, token) => MaxCut.Solve(graph, Spin, options, token)!.Value),
        ("solve odd-cycles", (graph, options, token) => OddCycles.Solve(graph, null, options, token)!.Value),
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

    /// <summary>Finds to √2 the least limit that suits whole tables, and slices in a 32nd of the next below.</summary>
    private static void Compare(Table table, Instance instance, Question ask, double limit)
    {
        var whole = Time(limit, new() { MemoryLimit = MostMemory, Threads = 1 });
        if (whole.Result is null || Fits(LeastMemory))
        {
            table.Row(instance.Name, whole.Result is null ? "" : $"< {LeastMemory >> 20} MB", whole, "", "", "");
            return;
        }

        double refused = LeastMemory;
        for (double enough = MostMemory; enough > 1.5 * refused;)
        {
            double middle = Math.Sqrt(refused * enough);
            (refused, enough) = Fits(middle) ? (refused, middle) : (middle, enough);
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

        // With too little memory a solve may also try other ways for long, which is no better than a refusal.
        bool Fits(double memory) =>
            Time(0.5 + (MostSlowdown * whole.Seconds), new() { MemoryLimit = (long)memory, Threads = 1 }).Result
                is not null;

        Timed<object> Time(double seconds, SolveOptions options)
        {
            var started = Environment.CpuUsage.TotalTime;
            var run = Clock.Once(seconds, token => ask(instance.Graph, options, token));
            return run with { Seconds = (Environment.CpuUsage.TotalTime - started).TotalSeconds };
        }
    }
}
