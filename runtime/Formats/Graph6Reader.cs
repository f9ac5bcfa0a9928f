using TreeDp.Formats.Text;

namespace TreeDp.Formats;

/// <summary>
/// Reads graph6: the number of vertices and the upper half of the adjacency matrix, six bits to a character.
/// </summary>
internal static class Graph6Reader
{
    private const int Offset = '?';
    private const int Escape = '~';
    private const int BitsPerCharacter = 6;

    /// <summary>Whether the file's last line is graph6, and nothing above it is more than a title.</summary>
    public static bool Recognises(TextFile file)
    {
        var lines = new LineReader(file);
        int others = 0;
        bool isGraph6 = false;
        while (others < 2 && NextLine(lines))
        {
            var code = Code(lines);
            isGraph6 =
                lines.Line.IndexOf(">>graph6<<"u8) >= 0
                || (
                    !code.IsEmpty
                    && !code.ContainsAnyExceptInRange((byte)Offset, (byte)Escape)
                    && (others == 0 || HasRightLength(code)));
            others += isGraph6 ? 0 : 1;
        }

        return isGraph6;
    }

    public static GraphDraft Read(TextFile file)
    {
        var lines = new LineReader(file);
        GraphDraft? draft = null;
        InvalidDataException? fault = null;
        while (NextLine(lines))
        {
            var code = Code(lines);
            if (draft is not null)
            {
                throw lines.Error("This is a second graph6 line; a file holds one graph.");
            }

            if (fault is not null)
            {
                file.Warn(lines.Number - 1, "Skipped a line as a title.");
            }

            if (!code.ContainsAnyExceptInRange((byte)Offset, (byte)Escape) && HasRightLength(code))
            {
                draft = Decode(file, code);
            }
            else
            {
                fault = lines.Error(
                    $"{lines.QuotedLine} is no edge, and as graph6 it does not fit its own number of vertices. Is the file cut off?"
                );
            }
        }

        return draft ?? throw fault!;
    }

    private static bool NextLine(LineReader lines)
    {
        while (lines.NextRawLine())
        {
            if (!lines.AtEnd)
            {
                return true;
            }
        }

        return false;
    }

    private static ReadOnlySpan<byte> Code(LineReader lines) =>
        lines.Line.Trim(" \t\","u8) is var line && line.StartsWith(">>graph6<<"u8)
            ? line[">>graph6<<".Length..]
            : line;

    /// <returns>-1 if the line ends too soon.</returns>
    private static long TakeVertexCount(ref ReadOnlySpan<byte> code)
    {
        var (escapes, digits) = code switch
        {
            [Escape, Escape, ..] => (2, 6),
            [Escape, ..] => (1, 3),
            _ => (0, 1),
        };
        if (code.Length < escapes + digits)
        {
            return -1;
        }

        long count = 0;
        foreach (int digit in code.Slice(escapes, digits))
        {
            count = (count << BitsPerCharacter) + digit - Offset;
        }

        code = code[(escapes + digits)..];
        return count;
    }

    private static bool HasRightLength(ReadOnlySpan<byte> code) =>
        TakeVertexCount(ref code) is >= 0 and <= int.MaxValue and long n
        && code.Length == ((n * (n - 1) / 2) + BitsPerCharacter - 1) / BitsPerCharacter;

    private static GraphDraft Decode(TextFile file, ReadOnlySpan<byte> code)
    {
        var draft = new GraphDraft(file) { FirstNumber = 0, VertexCount = (int)TakeVertexCount(ref code) };
        long bit = 0;
        for (int v = 1; v < draft.VertexCount; v++)
        {
            for (int u = 0; u < v; u++, bit++)
            {
                if (((code[(int)(bit / BitsPerCharacter)] - Offset) & (0b100000 >> (int)(bit % BitsPerCharacter)))
                    != 0)
                {
                    draft.AddEdge(u, v);
                }
            }
        }

        return draft;
    }
}
