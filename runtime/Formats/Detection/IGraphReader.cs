using TreeDp.Formats.Content;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Detection;

/// <summary>The reader of one format.</summary>
internal interface IGraphReader
{
    /// <summary>How well the content fits the format. An error counts as no fit, and warnings are dropped.</summary>
    static abstract Fit Test(TextFile file);

    /// <exception cref="InvalidDataException">The file is not of this format, or is malformed.</exception>
    static abstract GraphDraft Read(TextFile file);
}

/// <summary>How well a file's content fits a format.</summary>
internal enum Fit
{
    None,

    /// <summary>Nothing speaks against it, but only the file's name or the user could speak for it.</summary>
    IfNamed,

    /// <summary>It has the format's shape, which another may have too.</summary>
    Plausible,

    /// <summary>It has a shape that hardly comes about by chance.</summary>
    Likely,

    /// <summary>It has the format's signature.</summary>
    Certain,
}
