using TreeDp.Orleans.Protocol;

namespace TreeDp.Orleans.Calling;

/// <summary>Lists the workers, also when some have died.</summary>
/// <remarks>
/// Orleans looks each grain up on the silo that its key hashes to. Once the first worker has gone, no dead silo leaves
/// that ring, so a key that does not answer is given up for one that does.
/// </remarks>
internal sealed class Roster(IGrainFactory client)
{
    private const int SpareKeys = 12;
    private long key;

    /// <summary>The latest list that came through.</summary>
    public IWorkerService[] Last { get; private set; } = [];

    public IRosterGrain Grain => client.GetGrain<IRosterGrain>(key);

    public async Task<IWorkerService[]> ListAsync()
    {
        var usual = AskAsync(key);
        await Task.WhenAny(usual, Task.Delay(Timing.Beat)).ConfigureAwait(false);
        Task<(long Key, IWorkerService[] Workers)>[] calls = usual.IsCompletedSuccessfully
            ? [usual]
            : [usual, .. Enumerable.Range(0, SpareKeys).Select(_ => AskAsync(Random.Shared.NextInt64()))];
        Array.ForEach(calls, call => call.Ignore());
        await foreach (var call in Task.WhenEach(calls).ConfigureAwait(false))
        {
            if (call.IsCompletedSuccessfully)
            {
                (key, Last) = await call.ConfigureAwait(false);
                return Last;
            }
        }

        return (await usual.ConfigureAwait(false)).Workers;
    }

    private async Task<(long Key, IWorkerService[] Workers)> AskAsync(long tried) =>
        (tried, await client.GetGrain<IRosterGrain>(tried).List().ConfigureAwait(false));
}
