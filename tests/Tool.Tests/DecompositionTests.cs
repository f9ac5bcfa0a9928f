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
