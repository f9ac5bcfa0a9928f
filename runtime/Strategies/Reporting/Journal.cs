using System.Diagnostics;
using TreeDp.Decomposition;
using TreeDp.Engines;
using TreeDp.Model;

namespace TreeDp.Strategies.Reporting;

/// <summary>
/// The record of one solve, for the caller: its progress, its trace and its statistics. No strategy reads it.
/// </summary>
internal sealed class Journal(IProgress<SolveProgress>? progress, Action<SolveAttempt>? trace)
{
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly List<SolveAttempt> attempts = [];
    private SolveAttempt[] published = [];
    private bool hasDecomposed;
    private bool hasAnnouncedWidth;
    private int depth;
    private double predictedSeconds;
    private double predictedSlices;
    private TimeSpan decompositionTime;
    private TimeSpan? filledAt;
    private long largestTable;
    private long totalStates;

    /// <summary>Hears the seconds and the bytes that each new plan is expected to take.</summary>
    public event Action<double, double>? Announced;

    /// <summary>Hears of a search that has more to show on its way than a forecast.</summary>
    public Action<Interim>? Approaching { get; set; }

    public TimeSpan Now => Stopwatch.GetElapsedTime(start);

    /// <summary>The width of the last tree for the caller's whole graph, once there is one.</summary>
    public int? Width { get; set; }

    /// <summary>What the tables were expected to need.</summary>
    public double PredictedBytes { get; private set; }

    /// <summary>When the last tables were full.</summary>
    public TimeSpan FilledAt => filledAt ??= Now;

    /// <summary>For a pass that is meant to end the solve.</summary>
    public PassListener Listener =>
        progress is null || depth > 0 ? Trial : new(fraction => Report(SolvePhase.Tables, fraction), Finish);

    /// <summary>For a pass that may be abandoned, so that its progress means nothing.</summary>
    public PassListener Trial => new(null, Note);

    public EliminationTree Decomposing(Func<EliminationTree> decompose)
    {
        if (!hasDecomposed)
        {
            hasDecomposed = true;
            progress?.Report(new() { Phase = SolvePhase.Decomposition });
        }

        var started = Now;
        var tree = decompose();
        decompositionTime += Now - started;
        return tree;
    }

    /// <summary>Runs the solve of a part. Its attempts are indented in the trace, and report no progress.</summary>
    public Outcome Nested(Func<Outcome> solve)
    {
        depth++;
        try
        {
            return solve();
        }
        finally
        {
            depth--;
        }
    }

    public void Announce(double nanoseconds, double bytes)
    {
        predictedSeconds = nanoseconds / 1e9;
        PredictedBytes = bytes;
        hasAnnouncedWidth = Width is not null;
        Announced?.Invoke(predictedSeconds, bytes);
        Report(SolvePhase.Tables, 0);
    }

    /// <summary>Tells progress of the width, if no plan for tables has.</summary>
    public void AnnounceWidth()
    {
        if (!hasAnnouncedWidth && Width is not null)
        {
            Announce(0, 0);
        }
    }

    /// <summary>The memory that was announced for the whole tables stands.</summary>
    public void AnnounceSlices(double count, double nanoseconds)
    {
        predictedSlices = Math.Max(1, Math.Round(count));
        Announce(nanoseconds, PredictedBytes);
    }

    public void Record(string strategy, string outcome, double work, TimeSpan started)
    {
        attempts.Add(new(strategy, outcome, (long)work, Now - started, depth));
        trace?.Invoke(attempts[^1]);
    }

    /// <summary>Records a part of an attempt that is still running.</summary>
    public void RecordPart(string part, string outcome, double work, TimeSpan started)
    {
        depth++;
        Record(part, outcome, work, started);
        depth--;
    }

    /// <summary>The statistics of a solution whose reading began at this time.</summary>
    public SolveStatistics Statistics(TimeSpan started) =>
        new()
        {
            Width = Width ?? 0,
            LargestTable = largestTable,
            TotalStates = totalStates,
            DecompositionTime = decompositionTime,
            TableTime = FilledAt > decompositionTime ? FilledAt - decompositionTime : TimeSpan.Zero,
            WitnessTime = Now - started,
            Attempts = published.Length == attempts.Count ? published : published = [.. attempts],
        };

    private void Note(long largest, long total)
    {
        largestTable = largest;
        totalStates = total;
        filledAt = Now;
    }

    private void Finish(long largest, long total)
    {
        Note(largest, total);
        Report(SolvePhase.Witness, 0);
    }

    private void Report(SolvePhase phase, double fraction) =>
        progress?.Report(
            new()
            {
                Phase = phase,
                Fraction = fraction,
                Width = Width ?? 0,
                PredictedSeconds = predictedSeconds,
                PredictedBytes = PredictedBytes,
                PredictedSlices = predictedSlices,
            });
}
