using TreeDp.Formats.Text;

namespace TreeDp.Tool.Inputs;

/// <summary>Finds and reads the files that the command line names.</summary>
internal static class Paths
{
    /// <summary>A folder stands for the files in it; so does a pattern, which Windows leaves to the program.</summary>
    public static List<string> Expand(string[] paths) => [.. paths.SelectMany(Expand)];

    public static TextFile ReadText(string path) => TextFile.Read(Existing(path));

    public static GraphFile<string> ReadGraph(string path, GraphFileOptions options, Terminal terminal)
    {
        var file = GraphFile.LoadNamed(Existing(path), options);
        terminal.Warn(file.Warnings);
        return file;
    }

    /// <exception cref="InvalidDataException">The file is malformed, or no decomposition of the graph.</exception>
    public static TreeDecomposition<string> ReadDecomposition(string path, Graph<string> graph)
    {
        var decomposition = TreeDecomposition.Load(Existing(path), graph);
        return decomposition.Validate(graph) is { } fault
            ? throw new InvalidDataException($"{path}: {fault}")
            : decomposition;
    }

    public static string Existing(string path) =>
        File.Exists(path) ? path
        : Directory.Exists(path) ? throw new FileNotFoundException($"{path}: This is a folder, not a file.")
        : throw new FileNotFoundException($"{path}: There is no such file.");

    private static string[] Expand(string path)
    {
        if (Directory.Exists(path))
        {
            return Matches(path, "*") is [_, ..] files
                ? files
                : throw new FileNotFoundException($"{path}: The folder holds no files.");
        }

        bool isPattern = path.AsSpan().ContainsAny('*', '?') && !File.Exists(path);
        return isPattern && Matches(Path.GetDirectoryName(path) ?? "", Path.GetFileName(path)) is [_, ..] matches
            ? matches
            : [path];
    }

    private static string[] Matches(string folder, string pattern)
    {
        string place = Path.Combine(".", folder);
        string[] files = Directory.Exists(place) ? Directory.GetFiles(place, pattern, new EnumerationOptions()) : [];
        return [.. files.Select(file => Path.Combine(folder, Path.GetFileName(file))).Order(StringComparer.Ordinal)];
    }
}
