using System.Diagnostics;
using System.Reflection;

namespace TreeDp.Package.Tests;

/// <summary>
/// A temporary folder with the consumer's projects and a fresh package. Its version is new, so no stale copy can stand
/// in for it.
/// </summary>
public sealed class PackedPackage : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly string version = $"0.0.0-test{DateTime.UtcNow.Ticks}";

    public PackedPackage()
    {
        var consumer = Path.Combine(Repository.Root, "tests", "Package.Tests", "Consumer");
        foreach (var file in Directory.GetFiles(consumer, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(Folder, Path.GetRelativePath(consumer, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }

        Succeed(
            "dotnet",
            "pack",
            Path.Combine(Repository.Root, "runtime"),
            "--no-build",
            "-c",
            Setting("Configuration"),
            "-o",
            "feed",
            $"-p:PackageVersion={version}",
            $"-p:NuspecOutputPath={Folder}/");
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("treedp-package-").FullName;

    public string PathOf(string extension) => Path.Combine(Folder, "feed", $"TreeDp.{version}.{extension}");

    public string Succeed(string program, params string[] arguments)
    {
        var (status, output) = Run(program, arguments);
        Assert.True(status == 0, output);
        return output;
    }

    public (int Status, string Output) Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["TreeDpVersion"] = version;
        start.Environment["MachinePackages"] = Setting("NuGetPackageRoot");
        start.Environment["DOTNET_CLI_UI_LANGUAGE"] = "en";

        // A build node that lived on would hold the pipes open.
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} {string.Join(' ', arguments)} did not end.");
        }

        return (process.ExitCode, (output.Result + errors.Result).ReplaceLineEndings("\n"));
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string Setting(string key) =>
        typeof(PackedPackage)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(setting => setting.Key == key)
            .Value!;
}
