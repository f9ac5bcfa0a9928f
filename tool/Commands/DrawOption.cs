using System.CommandLine;

namespace TreeDp.Tool.Commands;

internal sealed class DrawOption : Option<string>
{
    public DrawOption(string description)
        : base("--draw")
    {
        HelpName = "FILE.svg";
        Description = description;
    }

    /// <summary>
    /// The ending is required, so that a forgotten name does not overwrite the graph that follows it.
    /// </summary>
    public string? ReadPath(ParseResult parsed) =>
        parsed.GetValue(this) is not { } path ? null
        : !path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase)
            ? throw new InvalidDataException($"--draw writes SVG, and takes a name that ends in .svg, not '{path}'.")
        : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
            ? throw new InvalidDataException($"{path}: There is no such folder to draw into.")
        : path;
}
