using System.Collections.Concurrent;
using System.Net;
using Orleans.Messaging;
using TreeDp.Orleans.Protocol;

namespace TreeDp.Orleans.Calling;

/// <summary>The workers that a client has met. Any of them lets it reach the others, also if the first dies.</summary>
internal sealed class KnownGateways(IPEndPoint first) : IGatewayListProvider
{
    private readonly ConcurrentDictionary<IPEndPoint, bool> answers = new() { [first] = true };
    private readonly ConcurrentDictionary<IWorkerService, IPEndPoint> addresses = [];

    public TimeSpan MaxStaleness => Timing.Beat;

    public bool IsUpdatable => true;

    /// <summary>Notes what a worker has said of itself, or with null that it does not answer.</summary>
    public void Note(IWorkerService worker, WorkerInfo? info)
    {
        if (info is not null)
        {
            addresses[worker] = info.Gateway;
        }

        if (addresses.TryGetValue(worker, out var gateway))
        {
            answers[gateway] = info is not null;
        }
    }

    public Task InitializeGatewayListProvider() => Task.CompletedTask;

    /// <summary>Orleans would keep calling by one that is silent. If all are, any of them may come back.</summary>
    public Task<IList<Uri>> GetGateways()
    {
        var known = answers.ToArray();
        var usable = known.Any(gateway => gateway.Value) ? known.Where(gateway => gateway.Value) : known;
        return Task.FromResult<IList<Uri>>([.. usable.Select(gateway => gateway.Key.ToGatewayUri())]);
    }
}
