using System.Globalization;

namespace TreeDp.Tests.Solver;

/// <summary>The named problems, on small graphs and on real ones with published answers.</summary>
public sealed class CatalogueTests
{
    private static readonly Lazy<Dictionary<string, CompiledProblem>> Catalogue = new(() =>
    {
        var rows = Table("catalogue.tsv");
        return rows.Select(row => row["name"])
            .Zip(Compiler.Compile(rows.Select(row => row["formula"])))
            .ToDictionary();
    });

    [DataFact]
    public void All_twenty_agree_with_brute_force()
    {
        var random = new Random(1);
        Assert.Equal(20, Catalogue.Value.Count);
        foreach (var problem in Catalogue.Value.Values.SelectMany(problem =>
                Enumerable.Repeat(problem, Soak.IsOn ? 30 : 4)))
        {
            Judge.AgainstBruteForce(
                problem,
                RandomInstances.Small(random, problem.Specification, mostAssignments: 5000),
                Setting.Draw(random));
        }
    }

    [DataTheory]
    [InlineData("3-coloring")]
    [InlineData("vertex-cover")]
    [InlineData("independent-set")]
    [InlineData("dominating-set")]
    [InlineData("feedback-vertex-set")]
    public void Narrow_networks_have_their_known_optima(string problem)
    {
        var rows = Table("answers.tsv")
            .Where(row => row["set"] == "narrow" && row[problem] != "?")
            .Where(row =>
                Soak.IsOn
                || problem != "feedback-vertex-set"
                || !row["graph"].StartsWith("ex", StringComparison.Ordinal))
            .ToList();
        Assert.True(rows.Count >= 8);
        foreach (var row in rows)
        {
            long? optimum = row[problem] == "none" ? null : Number(row[problem]);
            Judge.Run(
                Catalogue.Value[problem],
                Load(row["graph"]),
                Setting.Default,
                call => Judge.Same(row["graph"], optimum, call.Optimum()));
        }
    }

    [DataFact]
    public void Networks_and_grids_have_their_known_counts()
    {
        var rows = Table("counts.tsv")
            .Where(row => Soak.IsOn || row["problem"] != "spanning-tree" || row["graph"] == "grid-8x8")
            .ToList();
        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            var count = BigInteger.Parse(row["count"], CultureInfo.InvariantCulture);
            Judge.Run(
                Catalogue.Value[row["problem"]],
                Load(row["graph"]),
                Setting.Default,
                call => Judge.Same(row["graph"], count, row["models"] == "all" ? call.Count() : call.CountOptimal()));
        }
    }

    [DataFact]
    public void Narrow_Steiner_instances_have_their_known_optima()
    {
        var rows = Table("steiner/optima.tsv").Where(row => Number(row["width"]) <= (Soak.IsOn ? 8 : 6)).ToList();
        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            Judge.Run(
                Catalogue.Value["steiner-tree"],
                LoadSteiner(row["file"]),
                Setting.Default,
                call => Judge.Same(row["file"], Number(row["optimum"]), call.Optimum()));
        }
    }

    private static Instance Load(string name) =>
        name.Split('-', 'x') is ["grid", var rows, var columns]
            ? Shapes.Grid((int)Number(rows), (int)Number(columns))
            : Instance.Of(Graph.Load(Repository.Data($"graphs/narrow/{name}.gr")));

    private static Instance LoadSteiner(string file)
    {
        var lines = File.ReadLines(Repository.Data($"steiner/{file}"))
            .Select(line => line.Split(' '))
            .ToLookup(words => words[0], words => words[1..].Select(Number));
        var weights = lines["E"]
            .Select(row => row.ToArray())
            .ToDictionary(row => Instance.Element((int)row[0], (int)row[1]), row => row[2]);
        return new((int)lines["Nodes"].Single().Single(), [.. weights.Keys])
        {
            Relations = { ["T"] = [.. lines["T"].Select(row => new[] { (int)row.Single() })] },
            Weights = { ["F"] = weights },
        };
    }

    private static List<Dictionary<string, string>> Table(string path)
    {
        var rows = File.ReadLines(Repository.Data(path)).Select(line => line.Split('\t')).ToList();
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }

    private static long Number(string text) => long.Parse(text, CultureInfo.InvariantCulture);
}
