using System.Text;

namespace TreeDp.Tool.Tests;

public class GivenFileTests : Workspace
{
    private const string Roads = "Köln;Bad Ems\nBad Ems;Ulm, Hbf\nUlm, Hbf;7\n7;007\n";

    [Theory]
    [InlineData("Köln\nUlm, Hbf\n")]
    [InlineData("\uFEFF\"Köln\";;\r\n\r\n\"Ulm, Hbf\";;")]
    [InlineData("Depots in the year 2024\nname\n# chosen\n  Köln\t\nUlm, Hbf\nBad Ems\nKöln")]
    public void A_relation_is_read_however_it_is_written(string text) =>
        Assert.All(
            [Encoding.UTF8, Encoding.Unicode],
            encoding => Assert.Equal(2, Steiner(Write("t", text, encoding)).Value));

    [Theory]
    [InlineData("Depots\n1\n4", 0)]
    [InlineData("The top 2 of 2024\n1\n4", 0)]
    [InlineData("5\n1\n4", 2)]
    [InlineData("2x\n1\n4", 2)]
    public void Above_numbers_any_word_is_a_heading(string text, int code) =>
        Assert.Equal(
            code,
            Run("solve", "steiner-tree", Write("g.gr", Path4), "--given", $"T={Write("t", text)}").Code);

    [Fact]
    public void A_legacy_code_page_names_the_same_vertices() =>
        Assert.Equal(2, Steiner(Write("t", "Köln\nUlm, Hbf", Encoding.Latin1)).Value);

    [Theory]
    [InlineData("\"Bad Ems\" -5\n007 -2")]
    [InlineData("Bad Ems\t-5\n007\t-2.0")]
    [InlineData("vertex,weight\nBad Ems,-5\n\"007\",\"-2\"\n")]
    [InlineData("Prices\nBad Ems;-5,0\n007;-2;;\n007;-2")]
    public void Weights_are_read_however_they_are_written(string text) =>
        Assert.Equal(
            -6,
            Run("solve", "vertex-cover", Write("g.csv", Roads), "--weights", $"S={Write("w", text)}", "--json").Value);

    [Theory]
    [InlineData("Köln\nBad Emms", "t, line 2: 'Bad Emms' is not a vertex of g.csv. Did you mean 'Bad Ems'?")]
    [InlineData("Koln\n7", "t, line 1: 'Koln' is not a vertex of g.csv. Did you mean 'Köln'?")]
    [InlineData("07\n7", "t, line 1: '07' is not a vertex of g.csv.")]
    [InlineData("Paris\n7", "t, line 1: 'Paris' is not a vertex of g.csv. If it is a heading, put # before it.")]
    [InlineData(
        "name\nNew York\n7",
        "t, line 2: 'New York' is not a vertex of g.csv. If it is a heading, put # before it."
    )]
    [InlineData(
        "Ko\u0308ln",
        "is not a vertex of g.csv. One of the files has combining accents, and names are compared exactly."
    )]
    [InlineData("Köln 7\n007", "t, line 1: Expected one vertex on each line, but found 'Köln 7'.")]
    public void A_slip_in_a_relation_is_not_taken_for_a_heading(string text, string message) =>
        Assert.EndsWith($"{message}\n", Steiner(Write("t", text)).Error);

    [Theory]
    [InlineData("Köln;7;1", "w, line 1: (Köln, 7) is not an edge of g.csv.")]
    [InlineData("7 007 1.5x", "w, line 1: The weight '1.5x' is not a number.")]
    [InlineData("7 007 1\n007 7 2", "w, line 2: (007, 7) has the weight 2 here, and 1 before.")]
    [InlineData("7 007 1\n007 7", "w, line 2: Expected 2 vertices and a weight on each line, but found '007 7'.")]
    public void A_fault_in_weights_names_its_line(string text, string message)
    {
        var run = Run("solve", "matching", Write("g.csv", Roads), "--weights", $"M={Write("w", text)}");

        Assert.Equal((2, ""), (run.Code, run.Out));
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("--given", "T", "Köln\n\"Ulm, Hbf\"\n7\n")]
    [InlineData("--weights", "F", "from,to,weight\nKöln,Bad Ems,3\n7,007,4\n")]
    public void A_mutated_file_gives_an_answer_or_names_its_fault(string option, string name, string text)
    {
        var random = new Random(1);
        string[] args =
        [
            "solve",
            "steiner-tree",
            Write("g.csv", Roads),
            option,
            $"{name}={At("m")}",
            .. option == "--given" ? [] : new[] { "--given", $"T={Write("t", "7")}" },
        ];
        var runs = Enumerable
            .Range(0, 250)
            .Select(_ =>
            {
                File.WriteAllBytes(At("m"), Mutations.Of(text, random));
                return Run(args);
            })
            .ToList();

        Assert.Equal([0, 2], runs.Select(run => run.Code).Distinct().Order());
        Assert.All(
            runs.Where(run => run.Code == 2),
            run => Assert.Matches(@"error: (g\.csv: )?m(, line \d+)?: ", run.Error));
    }

    private Outcome Steiner(string terminals) =>
        Run("solve", "steiner-tree", Write("g.csv", Roads), "--given", $"T={terminals}", "--json");
}
