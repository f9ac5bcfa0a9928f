using System.CommandLine;

namespace TreeDp.Tool.Commands;

/// <summary>An option that names a file to write.</summary>
internal class TargetOption : Option<string>
{
    private readonly string format;

    public TargetOption(string name, string format, string description)
        : base(name)
    {
        this.format = format;
        HelpName = $"FILE{Ending}";
        Description = description;
    }

    private string Ending => $".{format.ToLowerInvariant()}";

    /// <summary>The ending is required, so that a forgotten name does not overwrite the graph after it.</summary>
    public string? ReadPath(ParseResult parsed)
    {
        if (parsed.GetValue(this) is not { } path)
        {
            return null;
        }

        if (!path.EndsWith(Ending, StringComparison.OrdinalIgnoreCase))
        {
            throw new InvalidDataException(
                $"{Name} writes {format}, and takes a name that ends in {Ending}, not '{path}'.");
        }

        return Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))
            ? path
            : throw new InvalidDataException($"{path}: There is no such folder to write into.");
    }

    /// <summary>Refuses, before any time is spent, to write one file for many graphs or over an input.</summary>
    public void Check(ParseResult parsed, List<string> graphs, IEnumerable<string> otherInputs)
    {
        if (ReadPath(parsed) is not { } path)
        {
            return;
        }

        if (graphs.Count > 1)
        {
            string thing = format == "SVG" ? "picture" : "table";
            throw new InvalidDataException($"{Name} makes one {thing}, but there are {graphs.Count} graphs.");
        }

        if (File.Exists(path)
            && graphs
                .Concat(otherInputs)
                .Where(File.Exists)
                .Select(Resolve)
                .Contains(Resolve(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new InvalidDataException($"{Name} would overwrite {path}, which is an input. Name another file.");
        }
    }

    /// <summary>The path with no links in it.</summary>
    private static string Resolve(string path)
    {
        string full = Path.GetFullPath(path);
        return Path.GetDirectoryName(full) is not { } folder ? full
            : new FileInfo(full).ResolveLinkTarget(returnFinalTarget: true) is { } target
            && Path.Exists(target.FullName)
                ? Resolve(target.FullName)
            : Path.Combine(Resolve(folder), Path.GetFileName(full));
    }
}
