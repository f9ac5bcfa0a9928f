namespace TreeDp.Tool.Solving;

/// <summary>What the work on one graph may take.</summary>
internal sealed record Limits(int Threads, long Memory, double? Seconds)
{
    /// <summary>Whether the user wants to see how that work is spent.</summary>
    public bool Traces { get; init; }

    /// <inheritdoc cref="SolveOptions.FinishEarly"/>
    public CancellationToken FinishEarly { get; init; }

    public bool Slicing { get; init; }

    public SliceCluster? Cluster { get; init; }

    public T WithinTimeout<T>(Func<CancellationToken, T> work)
    {
        using var timer = new CancellationTokenSource();
        if (Seconds * 1000 is < int.MaxValue and double milliseconds)
        {
            timer.CancelAfter((int)milliseconds);
        }

        try
        {
            return work(timer.Token);
        }
        catch (OperationCanceledException) when (timer.IsCancellationRequested)
        {
            throw new TimeoutException($"There was no answer within the timeout of {Seconds} s.");
        }
    }
}
