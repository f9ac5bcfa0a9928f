using System.Net;
using TreeDp.Orleans;
using TreeDp.Tool.Output;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Workers;

/// <summary>All that the tool does with Orleans. No signature names it, so no other command loads it.</summary>
internal static class ClusterAccess
{
    public static SliceCluster Connect(IPEndPoint worker, CertificateFiles? files) =>
        Wait<SliceCluster>(async () => await OrleansCluster.ConnectAsync(worker, Load(files)));

    /// <summary>Runs a worker until it is stopped.</summary>
    public static void Serve(
        IPEndPoint listen,
        IPEndPoint? join,
        int peerPort,
        CertificateFiles? files,
        Limits limits,
        Action<string> say,
        CancellationToken stop)
    {
        try
        {
            var options = new WorkerOptions { Threads = limits.Threads, MemoryLimit = limits.Memory, Log = say };
            var worker = Wait(() => Worker.StartAsync(listen, join, options, Load(files), peerPort, stop));
            string role = join is null ? "started a cluster" : $"joined {join}";
            string resources = $"{Units.Count(limits.Threads, "thread")} and {Units.Memory(limits.Memory)}";
            say($"listening on {worker.Address} with {resources}; {role}");
            stop.WaitHandle.WaitOne();
            worker.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // It was stopped before it had started.
        }
    }

    private static ClusterCertificate? Load(CertificateFiles? files) =>
        files is null ? null : new(files.ReadOwn(), files.ReadAuthority());

    private static T Wait<T>(Func<Task<T>> start)
    {
        try
        {
            return Task.Run(start).GetAwaiter().GetResult();
        }
        catch (ArgumentException refusal)
        {
            throw new InvalidDataException(refusal.Message, refusal);
        }
    }
}
