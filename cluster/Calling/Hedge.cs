using TreeDp.Orleans.Protocol;

namespace TreeDp.Orleans.Calling;

/// <summary>Gets a call through although a worker on its way has died or fallen silent.</summary>
/// <remarks>Orleans sends a client's calls by each gateway in turn, so copies sent at once go different ways.</remarks>
internal static class Hedge
{
    private const int Copies = 3;

    /// <summary>Makes a call, and copies of it if it fails or is late. The first reply counts.</summary>
    /// <param name="call">Must be safe to repeat. It is told whether it makes a copy.</param>
    /// <param name="stop">Ends the wait.</param>
    public static async Task<T> CallAsync<T>(Func<bool, Task<T>> call, CancellationToken stop)
    {
        var first = Send(isCopy: false);
        await Task.WhenAny(first, Task.Delay(Timing.Late, stop)).ConfigureAwait(false);
        stop.ThrowIfCancellationRequested();
        Task<T>[] calls = first.IsCompletedSuccessfully
            ? [first]
            : [first, .. Enumerable.Range(0, Copies).Select(_ => Send(isCopy: true))];
        await foreach (var ended in Task.WhenEach(calls).WithCancellation(stop).ConfigureAwait(false))
        {
            if (ended.IsCompletedSuccessfully)
            {
                return await ended.ConfigureAwait(false);
            }
        }

        return await first.ConfigureAwait(false);

        Task<T> Send(bool isCopy)
        {
            var sent = call(isCopy);
            sent.Ignore();
            return sent;
        }
    }
}
