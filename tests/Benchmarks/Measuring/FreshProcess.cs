using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;

namespace TreeDp.Benchmarks.Measuring;

/// <summary>One solve in a process of its own, which is this program with a hidden command.</summary>
internal static class FreshProcess
{
    private const string Name = "fresh-process";

    /// <summary>The median by time of several processes.</summary>
    public static Result Median(int processes, Request request) =>
        Enumerable
            .Range(0, processes)
            .Select(_ => Start(request))
            .OrderBy(result => result.Seconds)
            .ElementAt(processes / 2);

    public static Command Command()
    {
        var request = new Argument<string>("request");
        var command = new Command(Name) { request };
        command.Hidden = true;
        command.SetAction(parsed =>
            Console.WriteLine(
                JsonSerializer.Serialize(
                    Serve(JsonSerializer.Deserialize<Request>(parsed.GetRequiredValue(request))!))));
        return command;
    }

    private static Result Start(Request request)
    {
        string host = Environment.ProcessPath!;
        string[] assembly =
            Path.GetFileNameWithoutExtension(host) == "dotnet" ? [typeof(FreshProcess).Assembly.Location] : [];
        using var process = Process.Start(
            new ProcessStartInfo(host, [.. assembly, Name, JsonSerializer.Serialize(request)])
            {
                RedirectStandardOutput = true,
            })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? JsonSerializer.Deserialize<Result>(output)!
            : throw new IOException($"The process for {request.File} ended with status {process.ExitCode}.");
    }

    private static Result Serve(Request request)
    {
        if (request.Problem is null)
        {
            long start = Stopwatch.GetTimestamp();
            int edges = Graph.LoadNamed(request.File).EdgeCount;
            return new(Stopwatch.GetElapsedTime(start).TotalSeconds, PeakBytes(), $"{edges}", true, null, null);
        }

        var problem = Problem.All.Single(problem => problem.Name == request.Problem);
        var graph = Graph.Load(request.File);
        if (request.IsWarm)
        {
            Clock.WarmUp(small => problem.TreeDp(small, null, default));
            GC.Collect();
        }

        var run = Clock.Once(
            request.Limit,
            token => request.UsesCpSat ? problem.CpSat(graph, token) : problem.TreeDp(graph, null, token));
        return new(
            run.Seconds,
            PeakBytes(),
            run.Result?.ToString(),
            run.Result is null || problem.Accepts(graph, run.Result),
            run.Result?.Statistics?.Width,
            run.Result?.Statistics?.DecompositionTime);
    }

    private static long PeakBytes()
    {
        using var self = Process.GetCurrentProcess();
        return self.PeakWorkingSet64;
    }

    /// <summary>With no problem, the process only loads the file, and answers with its number of edges.</summary>
    public sealed record Request(
        string? Problem,
        string File,
        double Limit,
        bool UsesCpSat = false,
        bool IsWarm = false);

    public sealed record Result(
        double Seconds,
        long PeakBytes,
        string? Answer,
        bool WitnessHolds,
        int? Width,
        TimeSpan? DecompositionTime);
}
