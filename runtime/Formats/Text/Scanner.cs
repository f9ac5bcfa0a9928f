using System.Buffers;
using System.Text;

namespace TreeDp.Formats.Text;

/// <summary>A place in a format whose tokens run freely across lines. It always rests at the start of one.</summary>
internal sealed class Scanner
{
    /// <summary>The most brackets that may be open at once.</summary>
    public const int MostDepth = 100;

    private readonly TextFile file;
    private int position;
    private int line = 1;

    public Scanner(TextFile file, int start = 0)
    {
        this.file = file;
        Pass(start);
    }

    /// <summary>The line of the next token.</summary>
    public int Line => line;

    public ReadOnlySpan<byte> Rest => file.Utf8Text.Span[position..];

    /// <summary>Passes title lines, and says whether it stopped at one where the content starts.</summary>
    public bool SkipTitles(Func<Scanner, bool> startsContent)
    {
        for (int i = 0; i < Headers.MostTitles && !Rest.IsEmpty; i++)
        {
            if (startsContent((Scanner)MemberwiseClone()))
            {
                return true;
            }

            file.WarnOfTitle(line, Take(LineLength(Rest)));
        }

        return false;
    }

    public bool Take(ReadOnlySpan<byte> symbol)
    {
        bool found = Rest.StartsWith(symbol);
        if (found)
        {
            Pass(symbol.Length);
        }

        return found;
    }

    /// <summary>The next bytes as a token.</summary>
    public string Take(int length)
    {
        string token = Encoding.UTF8.GetString(Rest[..length]);
        Pass(length);
        return token;
    }

    /// <summary>Passes the next word if it is this one, in any case.</summary>
    public bool TakeKeyword(string keyword, SearchValues<byte> wordEnds)
    {
        bool found = Ascii.EqualsIgnoreCase(Rest[..WordLength(wordEnds)], keyword);
        if (found)
        {
            Pass(keyword.Length);
        }

        return found;
    }

    public int WordLength(SearchValues<byte> wordEnds) =>
        Rest.IndexOfAny(wordEnds) is >= 0 and int length ? length : Rest.Length;

    public void Expect(ReadOnlySpan<byte> symbol)
    {
        if (!Take(symbol))
        {
            throw Expected($"'{Encoding.UTF8.GetString(symbol)}'");
        }
    }

    public InvalidDataException Expected(string what) =>
        Error(
            Rest.IsEmpty
                ? $"The file ends where {what} should follow. Is it cut off?"
                : $"Expected {what}, but found {TextFile.Quote(Encoding.UTF8.GetString(Rest[..LineLength(Rest)]))}.");

    public InvalidDataException Error(string cause) => file.Error(line, cause);

    private static int LineLength(ReadOnlySpan<byte> text) =>
        text.IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and int length ? length : text.Length;

    /// <summary>The length of the blank or the comment that the text starts with.</summary>
    private static int GapLength(ReadOnlySpan<byte> text) =>
        text switch
        {
            [<= (byte)' ', ..] => 1,
            [0xC2, 0xA0, ..] => 2,
            [(byte)'#', ..] or [(byte)'/', (byte)'/', ..] => LineLength(text),
            [(byte)'/', (byte)'*', .. var rest] => rest.IndexOf("*/"u8) is >= 0 and int end ? end + 4 : text.Length,
            _ => 0,
        };

    private void Pass(int length)
    {
        var text = file.Utf8Text.Span;
        int end = position + length;
        while (GapLength(text[end..]) is > 0 and int gap)
        {
            end += gap;
        }

        line += LineReader.CountBreaks(text[position..end]);
        position = end;
    }
}
