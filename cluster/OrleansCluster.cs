using System.Diagnostics;
using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Messaging;
using TreeDp.Orleans.Calling;
using TreeDp.Orleans.Protocol;

namespace TreeDp.Orleans;

/// <summary>The workers of an Orleans cluster, for <see cref="SolveOptions.Cluster"/>. Solves may share it.</summary>
public sealed class OrleansCluster : SliceCluster, IDisposable
{
    private readonly Roster roster;
    private readonly IHost? host;
    private readonly KnownGateways? gateways;

    /// <summary>Uses a client of the caller's, or the grain factory of a silo. It stays the caller's to stop.</summary>
    public OrleansCluster(IGrainFactory client)
    {
        ArgumentNullException.ThrowIfNull(client);
        roster = new(client);
    }

    private OrleansCluster(IHost host, KnownGateways gateways)
        : this(host.Services.GetRequiredService<IClusterClient>())
    {
        this.host = host;
        this.gateways = gateways;
    }

    /// <summary>Connects to the cluster of a worker.</summary>
    /// <param name="worker">Where any of its workers listens.</param>
    /// <param name="certificate">For mutual TLS; needed unless the address is a loopback one.</param>
    /// <param name="cancellationToken">Stops the attempt.</param>
    /// <exception cref="ArgumentException">The address needs a certificate.</exception>
    /// <exception cref="ClusterException">No worker lets this client in there.</exception>
    public static async Task<OrleansCluster> ConnectAsync(
        IPEndPoint worker,
        ClusterCertificate? certificate = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(worker);
        ClusterCertificate.Demand(certificate, worker);
        var gateways = new KnownGateways(worker);
        var sinceFirstFailure = new Stopwatch();
        var host = Hosting
            .NewBuilder()
            .UseOrleansClient(client =>
            {
                client.Services.AddSingleton<IGatewayListProvider>(gateways);
                client.Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = Timing.Beat);
                client.UseConnectionRetryFilter(RetryAsync);
                _ = certificate is null ? client : client.UseTls(certificate.Configure);
            })
            .Build();
        string failure =
            $"No worker answers at {worker}. "
            + (
                certificate is null
                    ? "Start one there, or give a certificate if it has one."
                    : "Start one there, with a certificate of the same authority.");
        await Hosting.StartAsync(host, failure, cancellationToken).ConfigureAwait(false);
        return new(host, gateways);

        // The worker may be starting too.
        async Task<bool> RetryAsync(Exception cause, CancellationToken token)
        {
            sinceFirstFailure.Start();
            await Task.Delay(Timing.Beat / 2, token).ConfigureAwait(false);
            return sinceFirstFailure.Elapsed < Timing.Patience / 2;
        }
    }

    /// <summary>Closes the connection, if <see cref="ConnectAsync"/> made it.</summary>
    public void Dispose() => (host is null ? Task.CompletedTask : Hosting.StopAsync(host)).GetAwaiter().GetResult();

    internal Task<WorkerInfo> DescribeAsync(CancellationToken cancellationToken) =>
        AskAsync(roster.DescribeAsync, cancellationToken);

    internal override int CountWorkers(CancellationToken cancellationToken) =>
        Math.Max(1, Task.Run(() => AskAsync(roster.ListAsync, cancellationToken)).GetAwaiter().GetResult().Length);

    internal override void Solve(
        byte[] job,
        IReadOnlyList<byte[]> slices,
        Func<int, byte[], bool> receive,
        CancellationToken cancellationToken)
    {
        var run = new ClusterRun(roster, gateways, job, slices, receive);
        Task.Run(() => run.RunAsync(cancellationToken), cancellationToken).GetAwaiter().GetResult();
    }

    private static async Task<T> AskAsync<T>(Func<CancellationToken, Task<T>> call, CancellationToken cancellationToken)
    {
        for (
            var waited = Stopwatch.StartNew();
            ;
            await Task.Delay(Timing.Beat, cancellationToken).ConfigureAwait(false))
        {
            try
            {
                return await call(cancellationToken).ConfigureAwait(false);
            }
            catch (Exception cause) when (!cancellationToken.IsCancellationRequested)
            {
                if (waited.Elapsed > Timing.Patience)
                {
                    throw new ClusterException("No worker of the cluster answers.", cause);
                }
            }
        }
    }
}
