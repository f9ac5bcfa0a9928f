using System.Text.Json;
using TreeDp.Tool.Problems;

namespace TreeDp.Tool.Tests;

public class CatalogueTests : Workspace
{
    private const string Petersen = "IheA@GUAo";

    [Theory]
    [InlineData("3-coloring", 0, "120")]
    [InlineData("vertex-cover", 6, "5")]
    [InlineData("independent-set", 4, "5")]
    [InlineData("dominating-set", 3, "10")]
    [InlineData("connected-dominating-set", 4, "10")]
    [InlineData("longest-cycle", 9, "20")]
    [InlineData("hamiltonian-cycle", null, "0")]
    [InlineData("max-cut", 12, "10")]
    [InlineData("matching", 5, "6")]
    [InlineData("spanning-tree", 9, "2000")]
    [InlineData("distance-2-dominating-set", 1, "10")]
    public void The_Petersen_graph_has_its_known_numbers(string problem, int? value, string optimal)
    {
        string graph = Write("petersen.g6", Petersen);

        Assert.Equal(
            value,
            Run("solve", problem, graph, "--json").Json.TryGetProperty("value", out var found)
                ? found.GetInt32()
                : null);
        Assert.Equal(
            optimal,
            Run("count", problem, graph, "--optimal", "--json").Json.GetProperty("count").GetString());
    }

    [Fact]
    public void Problems_lists_each_name_with_its_formula_on_one_line()
    {
        string[] lines = Run("problems").Out.TrimEnd().Split('\n');

        Assert.Equal(
            Catalogue.Entries.Select(entry => entry.Name),
            lines.Where((_, i) => i % 2 == 0).Select(line => line.Split(' ')[0]));
        Assert.Contains("    min S: forall u, v: E(u, v) -> S(u) | S(v)", lines);
    }

    [DataFact]
    public void Each_problem_means_what_the_reference_formula_of_its_name_means()
    {
        var names = File.ReadLines(Repository.Data("catalogue.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .ToDictionary(row => row[2], row => row[0]);
        var cases = Directory
            .GetFiles(Repository.Data("conformance"))
            .SelectMany(File.ReadLines)
            .Select(line => JsonElement.Parse(line))
            .Where(line => names.ContainsKey(line.GetProperty("formula").GetString()!))
            .ToLookup(line => names[line.GetProperty("formula").GetString()!]);

        Assert.Equal(names.Values, Catalogue.Entries.Take(names.Count).Select(entry => entry.Name));
        Assert.Equal(names.Count, cases.Count);
        foreach (var (formula, name) in names)
        {
            var reference = Formula.Check(formula, name, Silent);
            Assert.Equal<object>(reference.Signature, Formula.Of(Catalogue.Find(name)).Signature);
            Assert.All(cases[name], line => Check(name, line));
        }
    }

    private static string Rows(JsonElement rows) =>
        string.Concat(rows.EnumerateArray().Select(row => string.Join(' ', row.EnumerateArray()) + "\n"));

    private void Check(string name, JsonElement line)
    {
        var edges = line.GetProperty("edges");
        List<string> args =
        [
            name,
            Write("g.gr", $"p tw {line.GetProperty("n")} {edges.GetArrayLength()}\n{Rows(edges)}"),
            "--json",
        ];
        foreach (string option in new[] { "given", "weights" })
        {
            foreach (var item in line.TryGetProperty(option, out var items) ? items.EnumerateObject().ToList() : [])
            {
                bool isNumber = item.Value.ValueKind == JsonValueKind.Number;
                string source = isNumber ? item.Value.ToString() : Write(item.Name, Rows(item.Value));
                args.AddRange($"--{option}", $"{item.Name}={source}");
            }
        }

        Assert.Equal(
            line.GetProperty("value").GetRawText(),
            Run(["solve", .. args]).Json.TryGetProperty("value", out var value) ? value.GetRawText() : "null");
        Assert.Equal(
            line.GetProperty("models").ToString(),
            Run(["count", .. args]).Json.GetProperty("count").GetString());
        Assert.Equal(
            line.GetProperty("optimal").ToString(),
            Run(["count", "--optimal", .. args]).Json.GetProperty("count").GetString());
    }
}
