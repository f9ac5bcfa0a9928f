using System.Diagnostics;

namespace TreeDp.Tests;

/// <summary>
/// Runs the programs in samples/, as built beside these tests. The numbers are from brute force and Kirchhoff's
/// theorem.
/// </summary>
public sealed class SampleProgramTests
{
    [Theory]
    [InlineData(
        "Quickstart",
        "10 vertices, 12 edges",
        "vertex cover 5:",
        "dominating set 3:",
        "feedback vertex set 2:",
        "\n3-colourable"
    )]
    [InlineData("CheapestNetwork", "50 km of cable")]
    [InlineData("BestSites", "k = 1: Elm, serving 6050 of 13250")]
    [InlineData("LeakSensors", "guard 670 homes", "guard 765 homes", "To guard all costs 5200:")]
    [InlineData("RadialGrid", "There are 98 ways", "uses 10.3 km")]
    [InlineData("CriticalPipes", "chance of 92.12", "95.49%  Bridge - Hospital")]
    [InlineData("CountAndSample", "7684070867169415429692559499446691755680 mazes", "+---+")]
    [InlineData("HandWritten", "colour 0:", "colour 1:", "colour 2:")]
    public async Task A_sample_prints_its_answer(string sample, params string[] expected) =>
        await AssertPrints(sample, [], status: 0, expected);

    [DataFact]
    public async Task The_quickstart_solves_a_rail_network() =>
        await AssertPrints(
            "Quickstart",
            [Repository.Data("graphs/narrow/german-rail.gr")],
            status: 0,
            "vertex cover 181:",
            "dominating set 100:",
            "feedback vertex set 49:",
            "not 3-colourable");

    [Fact]
    public async Task The_quickstart_names_a_missing_file() =>
        await AssertPrints("Quickstart", ["missing.gr"], status: 1, "missing.gr");

    private static async Task AssertPrints(string sample, string[] arguments, int status, params string[] expected)
    {
        var own = new DirectoryInfo(AppContext.BaseDirectory);
        string program = Path.Combine(own.Parent!.Parent!.FullName, sample, own.Name, $"{sample}.dll");
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [program, .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        string output = string.Concat(
            await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync()));
        await process.WaitForExitAsync();

        Assert.True(process.ExitCode == status, output);
        Assert.All(expected, text => Assert.Contains(text, output));
    }
}
