using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using TreeDp.Orleans;

namespace TreeDp.Tool.Tests.Cluster;

/// <summary>Whom a worker lets in. All listen on free loopback ports.</summary>
public sealed class AdmissionTests : Workspace
{
    private static readonly IPEndPoint FreePort = new(IPAddress.Loopback, 0);

    [Fact]
    public async Task With_a_certificate_only_peers_of_the_same_authority_are_let_in()
    {
        using var ours = Authority("ours");
        using var theirs = Authority("theirs");
        await using var first = await Worker.StartAsync(FreePort, certificate: new(Issue(ours), ours));

        // This stranger trusts the worker, so it is the worker that refuses.
        Task<OrleansCluster>[] strangers =
        [
            OrleansCluster.ConnectAsync(first.Address),
            OrleansCluster.ConnectAsync(first.Address, new(Issue(theirs), theirs, ours)),
        ];
        await using var second = await Worker.StartAsync(FreePort, first.Address, certificate: new(Issue(ours), ours));
        var own = Issue(ours);
        var run = Run([
            "count",
            "vertex-cover",
            Write("grid.gr", Grid(10)),
            "--cluster",
            $"{second.Address}",
            "--certificate",
            Write("own.pem", $"{own.ExportCertificatePem()}\n{own.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem()}"),
            "--authority",
            Write("ours.pem", ours.ExportCertificatePem()),
        ]);

        Assert.Contains($"{Job.Answer} solutions", run.Out + run.Error);
        foreach (var stranger in strangers)
        {
            Assert.StartsWith(
                "No worker answers at",
                (await Assert.ThrowsAsync<ClusterException>(() => stranger)).Message);
        }

        var refusal = Assert.Throws<ArgumentException>(() => new ClusterCertificate(Issue(theirs), ours));
        Assert.StartsWith("The authority does not vouch", refusal.Message);
    }

    [Fact]
    public async Task Another_version_is_refused_by_name_and_so_is_a_port_that_is_taken()
    {
        await using var old = await Worker.StartAsync(FreePort, options: new() { Version = "0.0.1" });
        using var cluster = await OrleansCluster.ConnectAsync(old.Address);

        Assert.Contains("It runs TreeDp 0.0.1, and", Assert.Throws<ClusterException>(() => Job.Count(cluster)).Message);
        var joining = await Assert.ThrowsAsync<ClusterException>(() => Worker.StartAsync(FreePort, old.Address));
        Assert.Contains("runs TreeDp 0.0.1, and this one", joining.Message);
        var taken = await Assert.ThrowsAsync<ClusterException>(() => Worker.StartAsync(old.Address));
        Assert.StartsWith($"The worker cannot listen on {old.Address}", taken.Message);
    }

    /// <summary>The check alone, which comes before any socket is made.</summary>
    [Fact]
    public void An_address_off_loopback_needs_a_certificate()
    {
        var elsewhere = IPEndPoint.Parse("192.0.2.1:21110");
        using var ours = Authority("ours");
        Assert.Throws<ArgumentException>(() => ClusterCertificate.Demand(null, elsewhere));
        Assert.Null(Record.Exception(() => ClusterCertificate.Demand(new(Issue(ours), ours), elsewhere)));
    }

    private static X509Certificate2 Authority(string name)
    {
        var request = new CertificateRequest(
            $"CN={name}",
            ECDsa.Create(ECCurve.NamedCurves.nistP256),
            HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-2), DateTimeOffset.Now.AddDays(2));
    }

    private static X509Certificate2 Issue(X509Certificate2 authority)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var issued = new CertificateRequest("CN=peer", key, HashAlgorithmName.SHA256)
            .Create(
                authority,
                DateTimeOffset.Now.AddDays(-1),
                DateTimeOffset.Now.AddDays(1),
                Guid.NewGuid().ToByteArray())
            .CopyWithPrivateKey(key);
        return X509CertificateLoader.LoadPkcs12(
            issued.Export(X509ContentType.Pkcs12),
            null,
            X509KeyStorageFlags.Exportable);
    }
}
