using System.Collections.Concurrent;
using System.Net;
using Orleans.Messaging;
using TreeDp.Orleans.Protocol;

namespace TreeDp.Orleans.Calling;

/// <summary>The workers that a client has met. Any of them lets it reach the others, also if the first dies.</summary>
internal sealed class KnownGateways(IPEndPoint first) : IGatewayListProvider
{
    private readonly ConcurrentDictionary<IPEndPoint, bool> gateways = new() { [first] = true };

    public TimeSpan MaxStaleness => Timing.Beat;

    public bool IsUpdatable => true;

    public void Add(IPEndPoint gateway) => gateways[gateway] = true;

    public Task InitializeGatewayListProvider() => Task.CompletedTask;

    public Task<IList<Uri>> GetGateways() =>
        Task.FromResult<IList<Uri>>([.. gateways.Keys.Select(gateway => gateway.ToGatewayUri())]);
}
