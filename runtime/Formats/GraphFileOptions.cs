namespace TreeDp;

/// <summary>How a graph file is read.</summary>
public sealed record GraphFileOptions
{
    /// <summary>Whether a line that would be skipped, or a doubt that would be settled, is an error.</summary>
    public bool Strict { get; init; }

    /// <summary>The format, for a file whose content does not show it.</summary>
    public GraphFormat? Format { get; init; }

    /// <summary>
    /// The path of a table whose first column names vertices, isolated ones too, and whose other columns describe them.
    /// </summary>
    public string? Vertices { get; init; }
}
