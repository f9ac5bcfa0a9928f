using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Runtime.GrainDirectory;
using TreeDp.Orleans.Serving;

namespace TreeDp.Orleans;

/// <summary>An Orleans silo that solves slices, and needs nothing else installed.</summary>
public sealed class Worker : IAsyncDisposable
{
    private readonly IHost host;

    private Worker(IHost host, IPEndPoint address)
    {
        this.host = host;
        Address = address;
    }

    /// <summary>Where clients and new workers reach it.</summary>
    public IPEndPoint Address { get; }

    /// <summary>Starts a worker, and returns once it is part of its cluster.</summary>
    /// <param name="listen">The address by which the others know this machine. For port 0, a free one is taken.</param>
    /// <param name="join">Any worker of a cluster; null to start a new one, whose membership this worker keeps.</param>
    /// <param name="options">What it may use.</param>
    /// <param name="certificate">For mutual TLS; needed unless all addresses are loopback ones.</param>
    /// <param name="peerPort">Where it listens to the other workers; 0 for a free port.</param>
    /// <param name="cancellationToken">Stops the start.</param>
    /// <exception cref="ArgumentException">An address needs a certificate, or is no single one.</exception>
    /// <exception cref="ClusterException">A port is taken, or the cluster cannot be joined.</exception>
    public static async Task<Worker> StartAsync(
        IPEndPoint listen,
        IPEndPoint? join = null,
        WorkerOptions? options = null,
        ClusterCertificate? certificate = null,
        int peerPort = 0,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(listen);
        options ??= new();
        ClusterCertificate.Demand(certificate, listen);
        ClusterCertificate.Demand(certificate, join ?? listen);
        if (listen.Address.Equals(IPAddress.Any) || listen.Address.Equals(IPAddress.IPv6Any))
        {
            throw new ArgumentException(
                $"{listen} is no single address. Name the one by which others reach this machine.");
        }

        var founder = join is null
            ? null
            : await FindFounderAsync(join, options.Version, certificate, cancellationToken).ConfigureAwait(false);
        var (gateway, peers) = FindPorts(listen, new(listen.Address, peerPort));
        var host = Hosting
            .NewBuilder()
            .UseOrleans(silo =>
            {
                silo.UseDevelopmentClustering(founder ?? peers)
                    .ConfigureEndpoints(listen.Address, peers.Port, gateway.Port)
                    .AddTreeDpWorker(options);
                _ = certificate is null ? silo : silo.UseTls(certificate.Configure);
            })
            .Build();
        string failure = join is null
            ? $"The worker could not start on {gateway}."
            : $"The worker could not join {join}. The cluster's first worker must be running, and reach this one.";
        await Hosting.StartAsync(host, failure, cancellationToken).ConfigureAwait(false);
        return new(host, gateway);
    }

    /// <summary>Leaves the cluster. Its clients give the slice at hand to another worker.</summary>
    public ValueTask DisposeAsync() => new(Hosting.StopAsync(host));

    private static async Task<IPEndPoint> FindFounderAsync(
        IPEndPoint member,
        string version,
        ClusterCertificate? certificate,
        CancellationToken cancellationToken)
    {
        using var cluster = await OrleansCluster
            .ConnectAsync(member, certificate, cancellationToken)
            .ConfigureAwait(false);
        var info = await cluster.DescribeAsync(cancellationToken).ConfigureAwait(false);
        return info.Version != version
            ? throw new ClusterException(
                $"The worker at {member} runs TreeDp {info.Version}, and this one runs {version}. "
                    + "They must be the same.")
            : info.Founder ?? throw new ClusterException($"The cluster of {member} is joined through its own store.");
    }

    /// <summary>Orleans would share a port that is taken, and cannot choose one.</summary>
    private static (IPEndPoint Gateway, IPEndPoint Peers) FindPorts(IPEndPoint gateway, IPEndPoint peers)
    {
        using var first = Bind(gateway);
        using var second = Bind(peers);
        return ((IPEndPoint)first.LocalEndPoint!, (IPEndPoint)second.LocalEndPoint!);
    }

    private static Socket Bind(IPEndPoint address)
    {
        var socket = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(address);
            return socket;
        }
        catch (SocketException refusal)
        {
            socket.Dispose();
            throw new ClusterException($"The worker cannot listen on {address}: {refusal.Message}.", refusal);
        }
    }
}

/// <summary>Lets a silo of the caller's solve slices.</summary>
public static class WorkerSiloExtensions
{
    /// <summary>Makes the silo a worker. Its membership, addresses and TLS are the caller's to set.</summary>
    public static ISiloBuilder AddTreeDpWorker(this ISiloBuilder silo, WorkerOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(silo);
        silo.Services.AddSingleton(options ?? new());
        silo.Services.AddSingleton<IGrainDirectoryResolver, RosterDirectory>();
        return silo.AddGrainService<WorkerService>();
    }
}
