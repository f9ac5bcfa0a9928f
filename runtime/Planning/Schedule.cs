using System.Runtime.CompilerServices;

namespace TreeDp.Planning;

/// <summary>Fills the tables of a plan, one step at a time.</summary>
internal interface IStepFiller
{
    /// <summary>Fills the table of one step, whose inputs are ready.</summary>
    /// <param name="index">The step.</param>
    /// <param name="worker">The number of the calling thread, below <see cref="Schedule.Workers"/>.</param>
    /// <param name="alone">
    /// Whether no other step is running, so that this one may use <see cref="Schedule.Share"/>.
    /// </param>
    void Fill(int index, int worker, bool alone);
}

/// <summary>
/// Runs a plan without recursion: first its light subtrees side by side, and then the trunk,
/// whose large steps share out their own work. No table depends on who fills it.
/// </summary>
internal sealed class Schedule(Plan plan, Forecast forecast, Resources resources, Action<double>? report)
{
    private const double NanosecondsWorthThreads = 3e6;
    private const int PiecesPerWorker = 16;
    private readonly CancellationToken cancellationToken = resources.CancellationToken;
    private readonly Lock gate = new();
    private double done;
    private double reported;
    private WorkerPool? pool;

    public int Workers { get; } =
        resources.Allows(Optimizations.Eager) ? Math.Min(resources.Threads, 4)
        : forecast.Nanoseconds < NanosecondsWorthThreads ? 1
        : Math.Min(resources.Threads, Environment.ProcessorCount);

    /// <summary>How many times the plan is gone through, for the reports of progress.</summary>
    public int Passes { get; init; } = 1;

    /// <summary>Whether to share out even the smallest step.</summary>
    public bool IsEager { get; } = resources.Allows(Optimizations.Eager);

    public void Run(IStepFiller filler)
    {
        var pieces = Workers > 1 ? LightSubtrees() : [];
        if (pieces.Count > 0)
        {
            // The last pieces are next to the root, and tend to be the heavy ones.
            Share(pieces.Count, (piece, worker) => Run(filler, pieces[piece], worker, alone: false));
        }

        int next = 0;
        for (int piece = pieces.Count - 1; piece >= 0; next = pieces[piece--].End)
        {
            Run(filler, (next, pieces[piece].First), 0, alone: true);
        }

        Run(filler, (next, plan.Count), 0, alone: true);
    }

    /// <inheritdoc cref="WorkerPool.Share"/>
    public void Share(int count, Action<int, int> work) => (pool ??= new(Workers)).Share(count, work);

    /// <summary>Ends the work of this thread if the caller has cancelled, or another thread has failed.</summary>
    [MethodImpl(Jit.Inline)]
    public void Check()
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (pool is { HasFailed: true })
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>Counts a step as done in one pass.</summary>
    [MethodImpl(Jit.Inline)]
    public void Passed(int index)
    {
        if (report is not null)
        {
            Advance(forecast.Between(index, index + 1) / forecast.Nanoseconds);
        }
    }

    /// <summary>Counts a share of one pass as done.</summary>
    public void Advance(double share)
    {
        if (report is null)
        {
            return;
        }

        lock (gate)
        {
            done += share / Passes;
            if (done >= reported + 0.01)
            {
                report(Math.Min(reported = done, 1));
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Run(IStepFiller filler, (int First, int End) steps, int worker, bool alone)
    {
        for (int index = steps.First; index < steps.End; index++)
        {
            Check();
            filler.Fill(index, worker, alone && Workers > 1);
            Passed(index);
        }
    }

    /// <summary>Ranges of steps that need nothing from outside themselves, from the last to the first.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    private List<(int First, int End)> LightSubtrees()
    {
        var starts = new int[plan.Count];
        for (int index = 0; index < plan.Count; index++)
        {
            ref readonly var step = ref plan[index];
            starts[index] = Math.Min(
                step.Left < 0 ? index : starts[step.Left],
                step.Right < 0 ? index : starts[step.Right]);
        }

        double light = forecast.Nanoseconds / (PiecesPerWorker * Workers);
        var pieces = new List<(int First, int End)>();
        for (int index = plan.Count - 1; index >= 0; index--)
        {
            // Only a step that forgets has all of its range below it.
            if (plan[index].Forgets && forecast.Between(starts[index], index + 1) <= light)
            {
                if (pieces.Count > 0
                    && pieces[^1].First == index + 1
                    && forecast.Between(starts[index], pieces[^1].End) <= light)
                {
                    pieces[^1] = (starts[index], pieces[^1].End);
                }
                else
                {
                    pieces.Add((starts[index], index + 1));
                }

                index = starts[index];
            }
        }

        return pieces;
    }
}
