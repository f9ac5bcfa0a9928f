using System.Text.RegularExpressions;

namespace TreeDp.Tool.Tests;

public class SolveTests : Workspace
{
    private const string Star = "p tw 4 3\n1 2\n1 3\n1 4\n";
    private const string Steiner =
        "SECTION Graph\nNodes 3\nEdges 3\nE 1 2 2\nE 2 3 3\nE 1 3 9\nEND\nSECTION Terminals\nTerminals 2\nT 1\nT 3\n"
            + "END\nEOF\n";

    [Fact]
    public void Json_has_the_fields_of_the_manual()
    {
        var run = Run("solve", "vertex-cover", Write("g.gr", Star), "--json");

        Assert.Matches(
            """^{"file":".*g.gr","status":"solved","value":1,"sets":{"S":\[1\]},"width":1,"seconds":\d+\.\d+}\n$""",
            run.Out);
        Assert.Equal((0, ""), (run.Code, run.Error));
    }

    [Fact]
    public void A_person_gets_the_value_and_the_sets()
    {
        var run = Run("solve", "spanning-tree", Write("g.csv", "Bad Ems,007,1\n007,7,2\n7,Bad Ems,5\n"));

        Assert.Equal(
            "g.csv: minimum 3  (3 vertices, 3 edges, width 2)\n  F: 2 edges\n    \"Bad Ems\"-007 007-7\n",
            Regex.Replace(run.Out, @", [^,]*s\)", ")"));
    }

    [Fact]
    public void The_trace_names_each_attempt_on_standard_error()
    {
        var run = Run("solve", "vertex-cover", Write("g.gr", Star), "--json", "--trace");

        Assert.Matches(@"^trace: tabulation +2 labels +0 steps +[\d.]+ ms\n", run.Error);
        Assert.Matches(@"\ntrace: dense tables +solved +[\d,]+ steps +[\d.]+ ms\n$", run.Error);
        Assert.Equal("[1]", run.Set("S"));
    }

    [Fact]
    public void A_solve_with_no_tables_tells_the_width_too()
    {
        string ring = Write("g.csv", string.Concat(Enumerable.Range(0, 40).Select(v => $"v{v},v{(v + 1) % 40}\n")));
        var run = Run("solve", "--formula", "min S: forall x: dist(x, S) <= 4", ring, "--json", "--trace");

        Assert.Matches("trace: set cover +solved", run.Error);
        Assert.Contains("\"value\":5,", run.Out);
        Assert.Contains("\"width\":2,", run.Out);
    }

    [Fact]
    public void Names_stay_text() =>
        Assert.Equal(
            """["007"]""",
            Run("solve", "vertex-cover", Write("g.txt", "007 7\n007 8\n"), "--json").Set("S"));

    [Fact]
    public void No_model_is_an_answer()
    {
        string loop = Write("g.gr", "p tw 2 2\n1 2\n2 2\n");

        Assert.Equal(
            "unsatisfiable",
            Run("solve", "3-coloring", loop, "--json").Json.GetProperty("status").GetString());
        Assert.Equal("0", Run("count", "3-coloring", loop, "--json").Json.GetProperty("count").GetString());
        Assert.StartsWith("g.gr: no solution", Run("solve", "3-coloring", loop).Out);
    }

    [Fact]
    public void Loops_are_told_and_can_be_dropped()
    {
        string graph = Write("g.gr", "p tw 2 3\n1 1\n1 2\n2 2\n");
        var kept = Run("solve", "vertex-cover", graph, "--json");
        var dropped = Run("solve", "vertex-cover", graph, "--json", "--drop-loops");

        Assert.Equal((2, 1), (kept.Value, dropped.Value));
        Assert.Matches("has 2 loops.*--drop-loops", kept.Error);
    }

    [Fact]
    public void Count_counts_all_models_or_the_optimal_ones()
    {
        string graph = Write("g.gr", Path4);

        Assert.Equal("8", Run("count", "vertex-cover", graph, "--json").Json.GetProperty("count").GetString());
        Assert.StartsWith("g.gr: 3 optimal solutions", Run("count", "vertex-cover", graph, "--optimal").Out);
    }

    [Fact]
    public void A_graph_file_gives_terminals_and_weights_unless_an_option_does()
    {
        string graph = Write("g.stp", Steiner);

        Assert.Equal("[[1,2],[2,3]]", Run("solve", "steiner-tree", graph, "--json").Set("F"));
        Assert.Equal(3, Run("solve", "steiner-tree", graph, "--json", "--given", $"T={Write("t", "2\n3")}").Value);
        Assert.Equal(2, Run("solve", "steiner-tree", graph, "--json", "--weights", $"F={Write("w", "3 1 7")}").Value);
        Assert.Equal(
            3,
            Run("solve", "vertex-cover", Write("g.col", "p edge 2 1\nn 1 3\nn 2 4\ne 1 2"), "--json").Value);
    }

    [Fact]
    public void Weights_that_fit_two_sets_go_to_neither()
    {
        var run = Run(
            "solve",
            "--formula",
            "min A: min B: forall x: A(x) | B(x)",
            Write("g.col", "p edge 1 0\nn 1 5"),
            "--json");

        Assert.Equal(1, run.Value);
        Assert.Contains("weights fit more than one set", run.Error);
    }

    [Fact]
    public void Relations_of_any_arity_and_awkward_names_reach_the_formula()
    {
        var run = Run(
            "solve",
            "--formula",
            "given D/2, int graph, W/8: min Value: size(Value) >= graph; forall x, y: E(x, y) & D(x, y) | E(x, "
                + "y) & W(x, x, x, x, x, x, x, y) -> Value(y)",
            Write("g.gr", Path4),
            "--given",
            $"D={Write("d", "2 1")}",
            "--given",
            $"W={Write("w", "3 3 3 3 3 3 3 4")}",
            "--given",
            "graph=2",
            "--json");

        Assert.Equal("[1,4]", run.Set("Value"));
    }

    [Fact]
    public void A_folder_with_a_bad_file_answers_all_the_others()
    {
        Write("graphs/a.gr", Path4);
        Write("graphs/b.gr", "p tw 4 3\n1 2\n");
        Write("graphs/c.gr", Star);
        Write("graphs/.DS_Store", "\0");

        var run = Run("solve", "vertex-cover", At("graphs"), At("missing.gr"), At("graphs/c*"), "--json");

        Assert.Equal(
            ["solved", "error", "solved", "error", "solved"],
            run.Lines.Select(line => line.GetProperty("status").GetString()));
        Assert.EndsWith(
            "b.gr, line 2: Line 1 promises 3 edges, but there is 1. Is the file cut off?",
            run.Lines[1].GetProperty("message").GetString());
        Assert.Equal(2, run.Code);
    }

    [Theory]
    [InlineData("--memory", "1M", "--memory")]
    [InlineData("--timeout", "0.001", "timeout of 0.001 s")]
    public void A_limit_is_told_in_the_words_of_the_tool(string option, string value, string words)
    {
        var run = Run("solve", "dominating-set", Write("g.gr", Grid(20)), option, value, "--json");

        Assert.Equal((3, "limit"), (run.Code, Assert.Single(run.Lines).GetProperty("status").GetString()));
        Assert.Contains(words, run.Lines[0].GetProperty("message").GetString());
        Assert.DoesNotContain("TreeDecomposition", run.Out);
    }

    [Fact]
    public void An_overflow_is_an_error()
    {
        var run = Run(
            "solve",
            "spanning-tree",
            Write("g.txt", $"a b {long.MaxValue}\nb c {long.MaxValue}"),
            "--json");

        Assert.Equal((2, "error"), (run.Code, run.Lines[0].GetProperty("status").GetString()));
    }

    [Fact]
    public void A_decomposition_is_checked_and_used()
    {
        string graph = Write("g.gr", Path4);

        Assert.Equal(
            2,
            Run("solve", "vertex-cover", graph, "--td", Write("good.td", "s td 1 4 4\nb 1 1 2 3 4"), "--json").Value);
        Assert.Equal(
            "error: g.gr: bad.td: The vertex 4 is in no bag.\n",
            Run("solve", "vertex-cover", graph, "--td", Write("bad.td", "s td 1 3 4\nb 1 1 2 3")).Error);
    }

    [Fact]
    public void Explain_shows_bits_bound_and_prediction_even_past_the_limit()
    {
        var run = Run("explain", "vertex-cover", Write("g.gr", Grid(24)), "--memory", "1M");

        Assert.Matches(@"set S +│ k ", run.Out);
        Assert.Contains("O*(2^k)", run.Out);
        Assert.Matches(
            @"width: [23]\d\n  predicted time: .+\n  predicted memory: .+B, above the limit of 1 MB",
            run.Out);
        Assert.Equal(0, run.Code);
    }
}
