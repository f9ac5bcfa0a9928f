using TreeDp.Formats.Text;

namespace TreeDp.Tool.Inputs;

/// <summary>Where an option such as --weights S=... takes its values from.</summary>
internal abstract record Source
{
    /// <summary>A file that is there goes before the other meanings of its name.</summary>
    public static Source Parse(string value) =>
        File.Exists(value) ? new FromFile(Paths.ReadText(value))
        : value is ['@', .. var column] ? new FromColumn(column)
        : Numbers.IsNumber(value) ? new FromNumber(value)
        : new FromFile(Paths.ReadText(value));
}

internal sealed record FromFile(TextFile File) : Source;

/// <summary>A column of the graph's file, or of the table of vertices.</summary>
internal sealed record FromColumn(string Name) : Source;

/// <summary>The same number for all.</summary>
internal sealed record FromNumber(string Text) : Source;
