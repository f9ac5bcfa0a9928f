using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace TreeDp.Core;

/// <summary>
/// The caller and some pool threads, which share out numbered items. A helper stays for a moment after each batch,
/// since the next often follows sooner than a thread can be woken. The caller never waits for a helper to arrive.
/// </summary>
internal sealed class WorkerPool(int size)
{
    private const int SpinsBeforeLeaving = 4000;
    private readonly int[] present = new int[size];
    private volatile Batch? current;
    private volatile ExceptionDispatchInfo? failure;

    /// <summary>Whether an item has thrown, so that the others may as well stop.</summary>
    public bool HasFailed => failure is not null;

    /// <summary>
    /// Calls <paramref name="work"/> with each number below <paramref name="count"/>, and the worker that took it.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public void Share(int count, Action<int, int> work)
    {
        var batch = current = new(count, work);
        for (int helper = 1; helper < Math.Min(size, count); helper++)
        {
            if (Interlocked.Exchange(ref present[helper], 1) == 0)
            {
                ThreadPool.QueueUserWorkItem(Help, helper, preferLocal: false);
            }
        }

        Work(batch, 0);
        for (var spinner = default(SpinWait); Volatile.Read(ref batch.Unfinished) > 0;)
        {
            spinner.SpinOnce(sleep1Threshold: SpinsBeforeLeaving);
        }

        current = null;
        failure?.Throw();
    }

    [MethodImpl(Jit.Hot)]
    private void Help(int worker)
    {
        for (int spins = 0; spins < SpinsBeforeLeaving; spins++)
        {
            if (current is { } batch && Volatile.Read(ref batch.Unclaimed) > 0)
            {
                Work(batch, worker);
                spins = 0;
            }

            Thread.SpinWait(4);
        }

        Volatile.Write(ref present[worker], 0);
    }

    [MethodImpl(Jit.Hot)]
    private void Work(Batch batch, int worker)
    {
        while (Interlocked.Decrement(ref batch.Unclaimed) is >= 0 and int left)
        {
            try
            {
                if (!HasFailed)
                {
                    batch.Work(batch.Count - 1 - left, worker);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }

            Interlocked.Decrement(ref batch.Unfinished);
        }
    }

    private sealed class Batch(int count, Action<int, int> work)
    {
        public readonly int Count = count;
        public readonly Action<int, int> Work = work;
        public int Unclaimed = count;
        public int Unfinished = count;
    }
}
