using Orleans.Concurrency;
using Orleans.Runtime.Services;
using TreeDp.Orleans.Protocol;

namespace TreeDp.Orleans.Serving;

/// <inheritdoc cref="IRosterGrain"/>
[StatelessWorker]
[GrainType(TypeName)]
internal sealed class RosterGrain(IServiceProvider services, IClusterMembershipService members, ILocalSiloDetails self)
    : Grain, IRosterGrain
{
    public const string TypeName = "treedp.roster";

    private readonly Addresses addresses = new(services);

    public Task<IWorkerService[]> List() =>
        Task.FromResult(
            members
                .CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active)
                .Select(member => addresses.Of(member.SiloAddress))
                .ToArray());

    public Task<WorkerInfo> Describe() => addresses.Of(self.SiloAddress).Describe();

    private sealed class Addresses(IServiceProvider services) : GrainServiceClient<IWorkerService>(services)
    {
        public IWorkerService Of(SiloAddress silo) => GetGrainService(silo);
    }
}
