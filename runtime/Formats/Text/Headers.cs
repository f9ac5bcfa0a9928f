namespace TreeDp.Formats.Text;

/// <summary>What the formats share that start by saying how much follows.</summary>
internal static class Headers
{
    /// <summary>How many lines that are not comments may stand above a header.</summary>
    public const int MostTitles = 20;

    private const int MostVertices = 100_000_000;

    /// <summary>About what a solve takes for each vertex, before any table.</summary>
    private const int BytesForEachVertex = 200;

    /// <summary>Whether one of the first lines that say something passes a test.</summary>
    public static bool HasEarlyLine(this TextFile file, Func<LineReader, bool> matches)
    {
        var lines = new LineReader(file);
        for (int i = 0; i < MostTitles && lines.NextLine(); i++)
        {
            if (matches(lines))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The file's lines at the first that passes a test, with those above as titles; or null.</summary>
    public static LineReader? SkipTitles(this TextFile file, Func<LineReader, bool> isHeader, char commentMark = '#')
    {
        var lines = new LineReader(file);
        for (int titles = 0; titles < MostTitles && lines.NextRawLine();)
        {
            bool isTitle = !lines.AtEnd && !lines.AtComment && lines.Line.TrimStart(" \t"u8)[0] != commentMark;
            if (isHeader(lines))
            {
                return lines;
            }

            if (isTitle)
            {
                file.WarnOfTitle(lines.Number, lines.ToString());
                titles++;
            }
        }

        return null;
    }

    /// <summary>Passes any title lines, and then the keyword that starts the header.</summary>
    public static void SkipToHeader(this LineReader lines, string keyword, string header)
    {
        while (lines.NextLine())
        {
            if (lines.Take(keyword))
            {
                return;
            }

            if (lines.LooksLikeData())
            {
                throw lines.Error($"The header '{header}' must come before {lines.QuotedLine}.");
            }

            lines.File.WarnOfTitle(lines.Number, lines.ToString());
        }

        throw lines.File.Error($"The header '{header}' is missing.");
    }

    public static int VertexCount(this LineReader lines) =>
        lines.CheckVertexCount(lines.Integer("the number of vertices", 0, MostVertices));

    /// <summary>Refuses a number of vertices that could never be held.</summary>
    public static int CheckVertexCount(this LineReader lines, long count)
    {
        long room = count < 100_000 ? count : GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesForEachVertex;
        long most = Math.Min(room, MostVertices);
        return count <= most
            ? (int)count
            : throw lines.Error(
                $"The header claims {count} vertices, but the memory of this process holds at most {most}.");
    }

    /// <summary>The error for a count in a header that the file does not bear out.</summary>
    public static InvalidDataException Miscount(
        this LineReader lines,
        int header,
        string things,
        long due,
        long found)
    {
        string doubt = found < due ? " Is the file cut off?" : "";
        string verb = found == 1 ? "is" : "are";
        return lines.Error($"Line {header} promises {due} {things}, but there {verb} {found}.{doubt}");
    }

    /// <summary>Data is a few numbers, perhaps after a letter; a title has words.</summary>
    private static bool LooksLikeData(this LineReader lines)
    {
        if (!lines.AtNumber && (lines.Word().Length > 1 || lines.AtEnd))
        {
            return false;
        }

        while (lines.AtNumber && lines.Word().All(char.IsAsciiDigit))
        {
            if (lines.AtEnd)
            {
                return true;
            }
        }

        return false;
    }
}
