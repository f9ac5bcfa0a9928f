using TreeDp.Orleans.Protocol;

namespace TreeDp.Orleans.Calling;

/// <summary>Asks whichever worker can be reached about the cluster.</summary>
internal sealed class Roster(IGrainFactory client)
{
    public Task<IWorkerService[]> ListAsync(CancellationToken stop) =>
        Hedge.CallAsync(isCopy => Grain(isCopy).List(), stop);

    public Task<WorkerInfo> DescribeAsync(CancellationToken stop) =>
        Hedge.CallAsync(isCopy => Grain(isCopy).Describe(), stop);

    /// <summary>All calls for one key go by one gateway, so a copy takes another key.</summary>
    private IRosterGrain Grain(bool isCopy) => client.GetGrain<IRosterGrain>(isCopy ? Random.Shared.NextInt64() : 0);
}
