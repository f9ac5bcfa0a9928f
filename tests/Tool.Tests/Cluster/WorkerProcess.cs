using System.Diagnostics;
using System.Net;
using System.Threading.Channels;

namespace TreeDp.Tool.Tests.Cluster;

/// <summary>A process of <c>treedp worker</c>, on a free loopback port.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly Channel<string> lines = Channel.CreateUnbounded<string>();
    private readonly Process process;

    public WorkerProcess(string folder, params string[] args)
    {
        process = StartTool(folder, ["worker", "--listen", "127.0.0.1:0", "--threads", "1", .. args]);
        process.OutputDataReceived += (_, line) =>
            _ = line.Data is null ? lines.Writer.TryComplete() : lines.Writer.TryWrite(line.Data);
        process.BeginOutputReadLine();
    }

    public IPEndPoint Address => field ??= IPEndPoint.Parse(Await("listening on ").Split(' ')[2]);

    public static Process StartTool(string folder, params string[] args) =>
        InstalledTool.Start(folder, "dotnet", [typeof(Cli).Assembly.Location, .. args]);

    /// <summary>The next line of its output that has this text.</summary>
    public string Await(string text)
    {
        using var timeout = new CancellationTokenSource(Patience);
        return lines
            .Reader.ReadAllAsync(timeout.Token)
            .ToBlockingEnumerable()
            .FirstOrDefault(line => line.Contains(text))
            ?? throw new InvalidOperationException(
                $"The worker ended before '{text}': {process.StandardError.ReadToEnd()}");
    }

    /// <summary>Leaves its connections open and silent, as a machine does that has lost power.</summary>
    public void Freeze()
    {
        using var signal = Process.Start("sh", ["-c", $"kill -STOP {process.Id}"]);
        signal.WaitForExit();
    }

    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }
}
