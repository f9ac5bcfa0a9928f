using TreeDp.Orleans.Protocol;
using TreeDp.Strategies.Slicing.Wire;

namespace TreeDp.Orleans.Serving;

/// <summary>One client's job on one worker. Its work stops if the client no longer asks after it.</summary>
/// <param name="message">The job.</param>
/// <param name="options">What the worker may use.</param>
/// <param name="turn">Lets one slice of all clients run at a time, so that the memory limit holds.</param>
internal sealed class Lease(byte[] message, WorkerOptions options, SemaphoreSlim turn) : IDisposable
{
    private readonly CancellationTokenSource end = new(Timing.Lease);
    private readonly Lock gate = new();
    private SliceJob? job;
    private Task<Reply> work = Task.FromResult(new Reply(Progress.Forgotten));
    private int number = -1;
    private int solved;

    public CancellationToken Ended => end.Token;

    public int Solved => solved;

    /// <summary>Asking again for the same slice starts nothing, so a call may be repeated.</summary>
    public async Task<Reply> Solve(int wanted, byte[] slice)
    {
        end.CancelAfter(Timing.Lease);
        var asked = Start(wanted, slice);
        return await Task.WhenAny(asked, Task.Delay(Timing.Beat)) == asked ? await asked : new(Progress.Working);
    }

    /// <summary>Stops the work. The memory is freed as soon as that has noticed.</summary>
    public void Dispose()
    {
        end.Cancel();
        lock (gate)
        {
            work.ContinueWith(_ => job?.Dispose(), TaskScheduler.Default);
        }
    }

    private Task<Reply> Start(int wanted, byte[] slice)
    {
        lock (gate)
        {
            if (wanted != number && work.IsCompleted)
            {
                number = wanted;
                work = Task.Factory.StartNew(
                    () => Run(slice),
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default);
            }

            // A late copy of an earlier call must not get the answer of this slice.
            return wanted == number ? work : Task.FromResult(new Reply(Progress.Forgotten));
        }
    }

    private Reply Run(byte[] slice)
    {
        try
        {
            turn.Wait(Ended);
            try
            {
                job ??= new(message, new(options.Threads, options.MemoryLimit, Optimizations.All, Ended));
                byte[] answer = job.Solve(slice);
                solved++;
                return new(Progress.Solved, answer);
            }
            finally
            {
                turn.Release();
            }
        }
        catch (OperationCanceledException)
        {
            return new(Progress.Forgotten);
        }
        catch (Exception failure)
        {
            // Whatever one job does, the worker goes on for the others.
            options.Log?.Invoke($"refused a job: {failure.Message}");
            return new(Progress.Refused, Reason: failure.Message);
        }
    }
}
