namespace TreeDp.Formats.Text;

/// <summary>What the formats share that start by saying how much follows.</summary>
internal static class Headers
{
    private const int MostVertices = 100_000_000;

    /// <summary>About what a solve takes for each vertex, before any table.</summary>
    private const int BytesForEachVertex = 200;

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

            lines.File.Warn(lines.Number, $"Skipped {lines.QuotedLine} as a title.");
        }

        throw lines.File.Error($"The header '{header}' is missing.");
    }

    /// <summary>Reads a number of vertices, and refuses one that could never be held.</summary>
    public static int VertexCount(this LineReader lines)
    {
        int count = lines.Integer("the number of vertices", 0, MostVertices);
        long most = count < 100_000 ? count : GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesForEachVertex;
        return count <= most
            ? count
            : throw lines.Error(
                $"The header claims {count} vertices, but the memory of this process holds at most {most}.");
    }

    /// <summary>The error for a count in a header that the file does not bear out.</summary>
    public static InvalidDataException Miscount(
        this LineReader lines,
        int headerLine,
        string things,
        int promised,
        int found) =>
        lines.Error(
            $"Line {headerLine} promises {promised} {things}, but there {(found == 1 ? "is" : "are")} {found}.{(found < promised ? " Is the file cut off?" : "")}"
        );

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
