namespace TreeDp.Tool.Tests;

/// <summary>Given numbers, numbers to find, arcs and real weights.</summary>
public class NumberTests : Workspace
{
    private const string Pipes = "source,target,length\na,b,5\nb,c,2\nc,d,4\n";
    private const string Ring = "p tw 4 4\n1 2\n2 3\n3 4\n4 1\n";

    [Theory]
    [InlineData("len=@length", 4, 2)]
    [InlineData("len=@length", 6, 1)]
    [InlineData("len=5", 4, 4)]
    public void A_given_number_comes_from_a_column_or_is_the_same_for_all(string lengths, int radius, int sites) =>
        Assert.Equal(
            sites,
            Run(
                "solve",
                "radius-cover",
                Write("g.csv", Pipes),
                "--given",
                lengths,
                "--given",
                $"r={radius}",
                "--json"
            ).Value);

    [Fact]
    public void A_given_number_comes_from_a_file()
    {
        string[] givens = ["--given", $"cost={Write("cost.txt", "1 1\n2 9\n3 9\n4 2\n")}", "--given", "budget=2"];

        Assert.Equal(2, Run(["solve", "budgeted-coverage", Write("g.gr", Path4), .. givens, "--json"]).Value);
    }

    [Fact]
    public void A_negative_length_is_bad_input_that_names_its_edge()
    {
        string graph = Write("g.csv", Pipes.Replace(",2", ",-2", StringComparison.Ordinal));

        var outcome = Run("solve", "radius-cover", graph, "--given", "len=@length", "--given", "r=3");

        Assert.Equal(2, outcome.Code);
        Assert.Contains(
            "g.csv: The given len is -2 on the edge (b, c), but a length cannot be negative.\n",
            outcome.Error);
    }

    [Fact]
    public void A_number_to_find_is_listed_with_its_vertices()
    {
        string[] args = ["solve", "roman-domination", Write("g.gr", "p tw 3 2\n1 2\n2 3\n")];

        Assert.Equal("[[1,0],[2,2],[3,0]]", Run([.. args, "--json"]).Set("f"));
        Assert.Contains(
            "  f: 2 values\n    1=0 2=2 3=0\n",
            Run([.. args, "--output", At("f.csv"), "--draw", At("f.svg")]).Out);
        Assert.Equal("name,f\n1,0\n2,2\n3,0\n", File.ReadAllText(At("f.csv")));
        Assert.Contains("f = 2: 1 vertex", File.ReadAllText(At("f.svg")));
    }

    [Fact]
    public void Arcs_are_weighed_and_listed_in_their_direction()
    {
        string[] args =
        [
            "solve",
            "radial-network",
            Write("g.gr", Ring),
            "--given",
            $"Source={Write("source.txt", "1\n")}",
            "--weights",
            $"Feeds={Write("cost.txt", "1 2 9\n2 1 0\n")}",
        ];

        Assert.Equal("[[1,4],[3,2],[4,3]]", Run([.. args, "--json"]).Set("Feeds"));
        Assert.Contains("  Feeds: 3 arcs\n    1->4 3->2 4->3\n", Run([.. args, "--output", At("arcs.csv")]).Out);
        Assert.Equal(
            "source,target,Feeds,Feeds reversed\n1,2,0,0\n2,3,0,1\n3,4,0,1\n4,1,0,1\n",
            File.ReadAllText(At("arcs.csv")));
    }

    [Fact]
    public void Real_weights_give_a_value_without_noise()
    {
        string weights = Write("w.txt", "1 0.1\n2 0.2\n3 0.4\n4 1e-3\n");
        string[] args = ["solve", "--formula", "max real S: true", Write("g.gr", Path4), "--weights", $"S={weights}"];

        Assert.Equal("0.701", Run([.. args, "--json"]).Json.GetProperty("value").GetRawText());
    }

    [Theory]
    [InlineData("k-coloring", "k=3", "18")]
    [InlineData("hop-cover", "r=1", "11")]
    [InlineData("radial-network", "Source=ONE", "4")]
    [InlineData("prize-collecting-steiner", "Source=ONE", "128")]
    [InlineData("balanced-islands", "load=1 slack=0", "4")]
    public void A_ring_of_four_has_its_known_counts(string problem, string givens, string count)
    {
        var options = givens
            .Split(' ')
            .SelectMany(given => new[] { "--given", given.Replace("ONE", Write("one.txt", "1\n")) });

        Assert.Equal(
            count,
            Run(["count", problem, Write("g.gr", Ring), .. options, "--json"]).Json.GetProperty("count").GetString());
    }
}
