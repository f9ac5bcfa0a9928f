using System.Diagnostics;
using TreeDp.Tool.Output;

namespace TreeDp.Tool.Solving;

/// <summary>One question about one graph, within the limits and with a progress bar.</summary>
internal sealed class Attempt(Instance instance, Limits limits, Terminal terminal)
{
    private SolveProgress? prediction;
    private CancellationTokenSource? stopAtTables;

    /// <summary>Why the run of the last prediction could not have ended with an answer, if that was found.</summary>
    public MemoryLimitException? Refusal { get; private set; }

    public Answer Ask(Question question)
    {
        long start = Stopwatch.GetTimestamp();
        var result = limits.WithinTimeout(token => Run(question, token));
        return new(instance, result, prediction?.Width ?? 0, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    /// <summary>Runs up to where the tables would be filled. Null if the answer came without them.</summary>
    public SolveProgress? Predict(Question question) =>
        limits.WithinTimeout(token =>
        {
            using var stop = stopAtTables = CancellationTokenSource.CreateLinkedTokenSource(token);
            try
            {
                Run(question, stop.Token);
            }
            catch (Exception exception)
                when (prediction is not null && exception is OperationCanceledException or MemoryLimitException)
            {
                // The prediction is all that was wanted.
                Refusal = exception as MemoryLimitException;
            }

            return prediction;
        });

    /// <summary>If slices are allowed, their prediction follows that of whole tables which do not fit.</summary>
    private bool IsFinal(SolveProgress progress) =>
        !limits.Slicing || progress.PredictedSlices > 0 || progress.PredictedBytes <= limits.Memory;

    private Result Run(Question question, CancellationToken cancellationToken)
    {
        // A bar would be drawn over the lines of a trace.
        using var bar = limits.Traces ? null : new ProgressBar(terminal, instance.Path);
        var listener = new Listener(progress =>
        {
            if (progress.Phase == SolvePhase.Search)
            {
                bar?.Show(Standing(progress));
                (limits.Traces ? terminal.Error : null)?.WriteLine($"trace: {Standing(progress)}");
            }

            bar?.Report(progress);
            if (progress.Phase == SolvePhase.Tables)
            {
                prediction = progress;
                (IsFinal(progress) ? stopAtTables : null)?.Cancel();
            }
        });
        return question(
            instance,
            new()
            {
                Decomposition = instance.Decomposition,
                Threads = limits.Threads,
                MemoryLimit = limits.Memory,
                Slicing = limits.Slicing,
                Cluster = limits.Cluster,
                Progress = listener,
                FinishEarly = limits.FinishEarly,
                Trace = limits.Traces ? attempt => terminal.Error.WriteLine($"trace: {attempt}") : null,
            },
            cancellationToken);
    }

    private string Standing(SolveProgress progress) =>
        (progress.Value is { } value ? $"best {instance.UnscaleFigure(value)}" : "no solution yet")
        + $", bound {instance.UnscaleFigure(progress.Bound!.Value)}";

    /// <summary>Unlike <see cref="Progress{T}"/>, it hears a report before the solve goes on.</summary>
    private sealed class Listener(Action<SolveProgress> listen) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => listen(value);
    }
}
