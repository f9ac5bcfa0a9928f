using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace TreeDp.Strategies.Within;

/// <summary>Lets searchers take turns on some threads. The one that has had the least time goes next.</summary>
/// <param name="searchers">Each with its share of the time.</param>
/// <param name="mostSteps">The most steps of each.</param>
internal sealed class Turns(IEnumerable<(ISearcher Searcher, double Share)> searchers, int mostSteps) : IDisposable
{
    private readonly Lock gate = new();
    private ExceptionDispatchInfo? failure;

    public Seat[] Seats { get; } = [.. searchers.Select(pair => new Seat(pair.Searcher, pair.Share))];

    /// <summary>
    /// Returns when no searcher has a step left, or one has ended after <paramref name="until"/> holds.
    /// </summary>
    /// <param name="threads">The most threads, with the caller's.</param>
    /// <param name="until">Whether to start no more steps.</param>
    /// <param name="deadline">It rings if a step throws, so that the others end too.</param>
    public void Run(int threads, Func<bool> until, Alarm deadline)
    {
        var helpers = new Thread[Math.Min(threads, Seats.Length) - 1];
        for (int i = 0; i < helpers.Length; i++)
        {
            (helpers[i] = new(Work) { IsBackground = true, Name = "TreeDp search" }).Start();
        }

        Work();
        Array.ForEach(helpers, helper => helper.Join());
        failure?.Throw();

        void Work()
        {
            while (!deadline.Token.IsCancellationRequested && !until() && TakeSeat() is { } seat)
            {
                Step(seat, deadline);
            }
        }
    }

    public void Dispose() => Array.ForEach(Seats, seat => seat.Searcher.Dispose());

    private Seat? TakeSeat()
    {
        lock (gate)
        {
            var next = Seats.Where(seat => !seat.IsTaken).MinBy(seat => seat.Time.TotalSeconds / seat.Share);
            next?.IsTaken = true;
            return next;
        }
    }

    private void Step(Seat seat, Alarm deadline)
    {
        long start = Stopwatch.GetTimestamp();
        bool goesOn = false;
        try
        {
            goesOn = seat.Searcher.Advance();
        }
        catch (OperationCanceledException) when (deadline.Token.IsCancellationRequested)
        {
            // The step that the deadline cuts short is lost.
        }
        catch (Exception exception)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            deadline.Ring();
        }

        lock (gate)
        {
            seat.Time += Stopwatch.GetElapsedTime(start);
            seat.IsTaken = ++seat.Steps >= mostSteps || !goesOn;
        }
    }

    /// <summary>A searcher, and what it has had.</summary>
    internal sealed class Seat(ISearcher searcher, double share)
    {
        public ISearcher Searcher => searcher;

        public double Share => share;

        public TimeSpan Time { get; set; }

        public int Steps { get; set; }

        /// <summary>Whether it is in a step, or has taken its last.</summary>
        public bool IsTaken { get; set; }
    }
}
