using System.Diagnostics;
using System.Text.Json;

namespace TreeDp.Benchmarks.Modes;

/// <summary>One worker process of one thread against two, and the time of a job that takes no work.</summary>
internal static class Workers
{
    private const int TrivialJobs = 200;

    public static void Run(Settings settings)
    {
        string tool = settings.Get(Settings.ToolOption) ?? "treedp";
        string trivial = Path.Combine(Directory.CreateTempSubdirectory().FullName, "edge.gr");
        File.WriteAllText(trivial, "p tw 2 1\n1 2\n");
        var workers = new List<Process>();
        try
        {
            string address = StartWorker();
            var table = new Table("count dominating-set", "graph", "workers", "time", "times faster");
            var one = settings.Instances.Select(instance => Count(address, instance.File)[0]).ToList();
            StartWorker("--join", address);
            foreach (var (instance, alone) in settings.Instances.Zip(one))
            {
                var two = Count(address, instance.File)[0];
                Verdict.Agree(alone.Count, two.Count);
                table.Row(instance.Name, 1, Table.Time(alone.Seconds), "");
                table.Row(instance.Name, 2, Table.Time(two.Seconds), Table.Ratio(alone.Seconds / two.Seconds));
            }

            var times = Count(address, [.. Enumerable.Repeat(trivial, TrivialJobs)]).Select(run => run.Seconds);
            Table.Note($"A job of one empty slice takes {Table.Time(times.Order().ElementAt(TrivialJobs / 2))}.");
        }
        finally
        {
            workers.ForEach(worker => worker.Kill());
            Directory.Delete(Path.GetDirectoryName(trivial)!, recursive: true);
        }

        Process Start(string[] args) =>
            Process.Start(new ProcessStartInfo(tool, args) { RedirectStandardOutput = true })!;

        string StartWorker(params string[] args)
        {
            workers.Add(Start(["worker", "--listen", "127.0.0.1:0", "--threads", "1", .. args]));
            var output = workers[^1].StandardOutput;
            string line = output.ReadLine() ?? throw new IOException("The worker did not start.");
            _ = output.ReadToEndAsync();
            return line.Split(' ')[2];
        }

        List<(string Count, double Seconds)> Count(string address, params string[] graphs)
        {
            using var client = Start(["count", "dominating-set", .. graphs, "--cluster", address, "--json"]);
            return
            [
                .. from line in client.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries)
                let answer = JsonElement.Parse(line)
                select (answer.GetProperty("count").GetString()!, answer.GetProperty("seconds").GetDouble()),
            ];
        }
    }
}
