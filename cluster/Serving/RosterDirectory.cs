using System.Diagnostics.CodeAnalysis;
using Orleans.GrainDirectory;
using Orleans.Metadata;
using Orleans.Runtime.GrainDirectory;

namespace TreeDp.Orleans.Serving;

/// <summary>A directory that keeps nothing, so that the silo which is asked for the roster needs no other.</summary>
/// <remarks>
/// Orleans' own looks even a stateless grain up on the silo that its key hashes to. Once the first worker has gone, no
/// dead silo leaves that ring, and the dead may hold nearly all of it.
/// </remarks>
internal sealed class RosterDirectory : IGrainDirectory, IGrainDirectoryResolver
{
    public bool TryResolveGrainDirectory(
        GrainType grainType,
        GrainProperties? properties,
        [NotNullWhen(true)] out IGrainDirectory? grainDirectory)
    {
        grainDirectory = grainType == GrainType.Create(RosterGrain.TypeName) ? this : null;
        return grainDirectory is not null;
    }

    public Task<GrainAddress?> Lookup(GrainId grainId) => Task.FromResult<GrainAddress?>(null);

    public Task<GrainAddress?> Register(GrainAddress address) => Task.FromResult<GrainAddress?>(address);

    public Task Unregister(GrainAddress address) => Task.CompletedTask;

    public Task UnregisterSilos(List<SiloAddress> siloAddresses) => Task.CompletedTask;
}
