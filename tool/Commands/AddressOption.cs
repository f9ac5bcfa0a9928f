using System.CommandLine;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using TreeDp.Tool.Workers;

namespace TreeDp.Tool.Commands;

/// <summary>An option that names where a worker listens.</summary>
internal sealed class AddressOption : Option<string>
{
    public AddressOption(string name, string description)
        : base(name)
    {
        HelpName = "ADDRESS:PORT";
        Description = description;
    }

    /// <summary>A port alone is one of the loopback address. Any other needs a certificate.</summary>
    public IPEndPoint? Read(ParseResult parsed, CertificateFiles? certificate)
    {
        if (parsed.GetValue(this) is not { } text)
        {
            return null;
        }

        int colon = text.LastIndexOf(':');
        if (!ushort.TryParse(text[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out ushort port))
        {
            throw new InvalidDataException(
                $"{Name} takes an address and a port, such as 127.0.0.1:21110, not '{text}'.");
        }

        string host = text[..Math.Max(colon, 0)];
        var address =
            host is "" || host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
            : IPAddress.TryParse(host, out var literal) ? literal
            : null;
        return certificate is not null || (address is not null && IPAddress.IsLoopback(address))
            ? new(address ?? Resolve(host), port)
            : throw new InvalidDataException(
                $"{Name} {text} is not a loopback address, so it needs --certificate and --authority.");
    }

    private IPAddress Resolve(string host)
    {
        try
        {
            return Dns.GetHostAddresses(host).OrderBy(address => address.AddressFamily).First();
        }
        catch (Exception failure) when (failure is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new InvalidDataException($"{Name} names the machine '{host}', which has no address.", failure);
        }
    }
}
