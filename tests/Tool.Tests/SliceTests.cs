using System.Reflection;
using System.Runtime.Loader;

namespace TreeDp.Tool.Tests;

// An Orleans client that starts meanwhile would load the references of every assembly in the process.
[CollectionDefinition(nameof(SliceTests), DisableParallelization = true)]
[Collection(nameof(SliceTests))]
public sealed class SliceTests : Workspace
{
    private const string Dominated = "random S: forall x: S(x) | exists y: E(x, y) & S(y)";

    [Theory]
    [InlineData("count", 9, "--json")]
    [InlineData("counts", 6, "--json", "--by-value")]
    public void A_count_that_passes_the_memory_is_the_same_in_slices(string field, int side, params string[] options)
    {
        string[] whole = ["count", "dominating-set", Write("grid.gr", Grid(side)), .. options];

        Assert.Equal(
            Run(whole).Json.GetProperty(field).GetRawText(),
            InSlices(whole).Json.GetProperty(field).GetRawText());
    }

    [Theory]
    [InlineData("S=0.6")]
    [InlineData("S=1e-13")]
    public void A_probability_is_the_same_in_slices(string chance)
    {
        string[] whole =
        [
            "probability",
            "--formula",
            Dominated,
            Write("grid.gr", Grid(9)),
            "--probabilities",
            chance,
            "--json",
        ];

        Assert.Equal(1, Chance(InSlices(whole)) / Chance(Run(whole)), 1e-12);

        static double Chance(Outcome run) => run.Json.GetProperty("probability").GetDouble();
    }

    [Fact]
    public void Explain_predicts_the_slices_if_whole_tables_do_not_fit()
    {
        string[] explain = ["explain", "dominating-set", Write("grid.gr", Grid(10)), "--count"];

        Assert.DoesNotContain("slices", Run(explain).Out);
        Assert.Matches(@"predicted slices: [\d,]+, taking .* with --slice", Run([.. explain, "--memory", "400K"]).Out);
    }

    [Fact]
    public void A_command_without_a_cluster_loads_nothing_of_Orleans()
    {
        string[] args = ["count", "vertex-cover", Write("grid.gr", Grid(3)), "--slice"];
        Assert.Equal(0, Run(args).Code);
        var context = new FreshContext();
        var tool = context.LoadFromAssemblyName(typeof(Cli).Assembly.GetName());
        var output = new StringWriter();
        object? terminal = Activator.CreateInstance(
            tool.GetType(typeof(Terminal).FullName!)!,
            Stream.Null,
            output,
            output,
            At("cache"));

        tool.GetType(typeof(Cli).FullName!)!.GetMethod(nameof(Cli.Run))!.Invoke(null, [args, terminal]);

        Assert.Contains("63 solutions", output.ToString());
        Assert.Contains(context.Assemblies, loaded => loaded.GetName().Name == "TreeDp");
        Assert.DoesNotContain(context.Assemblies, loaded => loaded.FullName!.Contains("Orleans"));
    }

    /// <summary>Halves the memory until the command is refused, and then allows slices.</summary>
    private Outcome InSlices(string[] command)
    {
        string[] tight = Enumerable
            .Range(0, 10)
            .Select(halvings => (string[])[.. command, "--memory", $"{4096 >> halvings}K"])
            .First(limited => Run(limited) is { Code: 3 } refused && refused.Error.Contains("--slice"));
        var sliced = Run([.. tight, "--slice", "--trace"]);
        Assert.Contains("trace: slices ", sliced.Error);
        return sliced;
    }

    private sealed class FreshContext : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName name) =>
            Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll") is var path && File.Exists(path)
                ? LoadFromAssemblyPath(path)
                : null;
    }
}
