using TreeDp.Tool.Output;

namespace TreeDp.Tool.Tests;

public class UsageTests : Workspace
{
    [Theory]
    [InlineData("solve vertex-covr G", "There is no problem 'vertex-covr'. Did you mean 'vertex-cover'?")]
    [InlineData("solve 3-colouring G", "Did you mean '3-coloring'?")]
    [InlineData("solve steiner G", "Did you mean 'steiner-tree'?")]
    [InlineData("solve G", "The problem comes before the graph.")]
    [InlineData("solve", "Name a problem")]
    [InlineData("solve matching", "Name a graph file")]
    [InlineData("sovle matching G", "There is no command 'sovle'. Did you mean 'solve'?")]
    [InlineData("solve matching G --thread 2", "solve has no option '--thread'. Did you mean '--threads'?")]
    [InlineData("--json solve matching G", "'--json' goes after the name of a command.")]
    [InlineData("--json", "'--json' goes after the name of a command.")]
    [InlineData("solve matching G --threads --json", "A value is missing before '--json'.")]
    [InlineData("solve matching G --effort 3", "solve has no option '--effort'; it is for decompose.")]
    [InlineData("solve matching G --threads 0", "--threads takes a whole number, 1 or more, not '0'.")]
    [InlineData(
        "solve matching G --memory lots",
        "--memory takes a size with a unit, such as 500M or 4G, not 'lots'."
    )]
    [InlineData("solve matching G --timeout 0", "--timeout takes a positive number of seconds, not '0'.")]
    [InlineData("solve matching G --timeout", "--timeout")]
    [InlineData("solve matching G --formula true", "Give the name 'matching' or a formula, not both.")]
    [InlineData("solve matching G --draw G", "takes a name that ends in .svg")]
    [InlineData("solve matching G G --draw out.svg", "--draw makes one picture, but there are 2 graphs.")]
    [InlineData("solve matching G --weights S=G", "--weights: The problem has no min or max set 'S'. It has M.")]
    [InlineData("solve max-coverage G", "The problem needs k: add --given k=NUMBER.")]
    [InlineData("solve max-coverage G --given k=1.5", "--given k takes a whole number of 32 bits, not '1.5'.")]
    [InlineData("solve max-coverage G --given k=1 --given k=2", "--given k is there twice.")]
    [InlineData("solve steiner-tree G --given T", "--given takes NAME=VALUE")]
    [InlineData("solve steiner-tree G --given T=nowhere", "nowhere: There is no such file.")]
    [InlineData("validate G nowhere", "nowhere: There is no such file.")]
    [InlineData("count matching G --cluster here", "--cluster takes an address and a port, such as")]
    [InlineData("count matching G --cluster 192.0.2.1:9", "192.0.2.1:9 is not a loopback address, so it needs --cert")]
    [InlineData("worker --listen 192.0.2.1:9", "--listen 192.0.2.1:9 is not a loopback address, so it needs --cert")]
    [InlineData("worker --certificate G", "--certificate and --authority go together.")]
    [InlineData("worker --listen 0 --certificate G --authority G", "g.gr: It should hold a certificate with its")]
    [InlineData("decompose", "Required argument missing")]
    public void A_mistake_in_the_command_line_is_bad_input(string line, string message)
    {
        var run = Run([
            .. line.Split(' ').Select(word => word.EndsWith('G') ? word[..^1] + Write("g.gr", Path4) : word),
        ]);

        Assert.Equal((2, ""), (run.Code, run.Out));
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("count")]
    [InlineData("check")]
    [InlineData("decompose")]
    [InlineData("validate")]
    [InlineData("explain")]
    [InlineData("problems")]
    [InlineData("worker")]
    public void Help_has_examples(string command)
    {
        var run = Run(command, "--help");

        Assert.Equal(0, run.Code);
        Assert.Contains($"Examples:\n  treedp {command}", run.Out);
        Assert.Contains($"\n  treedp {command}", Run().Out);
    }

    [Fact]
    public void A_formula_error_has_a_caret_under_its_place()
    {
        var run = Run(
            "solve",
            "--formula-file",
            Write("f.txt", "\uFEFFmin Site:\r\n\tforall x: Sight(x)\r\n"),
            Write("g.gr", Path4));

        Assert.Matches(
            @"^error: f.txt, line 2, column 12: .*'Sight'.* \[MSO002\]\n"
                + @"     forall x: Sight\(x\)\n               \^\^\^\^\^\n$",
            run.Error);
        Assert.Equal((2, ""), (run.Code, run.Out));
    }

    [Fact]
    public void What_is_missing_at_the_end_is_shown_on_the_last_line_with_words() =>
        Assert.EndsWith(
            "\n    min S: forall x:\n                   ^\n",
            Run("explain", "--formula", "min S: forall x:\n").Error);

    [Fact]
    public void A_missing_guard_is_a_note_and_explain_says_what_it_cannot_predict()
    {
        const string Clique = "max S: forall x, y: S(x) & S(y) & x != y -> E(x, y)";
        var run = Run("explain", "--formula", Clique, Write("g.gr", Grid(3)));

        Assert.Equal(0, run.Code);
        Assert.StartsWith("note: --formula, line 1, column 8:", run.Error);
        Assert.Contains("O*(2^k 2^poly(k))", run.Out);
        Assert.Contains("That leaves out the sentences", run.Out);
    }

    [Fact]
    public void A_formula_warning_does_not_stop_the_run()
    {
        var run = Run("explain", "--formula", "given T: max forest F: true");

        Assert.Equal(0, run.Code);
        Assert.StartsWith("warning: --formula, line 1, column 7:", run.Error);
    }

    [Theory]
    [InlineData(20, 0, 1, 19)]
    [InlineData(1, 0.5, 30, 30)]
    [InlineData(1000, 0.75, 30, 10)]
    public void The_time_left_starts_from_the_prediction_and_then_follows_the_pace(
        double predicted,
        double fraction,
        double elapsed,
        double left) => Assert.Equal(left, ProgressBar.SecondsLeft(predicted, fraction, elapsed));
}
