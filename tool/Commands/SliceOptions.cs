using System.CommandLine;
using TreeDp.Tool.Solving;
using TreeDp.Tool.Workers;

namespace TreeDp.Tool.Commands;

/// <summary>--slice, and --cluster with its certificate.</summary>
internal sealed class SliceOptions
{
    private readonly Option<bool> slice = new("--slice")
    {
        Description = "Work in slices if whole tables pass --memory: the same answer, in more time",
    };
    private readonly AddressOption cluster = new("--cluster", "Have the slices solved by the cluster of this worker");
    private readonly CertificateOptions certificateOptions;

    public SliceOptions(Command command)
    {
        command.Add(slice);
        command.Add(cluster);
        certificateOptions = new(command);
    }

    public bool AreGiven(ParseResult parsed) => parsed.GetValue(slice) || parsed.GetValue(cluster) is not null;

    /// <summary>Connects to the cluster, if one is named. The caller disposes of it.</summary>
    public Limits AddTo(Limits limits, ParseResult parsed)
    {
        var files = certificateOptions.Read(parsed);
        if (files is not null && parsed.GetValue(cluster) is null)
        {
            throw new InvalidDataException("--certificate and --authority are for --cluster.");
        }

        return limits with
        {
            Slicing = parsed.GetValue(slice),
            Cluster = parsed.GetValue(cluster) is null
                ? null
                : ClusterAccess.Connect(cluster.Read(parsed, files)!, files),
        };
    }
}
