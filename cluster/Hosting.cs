using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Serialization;
using TreeDp.Orleans.Protocol;

namespace TreeDp.Orleans;

/// <summary>Hosts for silos and clients. They read no settings, write no log, and leave signals alone.</summary>
internal static class Hosting
{
    public static IHostBuilder NewBuilder() =>
        new HostBuilder().ConfigureServices(services =>
            services
                .AddSingleton<IHostLifetime, CallersLifetime>()
                .AddSerializer(serializer => serializer.AddAssembly(typeof(Hosting).Assembly))
                .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = "treedp"));

    /// <exception cref="ClusterException">It does not start. The message is this one.</exception>
    public static async Task StartAsync(IHost host, string failure, CancellationToken cancellationToken)
    {
        try
        {
            await host.StartAsync(cancellationToken).WaitAsync(Timing.Start, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception cause)
        {
            await StopAsync(host).ConfigureAwait(false);
            cancellationToken.ThrowIfCancellationRequested();
            throw new ClusterException(failure, cause);
        }
    }

    public static async Task StopAsync(IHost host)
    {
        var stopping = Task.Run(async () =>
        {
            using var patience = new CancellationTokenSource(Timing.Stop / 2);
            await host.StopAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            host.Dispose();
        });
        await stopping.WaitAsync(Timing.Stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
