using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using TreeDp.Orleans;
using TreeDp.Orleans.Protocol;

namespace TreeDp.Tool.Tests.Cluster;

/// <summary>Real worker processes, which come and go while a count runs.</summary>
public sealed class WorkerProcessTests : Workspace
{
    [Fact]
    public async Task A_late_worker_gets_work_and_a_killed_one_loses_nothing_until_none_is_left()
    {
        using var first = new WorkerProcess(Folder);
        using var cluster = await OrleansCluster.ConnectAsync(first.Address);
        WorkerProcess? second = null;
        try
        {
            // Only the first is known to the client, and it keeps the membership.
            Assert.Equal(Job.Answer, Job.Count(cluster, midway: () =>
                {
                    second = new(Folder, "--join", $"{first.Address}");
                    Assert.NotEqual(first.Address, second.Address);
                    second.Await("took a job");
                    first.Kill();
                }));

            // On a busy machine a lease may lapse first, and the worker takes the job again.
            string report;
            do
            {
                report = second!.Await("left a job");
            } while (report.EndsWith("its client has gone", StringComparison.Ordinal));

            Assert.Matches("after [1-9]", report);

            using var newcomer = await OrleansCluster.ConnectAsync(second.Address);
            var failure = Assert.Throws<ClusterException>(() => Job.Count(newcomer, midway: second.Kill));
            Assert.StartsWith("No worker is left, after 1 of ", failure.Message);
        }
        finally
        {
            second?.Dispose();
        }
    }

    /// <summary>Orleans' own directory would look for a share of the keys on the dead worker.</summary>
    [Fact]
    public async Task A_worker_that_outlives_the_first_lists_the_workers_under_any_key()
    {
        using var first = new WorkerProcess(Folder);
        using var second = new WorkerProcess(Folder, "--join", $"{first.Address}");
        var survivor = second.Address;
        first.Kill();

        using var host = Hosting.NewBuilder().UseOrleansClient(client => client.UseStaticClustering(survivor)).Build();
        await host.StartAsync();
        var grains = host.Services.GetRequiredService<IGrainFactory>();
        var infos = await Task.WhenAll(
            Enumerable.Range(0, 100).Select(key => grains.GetGrain<IRosterGrain>(key).Describe()));

        Assert.All(infos, info => Assert.Equal(survivor, info.Gateway));
    }

    [FreezeTheory]
    [InlineData(0)]
    [InlineData(1)]
    public async Task A_worker_that_falls_silent_loses_nothing_and_the_next_job_goes_round_it(int silent)
    {
        using var first = new WorkerProcess(Folder);
        using var second = new WorkerProcess(Folder, "--join", $"{first.Address}");
        using var cluster = await OrleansCluster.ConnectAsync(first.Address);

        Assert.Equal(Job.Answer, Job.Count(cluster, midway: () =>
            {
                second.Await("took a job");
                first.Await("took a job");
                (silent == 0 ? first : second).Freeze();
            }));
        Assert.Equal(Job.Answer, Job.Count(cluster));
    }

    /// <summary>A test that freezes a process, and then waits out calls for up to a minute.</summary>
    private sealed class FreezeTheoryAttribute : TheoryAttribute
    {
        public FreezeTheoryAttribute() =>
            Skip = Soak.IsOn && !OperatingSystem.IsWindows() ? null : "It needs TREEDP_SOAK, and Unix signals.";
    }
}

public sealed class ClusterCommandTests : Workspace
{
    [Fact]
    public void Commands_use_a_worker_whose_work_stops_when_its_client_is_killed()
    {
        using var worker = new WorkerProcess(Folder, "--memory", "2M");
        string grid = Write("grid.gr", Grid(10));
        string[] onCluster = ["--cluster", $"{worker.Address}", "--json"];
        Assert.Equal(
            $"{Job.Answer}",
            Run(["count", "vertex-cover", grid, .. onCluster]).Json.GetProperty("count").GetString());
        Assert.Equal(24, Run(["solve", "dominating-set", grid, .. onCluster]).Value);
        worker.Await("left a job");
        worker.Await("left a job");

        using var client = WorkerProcess.StartTool(
            Folder,
            ["count", "vertex-cover", Write("wide.gr", Grid(22)), "--td", Decomposed("wide.gr"), .. onCluster]);
        try
        {
            worker.Await("took a job");
        }
        finally
        {
            client.Kill();
        }

        Assert.EndsWith("its client has gone", worker.Await("left a job"));
    }

    private string Decomposed(string graph) => Write("wide.td", Run("decompose", At(graph), "--effort", "0").Out);
}
