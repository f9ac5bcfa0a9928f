using System.Buffers;
using System.Globalization;

namespace TreeDp.Formats.Text;

/// <summary>Numbers as programs and people spell them: 3.0, 1e3, 2,5 and 1 234,5.</summary>
internal static class Numbers
{
    private const string GroupMarks = ".,\u00A0\u202F'";

    private static readonly SearchValues<char> Symbols = SearchValues.Create("0123456789eE+-\u2212" + GroupMarks);

    public static bool IsNumber(string text) => Plain(text) is not null;

    /// <summary>The number as .NET parses it, or null if the text is none.</summary>
    /// <param name="text">A number in any spelling.</param>
    /// <param name="groupsIfInDoubt">Whether 1,234 and 1.234 are above a thousand.</param>
    public static string? Plain(string text, bool groupsIfInDoubt = false)
    {
        if (text.Length == 0 || text.AsSpan().ContainsAnyExcept(Symbols))
        {
            return null;
        }

        if (!text.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return text;
        }

        text = text.Replace('\u2212', '-');
        int point = groupsIfInDoubt && DoubtfulMark(text) is not null ? -1 : DecimalPlace(text);
        string whole = point < 0 ? text : text[..point];
        if (whole.AsSpan().IndexOfAny(GroupMarks) is >= 0 and int mark)
        {
            string[] groups = whole.Split(whole[mark]);
            if (!IsLeadingGroup(groups[0]) || !groups[1..].All(group => IsGroup(group)))
            {
                return null;
            }

            whole = string.Concat(groups);
        }

        string plain = point < 0 ? whole : string.Concat(whole, ".", text.AsSpan(point + 1));
        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out _) ? plain : null;
    }

    /// <summary>The mark in 1,234 or 1.234, which may be decimal or stand between thousands; else null.</summary>
    public static char? DoubtfulMark(ReadOnlySpan<char> text) =>
        text is [.. var first, ('.' or ',') and var mark, _, _, _] && IsLeadingGroup(first) && IsGroup(text[^3..])
            ? mark
            : null;

    /// <summary>The mark that is decimal in this number beyond doubt, or null.</summary>
    public static char? DecimalMark(string text) =>
        DecimalPlace(text) is >= 0 and int point && DoubtfulMark(text) is null && IsNumber(text) ? text[point] : null;

    /// <summary>Whether the mark stands between thousands in this number beyond doubt.</summary>
    public static bool GroupsWith(string text, char mark) =>
        text.IndexOf(mark) is >= 0 and int first && first != DecimalPlace(text) && IsNumber(text);

    /// <summary>The place of the last point or comma if it is the only one of its kind, or -1.</summary>
    private static int DecimalPlace(ReadOnlySpan<char> text) =>
        text.LastIndexOfAny('.', ',') is >= 0 and int last && text.IndexOf(text[last]) == last ? last : -1;

    private static bool IsLeadingGroup(ReadOnlySpan<char> text) =>
        text.TrimStart("+-\u2212") is { Length: <= 3 } and [not '0', ..] and var digits
        && !digits.ContainsAnyExceptInRange('0', '9');

    private static bool IsGroup(ReadOnlySpan<char> text) =>
        text.Length == 3 && !text.ContainsAnyExceptInRange('0', '9');
}
