namespace TreeDp.Benchmarks.Problems;

/// <summary>A graph file, and what the data folder knows about it.</summary>
internal sealed class Instance(string file)
{
    public string File => file;

    public string Name { get; } = Path.GetFileNameWithoutExtension(file);

    public string Folder { get; } = Path.GetFileName(Path.GetDirectoryName(file)!);

    public Graph<int> Graph => field ??= TreeDp.Graph.Load(file);

    /// <summary>The rows of a table with a header; none if there is no such file.</summary>
    public static IEnumerable<Dictionary<string, string>> ReadTable(string path, char separator = '\t') =>
        Path.Exists(path) && System.IO.File.ReadAllLines(path) is [var header, .. var rows]
            ? rows.Select(row => header.Split(separator).Zip(row.Split(separator)).ToDictionary())
            : [];

    /// <summary>The graph's entry in answers.tsv, or null.</summary>
    public string? Known(string column) =>
        ReadTable(Repository.Data("answers.tsv"))
            .FirstOrDefault(row => row["graph"] == Name && row["set"] == Folder)
            ?[column]
            is not "?"
                and var entry
            ? entry
            : null;
}
