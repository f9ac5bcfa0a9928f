using TreeDp.Formats.Text;

namespace TreeDp.Tool.Inputs;

/// <summary>Finds and reads the files that the command line names.</summary>
internal static class Paths
{
    /// <summary>A folder stands for the files in it; so does a pattern, which Windows leaves to the program.</summary>
    public static List<string> Expand(string[] paths) =>
        [
            .. paths.SelectMany(path =>
                Directory.Exists(path)
                    ? Matches(path, "*") is [_, ..] files
                        ? files
                        : throw new FileNotFoundException($"{path}: The folder holds no files.")
                    : path.AsSpan().ContainsAny('*', '?')
                    && !File.Exists(path)
                    && Matches(Path.GetDirectoryName(path) ?? "", Path.GetFileName(path)) is [_, ..] matches
                        ? matches
                        : [path]),
        ];

    public static TextFile ReadText(string path) => TextFile.Read(Existing(path));

    public static GraphFile<string> ReadGraph(string path, Terminal terminal)
    {
        var file = GraphFile.LoadNamed(Existing(path));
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

    private static string Existing(string path) =>
        File.Exists(path)
            ? path
            : throw new FileNotFoundException(
                $"{path}: {(Directory.Exists(path) ? "This is a folder, not a file." : "There is no such file.")}");

    private static string[] Matches(string folder, string pattern) =>
        Directory.Exists(Path.Combine(".", folder))
            ?
            [
                .. Directory
                    .EnumerateFiles(Path.Combine(".", folder), pattern, new EnumerationOptions())
                    .Select(file => Path.Combine(folder, Path.GetFileName(file)))
                    .Order(StringComparer.Ordinal),
            ]
            : [];
}
