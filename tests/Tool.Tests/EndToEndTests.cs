using System.Diagnostics;
using System.Text;

namespace TreeDp.Tool.Tests;

public class EndToEndTests(InstalledTool tool) : Workspace, IClassFixture<InstalledTool>
{
    [Fact]
    public void A_folder_of_all_formats_with_one_bad_file_answers_all_the_others()
    {
        Write("graphs/1.gr", Path4);
        Write("graphs/2.gr", "p tw 4 3\n1 5\n");
        Write("graphs/3.col", "p edge 2 1\ne 1 2\ne 2 1");
        Write("graphs/4.csv", "\uFEFFfrom;to\r\nKöln;Bonn\r\nKöln;Ulm", Encoding.Unicode);
        Write("graphs/5.xml", "<graphml><graph><node id='a'/><edge source='a' target='a'/></graph></graphml>");
        Write("graphs/6.g6", "IheA@GUAo");
        Write("graphs/7.stp", "SECTION Graph\nNodes 1\nEdges 0\nEND\nEOF");

        var run = Treedp("solve", "vertex-cover", "graphs", "--json");

        Assert.Equal(
            ["2", "error", "1", "1", "1", "6", "0"],
            run.Lines.Select(line =>
                (line.TryGetProperty("value", out var value) ? value : line.GetProperty("status")).ToString()));
        Assert.Contains("""{"S":["Köln"]}""", run.Out);
        Assert.Contains("--drop-loops", run.Error);
        Assert.Equal(2, run.Code);
    }

    [Fact]
    public void Two_runs_compile_a_formula_at_once_and_a_third_finds_it()
    {
        string[] args =
        [
            "count",
            "--formula",
            "given int k: exists connected S: size(S) = k",
            Write("g.gr", Path4),
            "--given",
            "k=2",
        ];
        Process[] racing = [Start(tool.Command, args), Start(tool.Command, args)];

        Assert.All(racing, process => Assert.Contains("g.gr: 3 solutions", InstalledTool.Finish(process).Out));
        string entry = Assert.Single(Directory.GetFiles(At("cache")));
        var written = File.GetLastWriteTimeUtc(entry);
        Assert.Contains("g.gr: 3 solutions", Treedp(args).Out);
        Assert.Equal(written, File.GetLastWriteTimeUtc(entry));
    }

    [Fact]
    public void Check_reads_standard_input() =>
        Assert.Equal(
            new(0, "Found a solution of value: 3.\n{S={1}}\n", ""),
            InstalledTool.Finish(
                Start(tool.Command, "check"),
                "vocabulary E 2\nstructure 2 1\nE 0 1\nmin S 1 3\naxay 2\nS x S y\n-S 0\n"));

    [Fact]
    public void A_decomposition_is_written_drawn_validated_and_used()
    {
        Write("g.gr", Grid(3));
        Write("g.td", Treedp("decompose", "g.gr", "--draw", "g.svg").Out);

        Assert.StartsWith("<svg", File.ReadAllText(At("g.svg")));
        Assert.StartsWith("valid: width 3", Treedp("validate", "g.gr", "g.td").Out);
        Assert.Equal(1, Treedp("validate", Write("other.gr", Path4), "g.td").Code);
        Assert.Contains("width: 3", Treedp("explain", "matching", "g.gr", "--td", "g.td").Out);
    }

    [Fact]
    public void A_timeout_is_for_each_graph_and_a_pipe_gets_no_bar()
    {
        var run = Treedp(
            "count",
            "hamiltonian-cycle",
            Write("hard.gr", Grid(16)),
            Write("easy.gr", Grid(2)),
            "--timeout",
            "2",
            "--memory",
            "1T",
            "--json");

        Assert.Equal(["limit", "solved"], run.Lines.Select(line => line.GetProperty("status").GetString()));
        Assert.Equal(3, run.Code);
        Assert.DoesNotContain('\e', run.Out + run.Error);
    }

    [ThreadsTheory]
    [InlineData("1", "dominating-set")]
    [InlineData("1", "--formula=max S: true")]
    [InlineData("2", "dominating-set")]
    public void Only_a_run_with_several_threads_warms_up_on_another(string threads, string problem)
    {
        var process = Start(
            tool.Command,
            ["solve", problem, Write("g.gr", Path4), "/dev/stdin", "--json", "--threads", threads]);

        // The run now waits for its second graph, and idle threads of the pool live on.
        Assert.Contains("solved", process.StandardOutput.ReadLine());
        bool usedPool = Directory
            .GetDirectories($"/proc/{process.Id}/task")
            .Any(task => NameOf(task).StartsWith(".NET TP Worker", StringComparison.Ordinal));

        Assert.Equal(0, InstalledTool.Finish(process, Path4).Code);
        Assert.Equal(threads != "1", usedPool);

        static string NameOf(string task)
        {
            try
            {
                return File.ReadAllText($"{task}/comm");
            }
            catch (IOException)
            {
                return "a thread that has ended";
            }
        }
    }

    [TerminalFact]
    public void A_terminal_gets_a_bar_with_the_time_left_and_its_cursor_back_on_Ctrl_C()
    {
        Write("g.gr", Grid(16));
        var process = Start(
            "script",
            "-qec",
            $"exec env --default-signal=INT '{tool.Command}' count hamiltonian-cycle g.gr --memory 1T --timeout 60",
            "/dev/null");
        var shown = new StringBuilder();
        while (!shown.ToString().EndsWith(" left", StringComparison.Ordinal)
            && process.StandardOutput.Read() is >= 0 and int character)
        {
            shown.Append((char)character);
        }

        var run = InstalledTool.Finish(process, "\u0003");

        Assert.Matches(@"g\.gr: width \d+, \d+%, .* left", shown.ToString());
        Assert.Contains("\e[?25h", run.Out);
        Assert.Equal(130, run.Code);
    }

    [DataFact]
    public void Real_networks_have_their_known_optima()
    {
        Assert.Equal(
            100,
            Treedp(
                "solve",
                "dominating-set",
                Repository.Data("graphs/published/german-rail.gr"),
                "--json",
                "--draw",
                "rail.svg"
            ).Value);
        Assert.Equal(
            1086,
            Treedp("solve", "steiner-tree", Repository.Data("steiner/instance001.gr"), "--json").Value);
        Assert.Contains("S: 100 vertices", File.ReadAllText(At("rail.svg")));
    }

    private Process Start(string program, params string[] args) => InstalledTool.Start(Folder, program, args);

    private Outcome Treedp(params string[] args) => InstalledTool.Finish(Start(tool.Command, args));

    private sealed class ThreadsTheoryAttribute : TheoryAttribute
    {
        public ThreadsTheoryAttribute() =>
            Skip =
                OperatingSystem.IsLinux() && Environment.ProcessorCount > 1
                    ? null
                    : "It takes two cores, and Linux's list of a process's threads.";
    }

    private sealed class TerminalFactAttribute : FactAttribute
    {
        public TerminalFactAttribute() =>
            Skip =
                OperatingSystem.IsLinux() && File.Exists("/usr/bin/script")
                    ? null
                    : "A terminal is made with util-linux's script.";
    }
}
