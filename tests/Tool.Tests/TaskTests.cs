using System.Globalization;

namespace TreeDp.Tool.Tests;

/// <summary>The tasks on real networks in the data folder, with the command lines that its table gives.</summary>
public class TaskTests : Workspace
{
    [DataTheory]
    [InlineData("pmu-zero-injection")]
    [InlineData("balanced-islands")]
    [InlineData("radial-configurations")]
    [InlineData("best-sites")]
    [InlineData("budgeted-sites")]
    [InlineData("hop-cover")]
    [InlineData("radius-cover")]
    [InlineData("worthwhile-network")]
    [InlineData("cheapest-backbone")]
    [InlineData("channels")]
    [InlineData("roman-guard")]
    [InlineData("supply-reliability")]
    [InlineData("power-domination")]
    [InlineData("clique")]
    public void A_task_gets_its_answer_on_its_smallest_network(string task)
    {
        string[] row = File.ReadLines(Repository.Data("tasks.tsv"))
            .Select(line => line.Split('\t'))
            .Where(row => row[0] == task)
            .MinBy(row => new FileInfo(Network(row, "edges.csv")).Length)!;

        var json = Run([
            row[3],
            "--formula",
            row[4],
            Network(row, "edges.csv"),
            "--vertices",
            Network(row, "vertices.csv"),
            .. row[5].Split(' ', StringSplitOptions.RemoveEmptyEntries),
            "--json",
        ]).Json;

        decimal answer = Number(json.GetProperty(row[3] == "solve" ? "value" : row[3]).ToString());
        decimal tolerance = row[3] == "probability" ? 1e-9m * answer : 0;
        Assert.InRange(answer, Number(row[6]) - tolerance, Number(row[6]) + tolerance);
    }

    private static string Network(string[] row, string file) => Repository.Data($"networks/{row[1]}/{file}");

    private static decimal Number(string text) => decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
}
