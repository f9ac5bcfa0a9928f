using System.CommandLine;
using System.Net;
using System.Runtime.InteropServices;
using TreeDp.Tool.Workers;

namespace TreeDp.Tool.Commands;

internal sealed class WorkerCommand : ToolCommand
{
    private const int DefaultPort = 21110;

    private readonly AddressOption listen = new(
        "--listen",
        $"Where clients and new workers reach it [default: 127.0.0.1:{DefaultPort}; with --join, a free port]");
    private readonly AddressOption join = new("--join", "Any worker of the cluster to join [default: start a cluster]");
    private readonly Option<string> peerPort = new("--peer-port")
    {
        HelpName = "PORT",
        Description = "The second port, on which workers talk to each other [default: a free one]",
    };
    private readonly LimitOptions limitOptions;
    private readonly CertificateOptions certificateOptions;

    public WorkerCommand(Terminal terminal)
        : base(terminal, "worker", "Solve slices for commands with --cluster, until it is stopped")
    {
        Add(listen);
        Add(join);
        Add(peerPort);
        limitOptions = new(this, withTrace: false, withTimeout: false);
        certificateOptions = new(this);
    }

    public override string[] Examples =>
        [
            "treedp worker --listen 127.0.0.1:21110",
            "treedp worker --listen 127.0.0.1:21111 --join 127.0.0.1:21110 --threads 1 --memory 4G",
        ];

    protected override ExitCode Run(ParseResult parsed)
    {
        var limits = limitOptions.Read(parsed);
        var files = certificateOptions.Read(parsed);
        var member = join.Read(parsed, files);
        var address = listen.Read(parsed, files) ?? new(IPAddress.Loopback, member is null ? DefaultPort : 0);
        if (!ushort.TryParse(parsed.GetValue(peerPort) ?? "0", out ushort port))
        {
            throw new InvalidDataException($"--peer-port takes a port, not '{parsed.GetValue(peerPort)}'.");
        }

        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        var output = TextWriter.Synchronized(Terminal.Out);
        ClusterAccess.Serve(address, member, port, files, limits, Say, stop.Token);
        return ExitCode.Answered;

        // A second signal ends the process at once.
        void Stop(PosixSignalContext context)
        {
            context.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }

        void Say(string line)
        {
            output.WriteLine(line);
            output.Flush();
        }
    }
}
