using System.Buffers;
using System.Text;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Markup;

/// <summary>The keywords and the four kinds of ID in DOT: words, numerals, quoted strings and HTML.</summary>
internal static class DotTokens
{
    private static readonly SearchValues<byte> WordEnds = SearchValues.Create([
        .. Enumerable
            .Range(0, 128)
            .Where(c => !char.IsAsciiLetterOrDigit((char)c) && c is not ('_' or '.'))
            .Select(c => (byte)c),
    ]);

    public static bool TakeKeyword(this Scanner scanner, string keyword) => scanner.TakeKeyword(keyword, WordEnds);

    public static string Id(this Scanner scanner) => scanner.TakeId() ?? throw scanner.Expected("a name");

    /// <returns>Null if no ID is next.</returns>
    public static string? TakeId(this Scanner scanner)
    {
        switch (scanner.Rest)
        {
            case [(byte)'"', ..]:
                var text = new StringBuilder(Quoted(scanner));
                while (scanner.Take("+"u8))
                {
                    text.Append(Quoted(scanner));
                }

                return text.ToString();
            case [(byte)'<', ..]:
                return Html(scanner);
            case [(byte)'-', (>= (byte)'0' and <= (byte)'9') or (byte)'.', ..]:
                return scanner.Take(1) + scanner.Take(scanner.WordLength(WordEnds));
            default:
                return scanner.WordLength(WordEnds) is > 0 and int length ? scanner.Take(length) : null;
        }
    }

    private static string Quoted(Scanner scanner)
    {
        var rest = scanner.Rest is [(byte)'"', ..] ? scanner.Rest : throw scanner.Expected("a quoted string");
        int end = 1;
        while (end < rest.Length && rest[end] != '"')
        {
            end += rest[end] == '\\' ? 2 : 1;
        }

        return end < rest.Length
            ? scanner.Take(end + 1)[1..^1].ReplaceLineEndings("\n").Replace("\\\n", "").Replace("\\\"", "\"")
            : throw scanner.Error("A quote is not closed. Is the file cut off?");
    }

    private static string Html(Scanner scanner)
    {
        var rest = scanner.Rest;
        for (int end = 0, depth = 0; end < rest.Length; end++)
        {
            depth +=
                rest[end] == '<' ? 1
                : rest[end] == '>' ? -1
                : 0;
            if (depth == 0)
            {
                return scanner.Take(end + 1)[1..^1];
            }
        }

        throw scanner.Error("A '<' is not closed. Is the file cut off?");
    }
}
