using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;
using TreeDp.Orleans.Protocol;
using TreeDp.Strategies.Slicing.Wire;

namespace TreeDp.Orleans.Calling;

/// <summary>
/// One job on the workers that Orleans lists. Each is kept supplied with a slice. A slice is waiting, or held for one
/// worker, or received; if its worker fails it waits again. So each is received exactly once.
/// </summary>
/// <param name="roster">Lists the workers.</param>
/// <param name="gateways">Hears which workers answer, unless the client is the caller's.</param>
/// <param name="job">What all slices share.</param>
/// <param name="slices">The slices.</param>
/// <param name="receive">Is given each answer, and says whether to go on.</param>
internal sealed class ClusterRun(
    Roster roster,
    KnownGateways? gateways,
    byte[] job,
    IReadOnlyList<byte[]> slices,
    Func<int, byte[], bool> receive)
{
    /// <summary>A worker that answers, and yet fails so often in a row, is given up.</summary>
    private const int MostFailures = 4;

    /// <summary>One look for workers may be lost with the silo that has just died.</summary>
    private const int FewestIdleRounds = 2;

    private readonly Channel<int> waiting = Channel.CreateUnbounded<int>();
    private readonly TaskCompletionSource finished = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentDictionary<IWorkerService, Supply> supplies = [];
    private readonly Lock gate = new();
    private int received;
    private long lastServed = Stopwatch.GetTimestamp();

    /// <exception cref="ClusterException">No worker is left.</exception>
    public async Task RunAsync(CancellationToken cancellationToken)
    {
        for (int number = 0; number < slices.Count; number++)
        {
            waiting.Writer.TryWrite(number);
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var watch = slices.Count == 0 ? Task.CompletedTask : WatchAsync(stop.Token);
        var first = await Task.WhenAny(finished.Task, watch);
        lock (gate)
        {
            finished.TrySetResult();
        }

        await stop.CancelAsync();
        var closing = supplies.Values.Where(supply => supply.IsServing).Select(supply => supply.Task);
        await Task.WhenAny(Task.WhenAll(closing), Task.Delay(Timing.Beat, CancellationToken.None));
        await first;
    }

    /// <summary>Whatever Orleans throws for a call that did not get through, the worker may be back or gone.</summary>
    private static async Task<T?> TryAsync<T>(Func<Task<T>> call, CancellationToken stop)
        where T : class
    {
        try
        {
            return await call().WaitAsync(stop);
        }
        catch (Exception) when (!stop.IsCancellationRequested)
        {
            return null;
        }
    }

    private static Task<T?> TryHedgedAsync<T>(Func<Task<T>> call, CancellationToken stop)
        where T : class => TryAsync(() => Hedge.CallAsync(_ => call(), stop), stop);

    private async Task WatchAsync(CancellationToken stop)
    {
        IWorkerService[] workers = [];
        for (int idleRounds = 1; ; idleRounds++)
        {
            workers = await TryAsync(() => roster.ListAsync(stop), stop) ?? workers;
            foreach (var worker in workers)
            {
                if (supplies.GetOrAdd(worker, _ => new()) is { Task.IsCompleted: true, Refusal: null } supply)
                {
                    supply.Task = SupplyAsync(worker, supply, stop);
                }
            }

            await Task.Delay(Timing.Beat, stop);
            if (supplies.Values.Any(supply => supply.IsServing))
            {
                lastServed = Stopwatch.GetTimestamp();
                idleRounds = 0;
            }
            else if ((idleRounds >= FewestIdleRounds && Stopwatch.GetElapsedTime(lastServed) > Timing.Patience)
                || (!supplies.IsEmpty && supplies.Values.All(supply => supply.Refusal is not null)))
            {
                throw new ClusterException(
                    supplies.Values.Select(supply => supply.Refusal).FirstOrDefault(refusal => refusal is not null)
                        ?? $"No worker is left, after {received} of {slices.Count} slices. There is no answer.");
            }
        }
    }

    private async Task SupplyAsync(IWorkerService worker, Supply supply, CancellationToken stop)
    {
        var info = await TryHedgedAsync(worker.Describe, stop);
        gateways?.Note(worker, info);
        if (info is null)
        {
            return;
        }

        supply.IsServing = true;
        var lease = Guid.NewGuid();
        try
        {
            Reply? reply;
            do
            {
                int number = await waiting.Reader.ReadAsync(stop);
                reply = await SolveAsync(worker, lease, number, stop);
                if (reply?.Answer is { } answer)
                {
                    supply.Failures = 0;
                    Receive(number, answer);
                }
                else
                {
                    waiting.Writer.TryWrite(number);
                }
            } while (reply?.Answer is not null);

            gateways?.Note(worker, reply is null ? null : info);
            supply.Refusal =
                reply?.Reason is { } reason ? $"The worker at {info.Gateway} refuses the job. {reason}"
                : ++supply.Failures == MostFailures ? $"The worker at {info.Gateway} keeps losing the job."
                : null;
        }
        finally
        {
            var closing = worker.Close(lease);
            await closing.WaitAsync(Timing.Beat, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            closing.Ignore();
            supply.IsServing = false;
        }
    }

    /// <returns>The answer or the refusal; anything else if the worker has failed.</returns>
    private async Task<Reply?> SolveAsync(IWorkerService worker, Guid lease, int number, CancellationToken stop)
    {
        bool hasOpened = false;
        Task<Reply?>? opening = null;
        while (true)
        {
            var reply = await TryHedgedAsync(() => worker.Solve(lease, number, slices[number]), stop);
            if (reply?.Progress == Progress.Forgotten && !hasOpened)
            {
                // An upload may take long, and its reply may be lost too. So the worker is asked meanwhile.
                opening ??= TryAsync(() => worker.Open(lease, SliceJob.Version, job), stop);
                hasOpened = await Task.WhenAny(opening, Task.Delay(Timing.Beat, stop)) == opening;
                reply = hasOpened ? await opening : new(Progress.Working);
            }

            if (reply?.Progress != Progress.Working)
            {
                return reply;
            }
        }
    }

    private void Receive(int number, byte[] answer)
    {
        lock (gate)
        {
            try
            {
                if (!finished.Task.IsCompleted && (!receive(number, answer) || ++received == slices.Count))
                {
                    finished.SetResult();
                }
            }
            catch (Exception failure)
            {
                finished.SetException(failure);
            }
        }
    }

    /// <summary>What is known of one worker.</summary>
    private sealed class Supply
    {
        public Task Task { get; set; } = Task.CompletedTask;

        public bool IsServing { get; set; }

        public int Failures { get; set; }

        public string? Refusal { get; set; }
    }
}
