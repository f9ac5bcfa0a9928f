using System.Globalization;
using System.Text;

namespace TreeDp.Formats.Tables;

/// <summary>Tuples, lists, dictionaries and strings as Python prints them. Nothing is evaluated.</summary>
internal static class PythonText
{
    /// <summary>The values in a tuple or a list, given with its brackets.</summary>
    public static string[] Items(string text)
    {
        var items = Split(text[1..^1], ',');
        items = items is [var only] ? Split(only, ' ') : items;
        return [.. items.Where(item => item != "").Select(Value)];
    }

    /// <summary>The entries of a dictionary; null if the text is none.</summary>
    public static List<(string Key, string Value)>? Entries(string text)
    {
        if (text is not ['{', .., '}'])
        {
            return null;
        }

        var entries = Split(text[1..^1], ',').Where(entry => entry != "").Select(entry => Split(entry, ':')).ToList();
        return entries.TrueForAll(entry => entry.Count > 1)
            ? [.. entries.Select(entry => (Value(entry[0]), Value(string.Join(':', entry[1..]))))]
            : null;
    }

    /// <summary>The length of the string or the one character that the text starts with.</summary>
    public static int TokenLength(ReadOnlySpan<char> text, char before)
    {
        // An apostrophe inside a bare name opens no string.
        if (text[0] is not ('\'' or '"') || char.IsLetterOrDigit(before))
        {
            return 1;
        }

        int end = 1;
        while (end < text.Length && text[end] != text[0])
        {
            end += text[end] == '\\' ? 2 : 1;
        }

        return Math.Min(end + 1, text.Length);
    }

    /// <summary>1 for a bracket that opens, -1 for one that closes, and else 0.</summary>
    public static int Nesting(char c) =>
        c switch
        {
            '(' or '[' or '{' => 1,
            ')' or ']' or '}' => -1,
            _ => 0,
        };

    private static List<string> Split(string text, char separator)
    {
        var parts = new List<string>();
        int start = 0;
        int depth = 0;
        for (int i = 0; i < text.Length; i += TokenLength(text.AsSpan(i), i > 0 ? text[i - 1] : ' '))
        {
            depth += Nesting(text[i]);
            if (depth == 0 && text[i] == separator)
            {
                parts.Add(text[start..i].Trim());
                start = i + 1;
            }
        }

        parts.Add(text[start..].Trim());
        return parts;
    }

    private static string Value(string text)
    {
        // NumPy prints its scalars as np.float64(1.5).
        if (text is ['n', 'p', '.', .., ')'] && text.IndexOf('(') is > 0 and int open)
        {
            text = text[(open + 1)..^1];
        }

        return text is ['\'', .., '\''] or ['"', .., '"'] ? Unescape(text.AsSpan()[1..^1]) : text;
    }

    private static string Unescape(ReadOnlySpan<char> text)
    {
        var plain = new StringBuilder();
        while (text.IndexOf('\\') is >= 0 and int at && at + 1 < text.Length)
        {
            char kind = text[at + 1];
            plain.Append(text[..at]);
            text = text[(at + 2)..];
            int digits = Math.Min(
                kind == 'u' ? 4
                    : kind == 'x' ? 2
                    : 0,
                text.Length);
            bool isCode = ushort.TryParse(text[..digits], NumberStyles.HexNumber, null, out ushort code);
            plain.Append(
                isCode ? (char)code
                : kind == 'n' ? '\n'
                : kind == 't' ? '\t'
                : kind);
            text = text[(isCode ? digits : 0)..];
        }

        return plain.Append(text).ToString();
    }
}
