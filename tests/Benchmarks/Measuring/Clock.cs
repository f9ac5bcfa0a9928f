using System.Diagnostics;

namespace TreeDp.Benchmarks.Measuring;

/// <summary>A result and its time. A run that gave up has no result, and counts as the limit.</summary>
internal sealed record Timed<T>(T? Result, double Seconds, string? GaveUp = null)
    where T : class
{
    public override string ToString() => GaveUp ?? Table.Time(Seconds);
}

/// <summary>Times every solver in the same way.</summary>
internal static class Clock
{
    private const double SecondsOfRepeats = 0.5;
    private const int MostRepeats = 25;

    /// <summary>The median of as many runs as fit in half a second, from 1 to 25.</summary>
    public static Timed<T> Median<T>(double limit, Func<CancellationToken, T> solve)
        where T : class
    {
        GC.Collect();
        var runs = new List<Timed<T>>();
        while (runs.Count < MostRepeats && runs.Sum(run => run.Seconds) < Math.Min(SecondsOfRepeats, limit))
        {
            runs.Add(Once(limit, solve));
        }

        return runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2);
    }

    public static Timed<T> Once<T>(double limit, Func<CancellationToken, T> solve)
        where T : class
    {
        using var source = new CancellationTokenSource(TimeSpan.FromSeconds(limit));
        long start = Stopwatch.GetTimestamp();
        try
        {
            var result = solve(source.Token);
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            return seconds <= limit ? new(result, seconds) : new(null, limit, "timeout");
        }
        catch (OperationCanceledException)
        {
            return new(null, limit, "timeout");
        }
        catch (MemoryLimitException)
        {
            return new(null, limit, "memory");
        }
    }

    /// <summary>Solves a few made-up graphs for a second, so that the JIT has finished with the code.</summary>
    public static void WarmUp(Action<Graph<int>> solve)
    {
        Graph<int>[] graphs = [Shapes.Partial5Tree(30), Shapes.Grid(4, 5), Shapes.Path(200)];
        for (var watch = Stopwatch.StartNew(); watch.Elapsed.TotalSeconds < 1;)
        {
            Array.ForEach(graphs, solve);
        }
    }

    public static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));
}
