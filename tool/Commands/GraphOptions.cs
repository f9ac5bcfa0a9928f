using System.CommandLine;
using TreeDp.Formats.Detection;
using TreeDp.Tool.Inputs;

namespace TreeDp.Tool.Commands;

/// <summary>--vertices and --format, which every command has that reads a graph.</summary>
internal sealed class GraphOptions
{
    private readonly Option<string> vertices = new("--vertices")
    {
        HelpName = "FILE",
        Description = "A table of vertices, isolated ones too, with their columns",
    };

    private readonly Option<string> format = new("--format")
    {
        HelpName = "NAME",
        Description = "The graph's format, such as edge-list, matrix or metis, if its content does not show it",
    };

    public GraphOptions(Command command)
    {
        command.Add(vertices);
        command.Add(format);
    }

    public GraphFileOptions Read(ParseResult parsed) =>
        new()
        {
            Vertices = parsed.GetValue(vertices) is { } path ? Paths.Existing(path) : null,
            Format = parsed.GetValue(format) is { } name ? Find(name) : null,
        };

    /// <summary>A format goes by its keyword, with or without hyphens, or by the ending of its files.</summary>
    private static GraphFormat Find(string name)
    {
        string word = name.ToLowerInvariant().Replace("-", "");
        return word switch
        {
            "csv" or "tsv" => GraphFormat.EdgeList,
            "sparse6" or "digraph6" => GraphFormat.Graph6,
            "pace" => GraphFormat.Dimacs,
            _ => KnownFormat
                .All.FirstOrDefault(known =>
                    known.Keyword.Replace("-", "") == word || known.Extensions.Contains($".{word}"))
                ?.Id
                ?? throw new InvalidDataException(
                    "--format takes one of "
                        + $"{string.Join(", ", KnownFormat.All.Select(known => known.Keyword).Order())}, not '{name}'."
                ),
        };
    }
}
