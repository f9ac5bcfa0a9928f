using System.Globalization;
using System.Xml.Linq;

namespace TreeDp.Tool.Tests;

/// <summary>The commands probability, marginals, what-if and count --by-value.</summary>
public class ChanceTests : Workspace
{
    private const string Supply = "given Source: random edges Up: forall x: reach(x, Source, Up)";
    private const string Triangle = "source,target,up\na,b,0.5\nb,c,0.5\nc,a,0.25\n";

    [DataFact]
    public void Each_supply_reliability_of_the_data_has_nine_digits()
    {
        var rows = File.ReadLines(Repository.Data("tasks.tsv"))
            .Select(line => line.Split('\t'))
            .Where(row => row[0] == "supply-reliability")
            .ToList();
        Assert.NotEmpty(rows);
        foreach (string[] row in rows)
        {
            string folder = Repository.Data($"networks/{row[1]}");
            string[] files = [$"{folder}/edges.csv", "--vertices", $"{folder}/vertices.csv"];
            var json = Run([row[3], "--formula", row[4], .. files, .. row[5].Split(' '), "--json"]).Json;
            Assert.Equal(
                double.Parse(row[6], CultureInfo.InvariantCulture),
                json.GetProperty("probability").GetDouble(),
                1e-10);
        }
    }

    /// <summary>Two of the three edges must work: a chance of 3/16 without the weak one, and 3/16 with it.</summary>
    [Fact]
    public void A_probability_and_its_marginals_come_from_a_column()
    {
        string[] input =
        [
            "--formula",
            Supply,
            Write("g.csv", Triangle),
            "--given",
            $"Source={Write("s.txt", "a")}",
            "--probabilities",
            "Up=@up",
        ];
        Assert.StartsWith("g.csv: probability 0.375  (", Run(["probability", .. input]).Out);

        var marginals = Run(["marginals", .. input, "--json", "--output", At("m.csv")]).Json.GetProperty("marginals");
        Assert.Equal(
            """[["a","b",0.8333333333333334],["a","c",0.5],["b","c",0.8333333333333334]]""",
            marginals.GetProperty("Up").GetRawText());
        Assert.Equal(
            "source,target,Up\na,b,0.8333333333333334\nb,c,0.8333333333333334\nc,a,0.5\n",
            File.ReadAllText(At("m.csv")));
    }

    [Fact]
    public void What_if_tells_both_values_in_the_users_unit_and_null_for_no_solution()
    {
        string[] input =
        [
            "what-if",
            "vertex-cover",
            Write("g.gr", "p tw 3 3\n1 2\n2 3\n3 3\n"),
            "--weights",
            $"S={Write("w.txt", "1 0.5\n2 2\n3 1.25\n")}",
        ];
        Assert.Equal(
            """{"S":[[1,1.75,3.25],[2,3.25,1.75],[3,1.75,null]]}""",
            Run([.. input, "--json"]).Json.GetProperty("whatIf").GetRawText());

        var outcome = Run([.. input, "--draw", At("g.svg"), "--output", At("g.csv")]);
        Assert.StartsWith("g.gr: minimum 1.75  (", outcome.Out);
        Assert.EndsWith("  S    in   out\n  3  1.75  none\n  1  1.75  3.25\n  2  3.25  1.75\n", outcome.Out);
        Assert.Equal("name,S in,S out\n1,1.75,3.25\n2,3.25,1.75\n3,1.75,\n", File.ReadAllText(At("g.csv")));
        Assert.Equal(
            ["S, in every solution: 1 vertex", "S, leaving out costs 1.5: 1 vertex", "S, taking costs 1.5: 1 vertex"],
            Shapes("text").Select(text => text.Value).Skip(1).Take(3));
    }

    [Fact]
    public void A_likelier_vertex_is_darker_and_in_the_colour_of_its_legend()
    {
        Assert.Equal(0, Run("marginals", "independent-set", Write("g.gr", Path4), "--draw", At("g.svg")).Code);

        string[] legend = [.. Shapes("rect").Skip(1).Select(Fill)];
        var fills = Shapes("circle").ToDictionary(circle => circle.Value, Fill);
        Assert.Equal([fills["1\nS: 0.375"], fills["2\nS: 0.25"]], legend);
        Assert.True(
            Convert.FromHexString(legend[0][1..]).Sum(b => b) < Convert.FromHexString(legend[1][1..]).Sum(b => b));

        static string Fill(XElement shape) => (string)shape.Attribute("fill")!;
    }

    [Fact]
    public void Counts_by_value_are_exact_in_a_pipe_and_bars_on_a_terminal()
    {
        string[] command = ["count", "independent-set", Write("g.gr", Path4), "--by-value"];
        Assert.Equal(
            """[[0,"1"],[1,"4"],[2,"3"]]""",
            Run([.. command, "--json"]).Json.GetProperty("counts").GetRawText());
        Assert.EndsWith("  0              1\n  1              4\n  2              3\n", Run(command).Out);

        var screen = new StringWriter();
        Cli.Run(command, Silent with { Out = screen, OutIsScreen = true });
        Assert.Equal([0, 0, 10, 40, 30, 0], screen.ToString().Split('\n').Select(line => line.Count(c => c == '█')));
    }

    [Fact]
    public void Many_values_share_a_bar()
    {
        var screen = new StringWriter();
        Cli.Run(
            ["count", "independent-set", Write("g.gr", "p tw 100 0"), "--by-value"],
            Silent with
            {
                Out = screen,
                OutIsScreen = true,
            });
        Assert.Matches(@"\n  0 to 2 +5051  ▏\r?\n", screen.ToString());
        Assert.Matches(@"\n  48 to 50 +2\.930e29  █{40}\r?\n", screen.ToString());
    }

    [Theory]
    [InlineData("marginals")]
    [InlineData("what-if")]
    [InlineData("count", "--by-value")]
    public void No_solution_is_an_answer(params string[] command) =>
        Assert.Equal(
            "unsatisfiable",
            Run([.. command, "3-coloring", Write("g.gr", "p tw 1 1\n1 1\n"), "--json"])
                .Json.GetProperty("status")
                .GetString());

    [Theory]
    [InlineData("Declare them with 'random'", "probability", "vertex-cover")]
    [InlineData("write 'random' in place of 'min'", "probability", "--formula", "random A: min B: size(A) < size(B)")]
    [InlineData(
        "it must be from 0 to 1",
        "probability",
        "--formula",
        "random S: size(S) = 1",
        "--probabilities",
        "S=1.5"
    )]
    [InlineData("not both", "count", "matching", "--by-value", "--optimal")]
    [InlineData("Drop 'real'", "count", "--formula", "min real S: size(S) = 1", "--by-value")]
    public void A_question_that_cannot_be_asked_says_why(string advice, params string[] command)
    {
        var outcome = Run([.. command, Write("g.gr", Path4)]);
        Assert.Equal(2, outcome.Code);
        Assert.Contains(advice, outcome.Error);
    }

    private IEnumerable<XElement> Shapes(string name) =>
        XDocument.Load(At("g.svg")).Descendants().Where(element => element.Name.LocalName == name);
}
