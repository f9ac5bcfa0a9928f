using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using TreeDp.Generators;

namespace TreeDp.Tool.Problems;

/// <summary>
/// Compiled formulas on disk. An entry is a checksum of its key and its assembly, and then the assembly.
/// One that is stale, damaged or unreadable is a miss, and one that cannot be written is not kept.
/// </summary>
internal sealed class FormulaCache(string? folder)
{
    public const int MostEntries = 256;

    private const string Extension = ".formula";

    /// <summary>Changes with every build that could compile a formula differently.</summary>
    private static string Build { get; } =
        string.Join(
            ' ',
            Environment.Version,
            Version(typeof(Graph)),
            Version(typeof(FormulaCompiler)),
            Version(typeof(FormulaCache)));

    public Assembly Load(string formula, Func<byte[]> compile) => Assembly.Load(Get(formula, compile));

    public byte[] Get(string formula, Func<byte[]> compile)
    {
        if (folder is null)
        {
            return compile();
        }

        byte[] key = SHA256.HashData(Encoding.UTF8.GetBytes($"{Build}\n{formula}"));
        string path = Path.Combine(folder, Convert.ToHexStringLower(key) + Extension);
        byte[] entry = [];
        Try(() => entry = File.Exists(path) ? File.ReadAllBytes(path) : []);
        if (entry.Length > SHA256.HashSizeInBytes
            && entry[SHA256.HashSizeInBytes..] is var kept
            && entry.AsSpan().StartsWith(Checksum(key, kept)))
        {
            return kept;
        }

        byte[] assembly = compile();
        Try(() => Store(folder, path, [.. Checksum(key, assembly), .. assembly]));
        return assembly;
    }

    private static Guid Version(Type type) => type.Module.ModuleVersionId;

    private static byte[] Checksum(byte[] key, byte[] assembly) => SHA256.HashData([.. key, .. assembly]);

    /// <summary>Writes beside the entry and renames, so that another run sees all of it or none.</summary>
    private static void Store(string folder, string path, byte[] entry)
    {
        var entries = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(
                folder,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        string draft = Path.Combine(folder, Guid.NewGuid().ToString("N") + Extension);
        try
        {
            File.WriteAllBytes(draft, entry);
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }

        // Only our own names are removed: the folder may be one that the user keeps other things in.
        var own = entries
            .EnumerateFiles("*" + Extension)
            .Where(file =>
                Path.GetFileNameWithoutExtension(file.Name) is { Length: 32 or 64 } name
                && name.All(char.IsAsciiHexDigit));
        foreach (var old in own.OrderByDescending(file => file.LastWriteTimeUtc).Skip(MostEntries))
        {
            old.Delete();
        }
    }

    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The cache only saves time.
        }
    }
}
