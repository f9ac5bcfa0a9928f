using System.Text;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Tables;

/// <summary>Rows as tuples or lists, such as (1, 2): one on each line, or all in one list.</summary>
internal sealed class Tuples : INotation
{
    public static INotation? Recognise(List<string> sample)
    {
        var body = Table.Body(sample);
        return sample.Take(2).Any(line => ListStart(line) >= 0) || 2 * body.Count(IsTuples) > body.Count
            ? new Tuples()
            : null;
    }

    public IEnumerable<Row> Rows(IEnumerable<TextLine> lines, TextFile file)
    {
        var tuple = new StringBuilder();
        bool isInList = false;
        int depth = 0;
        int last = 1;
        foreach (var (number, text) in lines)
        {
            last = number;
            int start = isInList || depth > 0 ? -1 : ListStart(text);
            isInList |= start >= 0;
            if (depth == 0
                && (text.TrimStart() is ['#', ..] || (!isInList && text.TrimStart()[0] is not ('(' or '[' or '{'))))
            {
                yield return new(number, text, [text]);
                continue;
            }

            for (int i = start + 1, length; i < text.Length && (depth > 0 || text[i] != '#'); i += length)
            {
                length = PythonText.TokenLength(text.AsSpan(i), i > 0 ? text[i - 1] : ' ');
                int nesting = PythonText.Nesting(text[i]);
                if (depth > 0 || nesting > 0)
                {
                    tuple.Append(text.AsSpan(i, length));
                    if ((depth += nesting) == 0)
                    {
                        yield return new(number, tuple.ToString(), PythonText.Items(tuple.ToString()));
                        tuple.Clear();
                    }
                }
                else if (nesting < 0)
                {
                    isInList = false;
                }
                else if (text[i] is not (',' or ';') && !char.IsWhiteSpace(text[i]))
                {
                    throw file.Error(number, $"Expected a tuple, but found {TextFile.Quote(text.AsSpan(i))}.");
                }
            }

            tuple.Append(depth > 0 ? " " : "");
        }

        if (depth > 0 || isInList)
        {
            throw file.Error(last, "A bracket is not closed. Is the file cut off?");
        }
    }

    /// <summary>The place of the bracket in "[(", "edges = [" or "EdgeView([(", or -1.</summary>
    private static int ListStart(string line) =>
        line.AsSpan().IndexOfAny('[', '{') is >= 0 and int start
        && line.AsSpan(0, start).Trim() is [] or [.., '='] or [.., 'V', 'i', 'e', 'w', '(']
        && line.AsSpan(start + 1).TrimStart() is [] or ['(' or '[', ..]
            ? start
            : -1;

    /// <summary>Tuples with no commas between them are the names of an edge's ends.</summary>
    private static bool IsTuples(string line) =>
        line.Contains(',')
        && Brackets
            .Mask(line)
            .Split(" #")[0]
            .Split(',', ';')
            .Select(part => part.Trim())
            .Where(part => part != "")
            .ToList()
            is [_, ..] parts
        && parts.TrueForAll(part =>
            part is ['(' or '[' or '{', .. var inside, _] && inside.Trim(Brackets.Filler) == "")
        && Brackets.Mask(line).Count(',') < line.Count(',');
}
