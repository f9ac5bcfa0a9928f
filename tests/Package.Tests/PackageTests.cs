using System.IO.Compression;

namespace TreeDp.Package.Tests;

public class PackageTests(PackedPackage package) : IClassFixture<PackedPackage>
{
    private const string Answers = "route 6: b c d\ncovers 13, best b d\narcs 2\n";

    [Fact]
    public void The_package_holds_the_runtime_the_analyzers_and_the_docs()
    {
        using var files = ZipFile.OpenRead(package.PathOf("nupkg"));
        using var symbols = ZipFile.OpenRead(package.PathOf("snupkg"));
        using var manifest = new StreamReader(files.GetEntry("TreeDp.nuspec")!.Open());
        var names = files.Entries.Select(entry => entry.FullName).ToHashSet();

        Assert.Equal(
            [
                "analyzers/dotnet/cs/Superpower.dll",
                "analyzers/dotnet/cs/TreeDp.CodeFixes.dll",
                "analyzers/dotnet/cs/TreeDp.Generators.dll",
                "lib/net10.0/TreeDp.dll",
            ],
            names.Where(name => name.EndsWith(".dll", StringComparison.Ordinal)).Order(StringComparer.Ordinal));
        Assert.Superset(new HashSet<string> { "README.md", "docs/diagnostics.md", "lib/net10.0/TreeDp.xml" }, names);
        Assert.NotNull(symbols.GetEntry("lib/net10.0/TreeDp.pdb"));
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd());
    }

    [Theory]
    [InlineData("-p:NoWarn=MSO002")]
    [InlineData("-p:RunAnalyzers=false", "-p:UseSharedCompilation=false")]
    public void A_mistake_is_the_only_error_of_a_real_build_and_cannot_be_silenced(params string[] settings)
    {
        var (status, output) = package.Run("dotnet", ["build", "Broken", .. settings]);

        Assert.NotEqual(0, status);
        Assert.Contains("Problem.cs(1,42): error MSO002: 'Covre' is not declared. Did you mean 'Cover'?", output);
        Assert.Contains(" 1 Error(s)", output);
    }

    [Fact]
    public void Strict_projects_publish_trimmed_without_a_warning() => AssertPublishes("PublishTrimmed");

    [LinkerFact]
    public void Strict_projects_publish_with_Native_AOT_without_a_warning() => AssertPublishes("PublishAot");

    private void AssertPublishes(string mode)
    {
        var log = package.Succeed("dotnet", "publish", "App", "--use-current-runtime", $"-p:{mode}=true", "-o", mode);

        Assert.DoesNotContain("warning", log);
        Assert.Equal(Answers, package.Succeed(Path.Combine(package.Folder, mode, "App")));
    }

    private sealed class LinkerFactAttribute : FactAttribute
    {
        public LinkerFactAttribute()
        {
            var folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
            var hasLinker = folders.Any(folder =>
                File.Exists(Path.Combine(folder, "clang")) || File.Exists(Path.Combine(folder, "gcc")));
            Skip = hasLinker ? null : "Native AOT needs clang or gcc to link, and neither is on the PATH.";
        }
    }
}
