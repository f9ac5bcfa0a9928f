using System.Diagnostics;

namespace TreeDp.Tool.Solving;

/// <summary>A search for a decomposition of the least width. If it meets a limit, the best so far remains.</summary>
internal sealed class ExactWidth(Limits limits, Action<SolveProgress> listen) : IProgress<SolveProgress>, IDisposable
{
    private readonly CancellationTokenSource timer = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private SolveProgress? latest;

    /// <summary>The narrowest decomposition found, and why it is not proved the narrowest, if it is not.</summary>
    public (TreeDecomposition<string> Best, Failure? Failure) Search(Graph<string> graph)
    {
        var options = new SolveOptions
        {
            Threads = limits.Threads,
            MemoryLimit = limits.Memory,
            Progress = this,
        };
        try
        {
            return (TreeDecomposition.ComputeExact(graph, options, timer.Token), null);
        }
        catch (OperationCanceledException) when (latest is not null)
        {
            return Stopped(latest, $"The timeout of {limits.Seconds} s has passed.");
        }
        catch (MemoryLimitException) when (latest is not null)
        {
            return Stopped(latest, "The search needs more --memory.");
        }
    }

    public void Report(SolveProgress value)
    {
        // The timer is set only now, so that there is always a decomposition to write.
        if (latest is null && (limits.Seconds * 1000) - clock.ElapsedMilliseconds is < int.MaxValue and double left)
        {
            timer.CancelAfter((int)Math.Max(left, 0));
        }

        latest = value;
        listen(value);
    }

    public void Dispose() => timer.Dispose();

    private static (TreeDecomposition<string>, Failure?) Stopped(SolveProgress last, string reason)
    {
        string message =
            $"{reason} The treewidth is at least {last.WidthLowerBound} and at most {last.Width}; "
            + $"the decomposition written has width {last.Width}.";
        var failure = last.WidthLowerBound < last.Width ? new Failure(ExitCode.Limit, message) : null;
        return ((TreeDecomposition<string>)last.Decomposition!, failure);
    }
}
