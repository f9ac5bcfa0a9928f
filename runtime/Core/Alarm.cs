using System.Diagnostics;

namespace TreeDp.Core;

/// <summary>
/// Cancels a token at a given time. It waits on a thread of its own, since a timer is late when the pool is busy.
/// </summary>
internal sealed class Alarm : IDisposable
{
    private readonly CancellationTokenSource source;
    private readonly Thread waiter;
    private readonly object gate = new();
    private readonly long start = Stopwatch.GetTimestamp();
    private double due;
    private bool isDisposed;

    /// <param name="seconds">From now. It may be infinite.</param>
    /// <param name="sooner">Tokens that cancel it too.</param>
    public Alarm(double seconds, params ReadOnlySpan<CancellationToken> sooner)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(sooner);
        Token = source.Token;
        due = seconds;
        waiter = new(Wait) { IsBackground = true, Name = "TreeDp alarm" };
        waiter.UnsafeStart();
    }

    public CancellationToken Token { get; }

    /// <summary>The seconds since it was set.</summary>
    public double Elapsed => Stopwatch.GetElapsedTime(start).TotalSeconds;

    /// <summary>The seconds until it is due.</summary>
    public double Remaining => Math.Max(Volatile.Read(ref due) - Elapsed, 0);

    /// <summary>Makes it due in so many seconds from now, unless it has rung.</summary>
    public void Reset(double seconds)
    {
        lock (gate)
        {
            due = Elapsed + seconds;
            Monitor.Pulse(gate);
        }
    }

    public void Ring() => source.Cancel();

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            Monitor.Pulse(gate);
            source.Dispose();
        }
    }

    private void Wait()
    {
        lock (gate)
        {
            while (!isDisposed && Remaining is > 0 and double seconds)
            {
                Monitor.Wait(gate, (int)Math.Min(Math.Ceiling(1000 * seconds), int.MaxValue));
            }

            if (!isDisposed)
            {
                Ring();
            }
        }
    }
}
