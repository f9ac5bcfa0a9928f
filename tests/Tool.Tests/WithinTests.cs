using System.Diagnostics;
using System.Globalization;

namespace TreeDp.Tool.Tests;

public sealed class WithinTests : Workspace
{
    /// <summary>Each vertex is next to a few far ones, so the graph is wide and no bound is tight.</summary>
    private static readonly string Tangle = string.Concat(
        from v in Enumerable.Range(0, 401)
        from factor in (int[])[2, 7, 19, 45]
        where ((factor * v) + 1) % 401 != v
        select $"{v} {((factor * v) + 1) % 401}\n");

    [Fact]
    public void A_narrow_graph_is_solved_and_its_bound_is_in_the_users_unit()
    {
        var run = Run("solve", "vertex-cover", Write("g.gr", Path4), "--weights", "S=0.25", "--within", "60", "--json");
        Assert.StartsWith("""{"file":"g.gr","status":"solved","value":0.5,""", run.Out);
        Assert.Equal(0.5, run.Json.GetProperty("bound").GetDouble());
    }

    [Fact]
    public void An_answer_that_needs_no_tables_has_the_width_too() =>
        Assert.Equal(
            1,
            Run("solve", "3-coloring", Write("g.gr", Path4), "--within", "60", "--json")
                .Json.GetProperty("width")
                .GetInt32());

    [Fact]
    public void No_model_is_an_answer() =>
        Assert.Equal(
            "unsatisfiable",
            Run("solve", "hamiltonian-cycle", Write("g.gr", Path4), "--within", "60", "--json")
                .Json.GetProperty("status")
                .GetString());

    [Fact]
    public void No_solution_in_time_is_a_limit_with_a_bound()
    {
        var run = Run(
            "solve",
            "max-cut",
            Write("g.txt", Tangle),
            "--within",
            "1e-9",
            "--json",
            "--output",
            At("o.csv"));
        var line = Assert.Single(run.Lines);
        Assert.Equal((3, "limit"), (run.Code, line.GetProperty("status").GetString()));
        Assert.InRange(line.GetProperty("bound").GetInt64(), 1000, 4 * 401);
        Assert.False(File.Exists(At("o.csv")));
    }

    [Theory]
    [InlineData("0")]
    [InlineData("soon")]
    public void The_time_must_be_a_positive_number(string time)
    {
        var run = Run("solve", "max-cut", Write("g.gr", Path4), "--within", time);
        Assert.Equal(
            (2, $"error: --within takes a positive number of seconds, not '{time}'.\n"),
            (run.Code, run.Error));
    }

    [Fact]
    public void The_refusal_of_an_exact_solve_points_here() =>
        Assert.Contains("--within", Run("solve", "max-cut", Write("g.gr", Grid(30)), "--memory", "1M").Error);

    [SignalFact]
    public void Ctrl_C_prints_the_best_so_far_and_skips_the_other_graphs()
    {
        string[] args = ["solve", "max-cut", Write("a.txt", Tangle), Write("b.gr", Path4), "--within", "200"];
        var tool = InstalledTool.Start(Folder, "dotnet", [typeof(Cli).Assembly.Location, .. args, "--json", "--trace"]);
        while (tool.StandardError.ReadLine() is { } line && !line.StartsWith("trace: best ", StringComparison.Ordinal))
        {
            // There is no solution yet.
        }

        using var signal = Process.Start("sh", ["-c", $"kill -INT {tool.Id.ToString(CultureInfo.InvariantCulture)}"]);
        var run = InstalledTool.Finish(tool);
        var answer = Assert.Single(run.Lines);
        Assert.Equal((3, "feasible"), (run.Code, answer.GetProperty("status").GetString()));
        Assert.True(answer.GetProperty("value").GetInt64() < answer.GetProperty("bound").GetInt64());
        Assert.Contains("Stopped by Ctrl+C before", run.Error);
    }

    /// <summary>A test that sends Ctrl+C. A shell's background jobs ignore it, and so do their children.</summary>
    private sealed class SignalFactAttribute : FactAttribute
    {
        public SignalFactAttribute() =>
            Skip = OperatingSystem.IsLinux() && !IgnoresInterrupts() ? null : "Ctrl+C cannot be sent here.";

        private static bool IgnoresInterrupts() =>
            File.ReadLines("/proc/self/status")
                .Any(line => line.Split('\t') is ["SigIgn:", var mask] && (Convert.ToUInt64(mask, 16) & 2) != 0);
    }
}
