using System.Text;

namespace TreeDp.Tool;

/// <summary>
/// What a run has of the world around it. Results go to <paramref name="Out"/>, and all else to
/// <paramref name="Error"/>.
/// </summary>
/// <param name="CacheFolder">Where compiled formulas are kept; null if there is no such place.</param>
internal sealed record Terminal(Stream In, TextWriter Out, TextWriter Error, string? CacheFolder)
{
    public bool InIsScreen { get; init; }

    public bool OutIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = utf8;
        }

        return new(
            Console.OpenStandardInput(),
            new StreamWriter(Console.OpenStandardOutput(), utf8, bufferSize: 1 << 14),
            new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true },
            FindCacheFolder(Variable))
        {
            InIsScreen = !Console.IsInputRedirected,
            OutIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected && Variable("TERM") != "dumb",
        };
    }

    public void Warn(string message) => Error.WriteLine($"warning: {message}");

    public void Warn(IEnumerable<string> messages)
    {
        foreach (string message in messages)
        {
            Warn(message);
        }
    }

    public void Note(string message) => Error.WriteLine($"note: {message}");

    /// <summary>
    /// A relative folder of the system's is ignored: it would run code from wherever the user stands.
    /// </summary>
    public static string? FindCacheFolder(Func<string, string?> variable)
    {
        return variable("TREEDP_CACHE")
            ?? Under("XDG_CACHE_HOME")
            ?? Under("LOCALAPPDATA")
            ?? Under("HOME", ".cache");

        string? Under(string name, string subfolder = "") =>
            variable(name) is { } folder && Path.IsPathFullyQualified(folder)
                ? Path.Combine(folder, subfolder, "treedp")
                : null;
    }

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
