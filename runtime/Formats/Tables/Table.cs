using System.Buffers;
using System.Text;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Tables;

/// <summary>Rows of cells: CSV, words, arrows or tuples. The first lines show which.</summary>
internal sealed class Table
{
    public const int SampleSize = 50;

    /// <summary>A header may have this many titles above it.</summary>
    public const int MostTitles = 5;

    private static readonly SearchValues<char> RulerMarks = SearchValues.Create("-=|:+ ");

    private readonly INotation notation;

    /// <param name="file">The table's text.</param>
    /// <param name="isHeader">Whether these cells are a header, whose separator then is the table's.</param>
    public Table(TextFile file, Func<string[], bool> isHeader)
    {
        File = file;
        var lines = Lines(Delimiter.Punctuation).Select(line => line.Text);
        List<string> sample = [.. lines.Where(text => text.AsSpan().TrimStart() is not ['#', ..]).Take(SampleSize)];
        sample = sample is [] ? [.. lines.Take(SampleSize)] : sample;
        notation =
            Tuples.Recognise(sample)
            ?? Delimiter.OfHeader(sample, isHeader)
            ?? Arrows.Recognise(sample, file)
            ?? (INotation)Delimiter.OfRows(sample);
    }

    public TextFile File { get; }

    /// <summary>What separates the cells; null for arrows and tuples.</summary>
    public Delimiter? Delimiter => notation as Delimiter;

    public bool HasSemicolons => Delimiter?.Separator == ';';

    /// <summary>The rows that do not start with #.</summary>
    public IEnumerable<Row> Rows => AllRows.Where(row => !row.IsHashed);

    public IEnumerable<Row> AllRows =>
        notation
            .Rows(Lines(Delimiter?.Separator.ToString() ?? ""), File)
            .Where(row => row.Cells is not [] || row.IsHashed);

    /// <summary>The lines that show what a table is like: the first may be a title.</summary>
    public static List<string> Body(List<string> sample) => sample.Count > 2 ? sample[1..] : sample;

    /// <summary>The number of cells that most rows have, of those that have several.</summary>
    public static int UsualWidth(IEnumerable<Row> rows, int otherwise) =>
        rows.Select(row => row.Cells.Length)
            .Where(count => count > 1)
            .CountBy(count => count)
            .DefaultIfEmpty(new(otherwise, 0))
            .MaxBy(pair => pair.Value)
            .Key;

    /// <summary>Whether a line has content, and is no comment, no hint for Excel and no ruler.</summary>
    private static bool SaysSomething(ReadOnlySpan<char> text) =>
        text.TrimStart() is not (['%'] or ['%', ' ' or '%', ..] or ['/', '/', ' ', ..] or ['s', 'e', 'p', '=', _])
        && text.ContainsAnyExcept(" \t,;\"")
        && (text.ContainsAnyExcept(RulerMarks) || text.IndexOf("---") + text.IndexOf("===") == -2);

    /// <summary>Whether the text ends inside a quoted cell.</summary>
    private static bool EndsInQuotes(ReadOnlySpan<char> text, string separators, bool isInside)
    {
        bool mayOpen = !isInside;
        foreach (char c in text.Contains('"') ? text : [])
        {
            if (c == '"')
            {
                // A doubled quote closes the cell and opens it again.
                (isInside, mayOpen) = (!isInside && mayOpen, isInside);
            }
            else if (!isInside)
            {
                mayOpen = separators.Contains(c) || (c == ' ' && mayOpen);
            }
        }

        return isInside;
    }

    private IEnumerable<TextLine> Lines(string separators)
    {
        var lines = new LineReader(File);
        while (lines.NextRawLine())
        {
            int number = lines.Number;
            string text = lines.ToString().TrimStart('\uFEFF').Trim(' ').TrimEnd();
            if (!SaysSomething(text))
            {
                continue;
            }

            if (separators != "" && text[0] != '#' && EndsInQuotes(text, separators, isInside: false))
            {
                var whole = new StringBuilder(text);
                for (bool isOpen = true; isOpen && lines.NextRawLine();)
                {
                    whole.Append('\n').Append(text = lines.ToString());
                    isOpen = EndsInQuotes(text, separators, isInside: true);
                }

                text = whole.ToString();
            }

            yield return new(number, text);
        }
    }
}
