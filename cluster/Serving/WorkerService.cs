using System.Collections.Concurrent;
using System.Net;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using Orleans.Configuration;
using TreeDp.Orleans.Protocol;

namespace TreeDp.Orleans.Serving;

/// <inheritdoc cref="IWorkerService"/>
internal sealed class WorkerService(
    GrainId id,
    Silo silo,
    ILoggerFactory loggers,
    ILocalSiloDetails details,
    IOptions<DevelopmentClusterMembershipOptions> membership,
    WorkerOptions options) : GrainService(id, silo, loggers), IWorkerService
{
    private readonly ConcurrentDictionary<Guid, Lease> leases = [];
    private readonly SemaphoreSlim turn = new(1);

    public Task<WorkerInfo> Describe()
    {
        IPEndPoint gateway = (details.GatewayAddress ?? details.SiloAddress).Endpoint;
        return Task.FromResult(new WorkerInfo(options.Version, gateway, membership.Value.PrimarySiloEndpoint));
    }

    public Task<Reply> Open(Guid lease, string version, byte[] job)
    {
        if (version != options.Version)
        {
            string reason = $"It runs TreeDp {options.Version}, and the client runs {version}. They must be the same.";
            options.Log?.Invoke($"refused a job from TreeDp {version}");
            return Task.FromResult(new Reply(Progress.Refused, Reason: reason));
        }

        if (!leases.ContainsKey(lease))
        {
            options.Log?.Invoke("took a job");
            leases[lease] = new(job, options, turn);
            leases[lease].Ended.Register(() => End(lease, "its client has gone"));
        }

        return Task.FromResult(new Reply(Progress.Working));
    }

    public Task<Reply> Solve(Guid lease, int number, byte[] slice) =>
        leases.TryGetValue(lease, out var held)
            ? held.Solve(number, slice)
            : Task.FromResult(new Reply(Progress.Forgotten));

    public Task Close(Guid lease)
    {
        End(lease, "its client needs no more");
        return Task.CompletedTask;
    }

    public override Task Stop()
    {
        foreach (var lease in leases.Keys)
        {
            End(lease, "the worker stops");
        }

        return base.Stop();
    }

    private void End(Guid lease, string why)
    {
        if (leases.TryRemove(lease, out var held))
        {
            held.Dispose();
            options.Log?.Invoke($"left a job after {Wording.Count(held.Solved, "slice", "slices")}: {why}");
        }
    }
}
