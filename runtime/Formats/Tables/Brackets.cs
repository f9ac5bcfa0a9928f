namespace TreeDp.Formats.Tables;

/// <summary>Hides what stands in quotes and brackets, so that a search finds only the punctuation outside.</summary>
internal static class Brackets
{
    public const char Filler = '\u2588';

    /// <summary>The line with filler between its double quotes and brackets; as it was if one is left open.</summary>
    public static string Mask(string line)
    {
        char[] masked = line.ToCharArray();
        bool isQuoted = false;
        int depth = 0;
        foreach (var (i, c) in line.Index())
        {
            isQuoted ^= c == '"' && depth == 0;
            depth -= !isQuoted && depth > 0 && c is ')' or ']' or '}' ? 1 : 0;
            masked[i] = depth > 0 || (isQuoted && c != '"') ? Filler : c;
            depth += !isQuoted && c is '(' or '[' or '{' ? 1 : 0;
        }

        return isQuoted || depth > 0 ? line : new(masked);
    }
}
