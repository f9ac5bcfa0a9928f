using System.Text;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Tables;

/// <summary>Cells between separators, as in CSV, or between blanks.</summary>
/// <param name="Separator">A space stands for any run of blanks.</param>
/// <param name="Indent">The number of empty columns to the left of the table.</param>
internal sealed record Delimiter(char Separator, int Indent = 0) : INotation
{
    /// <summary>The separators other than blanks, those first that are rarest in names.</summary>
    public const string Punctuation = "\t;,|";

    public static Delimiter Blanks { get; } = new(' ');

    /// <summary>The separator that makes one of the first lines a header, or null.</summary>
    public static Delimiter? OfHeader(List<string> sample, Func<string[], bool> isHeader)
    {
        foreach (var (index, line) in sample.Take(Table.MostTitles + 1).Index())
        {
            var below = sample[(index + 1)..];
            foreach (char separator in Punctuation.Where(line.Contains))
            {
                if (new Delimiter(separator).Split(line) is { Length: > 1 } cells
                    && isHeader(cells)
                    && 2 * below.Count(other => other.Contains(separator)) >= below.Count)
                {
                    return Of(separator, sample[index..]);
                }
            }
        }

        return null;
    }

    /// <summary>The separator of all lines, or else of most.</summary>
    public static Delimiter OfRows(List<string> sample)
    {
        List<string> all = [.. sample.Select(Brackets.Mask)];
        var body = Table.Body(all);
        bool startsWithProse = all is [var first, .. var rest] && IsProse(first, rest);
        var ofAll = Punctuation.Where(each => !startsWithProse && all.TrueForAll(line => Separates(each, line)));
        var ofMost = Punctuation.Where(each => 2 * body.Count(line => Separates(each, line)) >= body.Count);
        return Of(ofAll.Concat(ofMost).FirstOrDefault(' '), sample);
    }

    /// <summary>Whether a line is punctuated as a sentence is, and those below are not.</summary>
    public static bool IsProse(string line, List<string> below) =>
        line.Contains(", ", StringComparison.Ordinal)
        && !below.Exists(other => other.Contains(", ", StringComparison.Ordinal));

    /// <summary>
    /// Every way to cut a row into cells, for a caller who knows the names and can tell which is meant.
    /// </summary>
    public static IEnumerable<string[]> Readings(Row row) =>
        $"{Punctuation} "
            .Select(separator => new Delimiter(separator).Split(row.Text))
            .OfType<string[]>()
            .Prepend(row.Cells)
            .Prepend([row.Text]);

    /// <summary>The words of the line that a reader is at, which may be in quotes.</summary>
    public static string[] Words(string text, LineReader lines) =>
        Blanks.Split(text) ?? throw lines.Error($"A quote is not closed in {lines.QuotedLine}. Is the file cut off?");

    public IEnumerable<Row> Rows(IEnumerable<TextLine> lines, TextFile file)
    {
        bool hasWarned = false;
        foreach (var (number, line) in lines)
        {
            string text = line;
            bool isHashed = text.AsSpan().TrimStart() is ['#', ..];
            if (Separator != ' ' && !isHashed && CommentStart(text) is > 0 and int comment)
            {
                if (!hasWarned)
                {
                    file.Warn(
                        number,
                        $"Read {TextFile.Quote(text.AsSpan(comment + 1))} as a comment. "
                            + "If it is part of a name, put the name in quotes.");
                }

                text = text[..comment];
                hasWarned = true;
            }

            string[] cells =
                Split(text)
                ?? (
                    isHashed
                        ? []
                        : throw file.Error(
                            number,
                            $"A quote is not closed in {TextFile.Quote(text)}. Is the file cut off?"));
            yield return new(number, text, Indent > 0 && LeadingGaps(cells) >= Indent ? cells[Indent..] : cells);
        }
    }

    /// <returns>Null if a quote is not closed.</returns>
    public string[]? Split(ReadOnlySpan<char> line)
    {
        var cells = new List<string>(3);
        bool isBlank = Separator == ' ' || (Separator == '\t' && !line.Contains('\t'));
        while (!(line = SkipBlanks(line, isBlank ? '\0' : Separator)).IsEmpty)
        {
            if (isBlank && line is ['#'] or ['#', ' ', ..])
            {
                break;
            }

            if ((line[0] == '"' ? Unquote(ref line) : "") is not { } quoted)
            {
                return null;
            }

            // NetworkX writes an edge's attributes as one cell: {'weight': 3}.
            int length = line is ['{', .., '}'] && cells.Count == 2 ? line.Length : CellLength(line, isBlank);
            var rest = line[..length].TrimEnd();
            if (!rest.IsEmpty && quoted.Contains('\n'))
            {
                return null;
            }

            cells.Add(string.Concat(quoted, rest));
            line = line[Math.Min(length + 1, line.Length)..];
        }

        return [.. cells[..(cells.FindLastIndex(cell => cell.Length > 0) + 1)]];
    }

    private static Delimiter Of(char separator, List<string> sample)
    {
        var rows = Table.Body(sample).Select(line => new Delimiter(separator).Split(line) ?? []);
        return new(separator, rows.Select(LeadingGaps).DefaultIfEmpty().Min());
    }

    private static int LeadingGaps(string[] cells) => Math.Max(0, Array.FindIndex(cells, cell => cell != ""));

    private static bool Separates(char separator, string line)
    {
        if (!line.Contains(separator) || new Delimiter(separator).Split(line) is not { Length: > 1 })
        {
            return false;
        }

        // In "a b 1,5" the comma is decimal, and numbers have no blanks in them.
        string[] words = Blanks.Split(line) ?? [];
        return separator switch
        {
            ',' => words is not [var u, var v, _, ..] || $"{u}{v}".Contains(',') || !words[2..].All(Numbers.IsNumber),
            '\t' => !words.All(Numbers.IsNumber),
            _ => true,
        };
    }

    private static int CommentStart(string text) =>
        text.IndexOf(" # ", StringComparison.Ordinal) is > 0 and int start
        && text.AsSpan(0, start).Count('"') % 2 == 0
            ? start
            : -1;

    private static ReadOnlySpan<char> SkipBlanks(ReadOnlySpan<char> line, char kept)
    {
        while (line is [var c, ..] && c != kept && char.IsWhiteSpace(c))
        {
            line = line[1..];
        }

        return line;
    }

    private static string? Unquote(ref ReadOnlySpan<char> line)
    {
        var cell = new StringBuilder();
        while (line[1..].IndexOf('"') is >= 0 and int length)
        {
            cell.Append(line.Slice(1, length));
            line = line[(length + 2)..];
            if (line is not ['"', ..])
            {
                return cell.ToString();
            }

            cell.Append('"');
        }

        return null;
    }

    /// <summary>The length of a name such as (0, 1), which NetworkX gives the vertices of a grid; or 0.</summary>
    private static int TupleLength(ReadOnlySpan<char> line) =>
        line is ['(', ..]
        && line[1..].IndexOfAny('(', ')') + 1 is > 0 and int end
        && line[end] == ')'
        && line[..end].Contains(',')
            ? end
            : 0;

    private int CellLength(ReadOnlySpan<char> line, bool isBlank)
    {
        int start = isBlank ? TupleLength(line) : 0;
        int length = isBlank ? line[start..].IndexOfAny(" \t\u00A0") : line.IndexOf(Separator);
        return length < 0 ? line.Length : start + length;
    }
}
