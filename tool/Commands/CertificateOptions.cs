using System.CommandLine;
using TreeDp.Tool.Workers;

namespace TreeDp.Tool.Commands;

/// <summary>--certificate and --authority.</summary>
internal sealed class CertificateOptions
{
    private readonly Option<string> certificate = new("--certificate")
    {
        HelpName = "FILE",
        Description = "This machine's certificate and key for the cluster, as PEM or PFX; needed off loopback",
    };
    private readonly Option<string> authority = new("--authority")
    {
        HelpName = "FILE",
        Description = "The certificate of the authority that all peers must have theirs from",
    };

    public CertificateOptions(Command command)
    {
        command.Add(certificate);
        command.Add(authority);
    }

    public CertificateFiles? Read(ParseResult parsed) =>
        (parsed.GetValue(certificate), parsed.GetValue(authority)) switch
        {
            (null, null) => null,
            ({ } own, { } root) => new(own, root),
            _ => throw new InvalidDataException("--certificate and --authority go together."),
        };
}
