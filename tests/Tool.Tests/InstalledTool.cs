using System.Diagnostics;
using System.Reflection;

namespace TreeDp.Tool.Tests;

/// <summary>
/// The tool, packed from this build and installed outside the checkout. With <c>TREEDP_PACK=native</c> it is packed as
/// users pack it, as ReadyToRun code, which takes minutes.
/// </summary>
public sealed class InstalledTool : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly string folder = Directory.CreateTempSubdirectory("treedp-installed-").FullName;

    public InstalledTool()
    {
        string configuration = typeof(InstalledTool)
            .Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!
            .Configuration;
        string feed = Path.Combine(folder, "feed");
        string[] build = Environment.GetEnvironmentVariable("TREEDP_PACK") == "native"
            ? []
            : ["--no-build", "--configuration", configuration];
        Dotnet(["pack", Path.Combine(Repository.Root, "tool"), .. build, "--output", feed, "--disable-build-servers"]);
        Dotnet("tool", "install", "TreeDp.Tool", "--tool-path", folder, "--source", feed);
    }

    public string Command => Path.Combine(folder, "treedp");

    public static Outcome Finish(Process process, string input = "")
    {
        using (process)
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            if (!process.WaitForExit(Patience))
            {
                process.Kill(entireProcessTree: true);
                throw new TimeoutException($"{process.StartInfo.FileName} did not end.");
            }

            return new(
                process.ExitCode,
                output.Result.ReplaceLineEndings("\n"),
                error.Result.ReplaceLineEndings("\n"));
        }
    }

    /// <summary>Starts a program in a folder, which also gets the tool's cache.</summary>
    public static Process Start(string directory, string program, params string[] args) =>
        Process.Start(
            new ProcessStartInfo(program, args)
            {
                WorkingDirectory = directory,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["TREEDP_CACHE"] = Path.Combine(directory, "cache"), ["TERM"] = "xterm" },
            })!;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private void Dotnet(params string[] args)
    {
        var run = Finish(Start(folder, "dotnet", args));
        Assert.True(run.Code == 0, run.Out + run.Error);
    }
}
