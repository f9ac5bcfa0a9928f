using TreeDp.Formats.Text;

namespace TreeDp.Formats;

/// <summary>Tells the formats apart by content, and hands a file to its reader.</summary>
internal static class FormatDetector
{
    /// <summary>How many lines that are not comments may stand above a header.</summary>
    private const int LinesToSearch = 20;

    public static GraphDraft Read(TextFile file) =>
        HasLine(file, StpReader.Recognises) ? new StpReader(file).Read() : DimacsReader.Read(file);

    private static bool HasLine(TextFile file, Func<LineReader, bool> matches)
    {
        var lines = new LineReader(file);
        for (int i = 0; i < LinesToSearch && lines.NextLine(); i++)
        {
            if (matches(lines))
            {
                return true;
            }
        }

        return false;
    }
}
