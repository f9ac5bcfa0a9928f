using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace TreeDp.Formats.Text;

/// <summary>
/// Walks over lines of keywords and numbers, and allocates nothing. What a spreadsheet puts around them
/// (commas, semicolons, quotes) counts as blank.
/// </summary>
internal sealed class LineReader(TextFile file)
{
    private readonly ArraySegment<byte> text = MemoryMarshal.TryGetArray(file.Utf8Text, out var bytes) ? bytes : [];
    private int start;
    private int position;
    private int end;
    private int next;

    public TextFile File => file;

    /// <summary>The number of this line, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>Where this line starts in the file's text.</summary>
    public int Offset => start;

    public ReadOnlySpan<byte> Line => text.AsSpan(start, end - start);

    /// <summary>The line from its next word on.</summary>
    public ReadOnlySpan<byte> Rest => text.AsSpan(position, end - position);

    public bool AtEnd => position == end || text[position] == '#';

    public bool AtNumber => position < end && text[position] is >= (byte)'0' and <= (byte)'9' or (byte)'-';

    public bool AtComment =>
        position < end
        && text[position] switch
        {
            (byte)'#' or (byte)'%' => true,
            (byte)'c' or (byte)'C' => position + 1 == end || !char.IsAsciiLetter((char)text[position + 1]),
            _ => false,
        };

    public string QuotedLine => TextFile.Quote(ToString().Trim());

    /// <summary>The number of line ends in a text, of any kind.</summary>
    public static int CountBreaks(ReadOnlySpan<byte> text) =>
        text.Count((byte)'\n') + (text.Contains((byte)'\r') ? text.Count((byte)'\r') - text.Count("\r\n"u8) : 0);

    /// <summary>Moves to the next line, even if it is blank or a comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NextRawLine()
    {
        if (next >= text.Count)
        {
            return false;
        }

        var rest = text.AsSpan(next);
        int length = rest.IndexOfAny((byte)'\r', (byte)'\n');
        start = position = next;
        end = length < 0 ? text.Count : start + length;
        next = end + (length >= 0 && rest[length..] is [(byte)'\r', (byte)'\n', ..] ? 2 : 1);
        Number++;
        SkipBlanks();
        return true;
    }

    /// <summary>Moves to the next line that is not blank and does not start with #.</summary>
    public bool NextFilledLine()
    {
        while (NextRawLine())
        {
            if (!AtEnd)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves to the next line that says something.</summary>
    public bool NextLine()
    {
        while (NextFilledLine())
        {
            if (!AtComment)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Passes the next word if it is this one, in any case.</summary>
    public bool Take(string keyword)
    {
        var word = Peek();
        bool found = Ascii.EqualsIgnoreCase(word, keyword);
        if (found)
        {
            Pass(word.Length);
        }

        return found;
    }

    /// <summary>The next word; empty at the end of the line.</summary>
    public string Word()
    {
        var word = Peek();
        Pass(word.Length);
        return Encoding.UTF8.GetString(word);
    }

    /// <param name="what">What the number is, such as "the vertex".</param>
    /// <param name="first">The least that it may be.</param>
    /// <param name="last">The most that it may be.</param>
    public int Integer(string what, int first = 0, int last = int.MaxValue)
    {
        var rest = Rest;
        long value = 0;
        int length = 0;
        while (length < rest.Length && (uint)(rest[length] - '0') <= 9 && value <= int.MaxValue)
        {
            value = (value * 10) + rest[length++] - '0';
        }

        bool isWholeWord = length > 0 && (length == rest.Length || BlankLength(rest[length..]) > 0);
        if (!isWholeWord || value < first || value > last)
        {
            throw NotInRange(what, first, last);
        }

        Pass(length);
        return (int)value;
    }

    /// <summary>The next word, which must be a number.</summary>
    public string Real(string what)
    {
        string word = Word();
        return Numbers.IsNumber(word) ? word : throw NotANumber(what, word);
    }

    /// <summary>The rest of the line as one number, so that a decimal comma is not taken for a blank.</summary>
    public string Weight()
    {
        string rest = Encoding.UTF8.GetString(Rest).Split('#')[0].TrimEnd(' ', '\t', ',', ';', '"', '\u00A0');
        position = end;
        return Numbers.IsNumber(rest) ? rest : throw NotANumber("the weight", rest);
    }

    public void EndLine()
    {
        if (!AtEnd)
        {
            throw Error($"The line {QuotedLine} should end before {TextFile.Quote(Word())}.");
        }
    }

    public InvalidDataException Error(string cause) => file.Error(Number, cause);

    /// <summary>The whole line.</summary>
    public override string ToString() => Encoding.UTF8.GetString(Line);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int BlankLength(ReadOnlySpan<byte> rest) =>
        rest switch
        {
            [(byte)' ' or (byte)'\t' or (byte)',' or (byte)';' or (byte)'"' or (byte)'\f', ..] => 1,
            [0xC2, 0xA0, ..] => 2,
            [0xEF, 0xBB, 0xBF, ..] => 3,
            _ => 0,
        };

    private InvalidDataException NotANumber(string what, string word, string kind = "a number")
    {
        string doubt = next >= text.Count ? " Is the file cut off?" : "";
        return word.Length == 0
            ? Error($"The line {QuotedLine} ends where {what} should follow.{doubt}")
            : Error($"Expected {kind} for {what}, but found {TextFile.Quote(word)}.");
    }

    private InvalidDataException NotInRange(string what, int first, int last)
    {
        string word = Word();
        if (word.TrimStart('-') is not [_, ..] digits || digits.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return NotANumber(what, word, "a whole number");
        }

        string subject = $"{char.ToUpperInvariant(what[0])}{what[1..]} {TextFile.Quote(word).Trim('\'')}";
        string range = last < first ? "the header declares none" : $"it must be from {first} to {last}";
        return Error($"{subject} is out of range: {range}.");
    }

    private ReadOnlySpan<byte> Peek()
    {
        var rest = Rest;
        int length = 0;
        while (length < rest.Length && BlankLength(rest[length..]) == 0)
        {
            length++;
        }

        return rest[..length];
    }

    private void Pass(int length)
    {
        position += length;
        SkipBlanks();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SkipBlanks()
    {
        while (BlankLength(Rest) is > 0 and int length)
        {
            position += length;
        }
    }
}
