using System.Net;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;

namespace TreeDp.Orleans;

/// <summary>
/// What one end of a connection shows and demands, for mutual TLS. Whoever has a certificate of the authority is let
/// in, under any name, so the authority should serve this cluster alone.
/// </summary>
public sealed class ClusterCertificate
{
    private readonly X509Certificate2 own;
    private readonly X509Certificate2Collection authority;

    /// <param name="own">This end's certificate, with its private key.</param>
    /// <param name="authority">The authority's root certificate, and any between that and those of the peers.</param>
    /// <exception cref="ArgumentException">The key is missing, or the authority does not vouch for it now.</exception>
    public ClusterCertificate(X509Certificate2 own, params X509Certificate2[] authority)
    {
        ArgumentNullException.ThrowIfNull(own);
        ArgumentNullException.ThrowIfNull(authority);
        this.own = own;
        this.authority = [.. authority];
        if (!own.HasPrivateKey)
        {
            throw new ArgumentException($"The certificate of {own.Subject} has no private key.");
        }

        if (FaultOf(own) is { } fault)
        {
            throw new ArgumentException($"The authority does not vouch for the certificate of {own.Subject}: {fault}.");
        }
    }

    /// <exception cref="ArgumentException">There is no certificate, and the address is not of this machine.</exception>
    internal static void Demand(ClusterCertificate? certificate, IPEndPoint address)
    {
        if (certificate is null && !IPAddress.IsLoopback(address.Address))
        {
            throw new ArgumentException($"{address} is not a loopback address, so it needs a certificate.");
        }
    }

    internal void Configure(TlsOptions tls)
    {
        tls.LocalCertificate = own;
        tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (peer, _, _) => FaultOf(peer) is null;
        tls.OnAuthenticateAsClient = (_, client) => client.TargetHost = "treedp";
    }

    private string? FaultOf(X509Certificate2 certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(authority);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate)
            ? null
            : string.Join(", ", chain.ChainStatus.Select(status => status.StatusInformation.Trim().TrimEnd('.')));
    }
}
