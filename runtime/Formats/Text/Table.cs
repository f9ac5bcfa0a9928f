using System.Text;

namespace TreeDp.Formats.Text;

/// <summary>A line of a table, without the empty cells at its end.</summary>
internal sealed record Row(int Line, string Text, string[] Cells)
{
    public string Quoted => TextFile.Quote(Text);
}

/// <summary>Rows of names, as CSV or as words. The first rows show what separates the cells.</summary>
internal sealed class Table
{
    public const int SampleSize = 50;

    private const char Blank = ' ';
    private static readonly char[] Separators = ['\t', ';', ',', '|', Blank];

    private readonly TextFile file;
    private readonly char separator;
    private bool warnedOfComment;

    public Table(TextFile file)
    {
        this.file = file;
        var sample = Lines().Take(SampleSize).Select(line => line.Text).ToList();

        // The first line may be a title, and the last one cut off.
        var body = sample.Count > 2 ? sample[1..] : sample;
        separator = Separators.FirstOrDefault(
            candidate => 2 * body.Count(line => Separates(candidate, line)) >= body.Count,
            Blank);
    }

    public IEnumerable<Row> Rows =>
        Lines().Select(line => ToRow(line.Number, line.Text)).Where(row => row.Cells is not ([] or [['#', ..]]));

    /// <summary>
    /// Every way to cut a row into cells, for a caller who knows the names and can tell which is meant.
    /// </summary>
    public static IEnumerable<string[]> Readings(Row row) =>
        Separators.Select(other => Split(row.Text, other)).OfType<string[]>().Prepend(row.Cells).Prepend([row.Text]);

    private static bool Separates(char separator, string line)
    {
        if (!line.Contains(separator) || Split(line, separator) is not { Length: > 1 })
        {
            return false;
        }

        // In "a b 1,5" the comma is decimal, and numbers have no blanks in them.
        string[] words = Split(line, Blank) ?? [];
        return separator switch
        {
            ',' => !(
                words is [var u, var v, var weight]
                && !$"{u}{v}".Contains(',')
                && (Weights.LooksLikeNumber(weight) || weight.StartsWith('{'))),
            '\t' => !words.All(Weights.LooksLikeNumber),
            _ => true,
        };
    }

    /// <returns>Null if a quote is not closed.</returns>
    private static string[]? Split(ReadOnlySpan<char> line, char separator)
    {
        var cells = new List<string>(3);
        bool isBlank = separator == Blank || (separator == '\t' && !line.Contains('\t'));
        while (!(line = SkipBlanks(line, isBlank ? '\n' : separator)).IsEmpty
            && !(isBlank && line is ['#'] or ['#', ' ', ..]))
        {
            bool isQuoted = line[0] == '"';
            string? quoted = isQuoted ? Unquote(ref line) : "";
            if (quoted is null)
            {
                return null;
            }

            // NetworkX writes an edge's attributes as one cell: {'weight': 3}.
            int length =
                line is ['{', .., '}'] && cells.Count == 2 ? line.Length
                : isBlank ? line.IndexOfAny(" \t\u00A0")
                : line.IndexOf(separator);
            length = length < 0 ? line.Length : length;
            cells.Add(string.Concat(quoted, line[..length].TrimEnd()));
            line = line[Math.Min(length + 1, line.Length)..];
        }

        return [.. cells[..(cells.FindLastIndex(cell => cell.Length > 0) + 1)]];
    }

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

    private IEnumerable<(int Number, string Text)> Lines()
    {
        var lines = new LineReader(file);
        while (lines.NextRawLine())
        {
            string text = lines.ToString().TrimStart('\uFEFF').Trim(' ').TrimEnd();
            bool isComment =
                text.AsSpan().TrimStart() is ['#', ..] or ['%'] or ['%', ' ' or '%', ..] or ['s', 'e', 'p', '=', _];
            if (!isComment && text.AsSpan().ContainsAnyExcept(" \t,;\""))
            {
                yield return (lines.Number, text);
            }
        }
    }

    private Row ToRow(int line, string text)
    {
        if (separator != Blank
            && text.IndexOf(" # ", StringComparison.Ordinal) is > 0 and int comment
            && text.AsSpan(0, comment).Count('"') % 2 == 0)
        {
            if (!warnedOfComment)
            {
                file.Warn(
                    line,
                    $"Read {TextFile.Quote(text.AsSpan(comment + 1))} as a comment. If it is part of a name, put the name in quotes."
                );
            }

            text = text[..comment];
            warnedOfComment = true;
        }

        return new(
            line,
            text,
            Split(text, separator)
                ?? throw file.Error(
                    line,
                    $"A quote is not closed in {TextFile.Quote(text)}. Is the file cut off, or does a cell hold a line break?"
                ));
    }
}
