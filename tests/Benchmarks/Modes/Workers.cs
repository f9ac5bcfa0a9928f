using System.Diagnostics;
using System.Text.Json;

namespace TreeDp.Benchmarks.Modes;

/// <summary>One worker process of one thread against two, and the time of a job that takes no work.</summary>
internal static class Workers
{
    private const int TrivialJobs = 200;
    private const int GridSide = 24;

    public static void Run(Settings settings)
    {
        string tool = settings.Get(Settings.ToolOption) ?? "treedp";
        string folder = Directory.CreateTempSubdirectory().FullName;
        string trivial = Write("edge", Shapes.Path(2));
        string grid = $"grid-{GridSide}x{GridSide}";
        (string Graph, string[] Question)[] jobs =
        [
            .. settings.Instances.Select(instance => (instance.Name, new[] { "dominating-set", instance.File })),
            (grid, ["independent-set", Write(grid, Shapes.Grid(GridSide, GridSide)), "--memory", "8M"]),
        ];
        var workers = new List<Process>();
        try
        {
            string address = StartWorker();
            var table = new Table("Counts", "problem", "graph", "one worker", "two", "times faster");
            var one = jobs.Select(job => Count(address, job.Question)[0]).ToList();
            StartWorker("--join", address);
            foreach (var ((graph, question), alone) in jobs.Zip(one))
            {
                var two = Count(address, question)[0];
                Verdict.Agree(alone.Count, two.Count);
                string ratio = Table.Ratio(alone.Seconds / two.Seconds);
                table.Row(question[0], graph, Table.Time(alone.Seconds), Table.Time(two.Seconds), ratio);
            }

            var times = Count(address, ["dominating-set", .. Enumerable.Repeat(trivial, TrivialJobs)])
                .Select(run => run.Seconds);
            Table.Note($"A job of one empty slice takes {Table.Time(times.Order().ElementAt(TrivialJobs / 2))}.");
        }
        finally
        {
            workers.ForEach(worker => worker.Kill());
            Directory.Delete(folder, recursive: true);
        }

        string Write(string name, Graph<int> graph)
        {
            string path = Path.Combine(folder, $"{name}.csv");
            File.WriteAllLines(path, ["source,target", .. graph.Edges.Select(edge => $"{edge.Item1},{edge.Item2}")]);
            return path;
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

        List<(string Count, double Seconds)> Count(string address, string[] question)
        {
            using var client = Start(["count", .. question, "--cluster", address, "--json"]);
            return
            [
                .. from line in client.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries)
                let answer = JsonElement.Parse(line)
                select (answer.GetProperty("count").GetString()!, answer.GetProperty("seconds").GetDouble()),
            ];
        }
    }
}
