using TreeDp.Orleans;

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

            Assert.Matches("after [1-5] slice", report);

            using var newcomer = await OrleansCluster.ConnectAsync(second.Address);
            var failure = Assert.Throws<ClusterException>(() => Job.Count(newcomer, midway: second.Kill));
            Assert.StartsWith("No worker is left, after 1 of ", failure.Message);
        }
        finally
        {
            second?.Dispose();
        }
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
