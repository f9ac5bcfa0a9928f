using System.Text.RegularExpressions;

namespace TreeDp.Tool.Tests;

public class DecompositionTests : Workspace
{
    [Theory]
    [InlineData("p tw 0 0", "valid: width 0")]
    [InlineData("p tw 5 3\n1 2\n2 3\n3 1", "valid: width 2")]
    [InlineData("b a\na c\nc d\nd b", "valid: width 2")]
    [InlineData("IheA@GUAo", "valid: width 4")]
    public void What_decompose_writes_is_valid(string text, string verdict)
    {
        string graph = Write("g", text);
        var run = Run("validate", graph, Write("g.td", Run("decompose", graph, "--effort", "0.01").Out));

        Assert.Equal((0, ""), (run.Code, run.Error));
        Assert.StartsWith(verdict, run.Out);
    }

    [Theory]
    [InlineData("p tw 0 0", 0)]
    [InlineData("p tw 6 5\n1 2\n2 3\n3 1\n4 4\n4 5", 2)]
    [InlineData("IheA@GUAo", 4)]
    public void An_exact_decomposition_has_the_treewidth(string text, int treewidth)
    {
        string graph = Write("g", text);
        var run = Run("decompose", graph, "--exact", "--timeout", "60", "--threads", "1");

        Assert.Equal(0, run.Code);
        Assert.StartsWith($"valid: width {treewidth}", Run("validate", graph, Write("g.td", run.Out)).Out);
    }

    [Theory]
    [InlineData("--timeout", "0.0001")]
    [InlineData("--timeout", "0.3")]
    [InlineData("--memory", "50K")]
    public void At_a_limit_the_exact_search_writes_its_best_and_says_both_bounds(string option, string value)
    {
        const int Side = 20;
        var edges = Enumerable
            .Range(0, Side * (Side - 1))
            .Select(v => (Line: v % Side, Place: v / Side))
            .Select(at =>
                $"r{at.Line}c{at.Place} r{at.Line}c{at.Place + 1}\nr{at.Place}c{at.Line} r{at.Place + 1}c{at.Line}\n");
        string graph = Write("grid.txt", string.Concat(edges));
        var run = Run("decompose", graph, "--exact", option, value);
        var bounds = Regex.Match(run.Error, @"^limit: .* at least (\d+) and at most (\d+);").Groups;

        Assert.Equal(3, run.Code);
        Assert.InRange(int.Parse(bounds[1].Value, provider: null), 2, Side);
        Assert.StartsWith($"valid: width {bounds[2]}", Run("validate", graph, Write("g.td", run.Out)).Out);
    }

    [Theory]
    [InlineData("--exact --effort 2", "--exact takes no --effort")]
    [InlineData("--memory 1G", "only with --exact")]
    public void An_option_that_would_be_ignored_is_refused(string options, string message)
    {
        var run = Run(["decompose", Write("g.gr", Path4), .. options.Split(' ')]);

        Assert.Equal((2, ""), (run.Code, run.Out));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void A_fault_has_its_reason() =>
        Assert.Equal(
            new(1, "invalid: g.td: No bag holds both ends of the edge (2, 3).\n", ""),
            Run("validate", Write("g.gr", Path4), Write("g.td", "s td 2 2 4\nb 1 1 2\nb 2 3 4\n1 2\n")));

    [DataTheory]
    [InlineData("valid")]
    [InlineData("invalid")]
    public void The_verdicts_are_those_of_PACEs_validator(string verdict)
    {
        string[] forgiven = ["empty-line-in-gr", "empty-line-in-td", "td-bag-edges-mixed"];
        string[] graphs = Directory.GetFiles(Repository.Data($"td-validate/{verdict}"), "*.gr");

        Assert.NotEmpty(graphs);
        Assert.All(
            graphs,
            graph =>
            {
                var run = Run(["validate", graph, .. new[] { Path.ChangeExtension(graph, "td") }.Where(File.Exists)]);
                bool isForgiven = forgiven.Contains(Path.GetFileNameWithoutExtension(graph));
                Assert.Equal(verdict == "valid" || isForgiven ? 0 : 1, run.Code);
                Assert.Matches(run.Code == 0 ? @"^valid: \w" : @"^invalid: .*\.(gr|td)(, line \d+)?: \w", run.Out);
                Assert.Equal(isForgiven, run.Error.Contains("PACE's own validator refuses"));
            });
    }
}
