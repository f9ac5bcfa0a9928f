using System.Text.Json;

namespace TreeDp.Tool.Tests;

/// <summary>The files of other programs in the data folder, each against what was counted without TreeDp.</summary>
public class ExportedFileTests : Workspace
{
    private static List<JsonElement> Expected =>
        [.. File.ReadLines(Repository.Data("files/expected.jsonl")).Select(line => JsonElement.Parse(line))];

    [DataTheory]
    [InlineData("vertices", "exists S: forall x: S(x)", "S")]
    [InlineData("edges", "exists edges F: forall x, y: E(x, y) -> F(x, y)", "F")]
    public void Each_file_has_its_size(string field, string formula, string set) =>
        Assert.All(With(field), line =>
            Assert.Equal(
                line.GetProperty(field).GetInt32(),
                Solve(formula, line).Json.GetProperty("sets").GetProperty(set).GetArrayLength()));

    [DataFact]
    public void Each_file_has_its_weight() => Assert.All(With("weight"), line =>
        {
            string[] weights = line.TryGetProperty("weights", out var name) ? ["--weights", $"F={PathOf(name)}"] : [];

            Assert.Equal(
                line.GetProperty("weight").GetDecimal(),
                Solve("max edges F: true", line, weights).Json.GetProperty("value").GetDecimal());
        });

    [DataTheory]
    [InlineData("letter-case.csv", "differ only in letter case")]
    [InlineData("empty-weight.graphml", "The weight is missing: its cell is empty")]
    [InlineData("hashtags.txt", "as an edge, though it starts with #")]
    public void An_ambiguous_file_is_named_with_the_cause(string file, string cause)
    {
        var line = With("ambiguous").Single(each => each.GetProperty("file").ValueEquals(file));

        Assert.Matches($@"{file}, line \d+: .*{cause}", Solve("exists S: forall x: S(x)", line).Error);
    }

    private static List<JsonElement> With(string field)
    {
        var lines = Expected.FindAll(line => line.TryGetProperty(field, out _));
        Assert.NotEmpty(lines);
        return lines;
    }

    private static string PathOf(JsonElement name) => Repository.Data($"files/{name.GetString()}");

    private Outcome Solve(string formula, JsonElement line, params string[] options) =>
        Run(["solve", "--formula", formula, PathOf(line.GetProperty("file")), "--json", .. options]);
}
