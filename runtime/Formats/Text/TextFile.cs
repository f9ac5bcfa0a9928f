using System.Text;
using System.Text.Unicode;

namespace TreeDp.Formats.Text;

/// <summary>A file's text as UTF-8, however it was packed and encoded, and the messages about places in it.</summary>
internal sealed class TextFile
{
    private const byte DosEndOfFile = 0x1A;
    private const int LongestQuote = 60;
    private const int MostWarnings = 50;
    private const int MostLinesAboveFence = 5;

    public TextFile(string name, ReadOnlyMemory<byte> bytes)
    {
        Name = name;
        bytes = Gzip.IsPacked(bytes.Span) ? Gzip.Unpack(bytes.Span, this) : bytes;
        if (BinaryFormats.Identify(bytes.Span) is { } binary)
        {
            throw NotText($"This is {binary}, not a text file.");
        }

        var text = ToUtf8(bytes);
        while (text.Span.StartsWith("\uFEFF"u8))
        {
            text = text[3..];
        }

        Utf8Text = text.TrimEnd(DosEndOfFile);
        if (Utf8Text.Span.Contains((byte)0))
        {
            throw NotText("This is not a text file.");
        }

        Utf8Text = WithoutFence();
    }

    public string Name { get; }

    public ReadOnlyMemory<byte> Utf8Text { get; }

    /// <summary>Whether the file is not Unicode and does not say what it is.</summary>
    public bool IsCodePageGuessed { get; private set; }

    /// <summary>What was skipped or guessed while reading.</summary>
    public List<string> Warnings { get; } = [];

    /// <summary>Facts that a user should hear, though nothing was skipped or guessed.</summary>
    public List<string> Remarks { get; } = [];

    public static TextFile Read(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new(path, File.ReadAllBytes(path));
    }

    /// <summary>Text from the file, fit for a message: short, and with no control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var shown = text[..Math.Min(text.Length, LongestQuote)].ToString().Select(c => char.IsControl(c) ? ' ' : c);
        return $"'{string.Concat(shown)}{(text.Length > LongestQuote ? "..." : "")}'";
    }

    public InvalidDataException Error(string cause) => new($"{Name}: {cause}");

    public InvalidDataException Error(int line, string cause) => new(At(line, cause));

    /// <summary>Adds a warning, unless it is there already or there are too many to read.</summary>
    public void Warn(int line, string cause)
    {
        if (Warnings.Count == MostWarnings)
        {
            Warnings.Add(At(line, "Further warnings are left out."));
        }
        else if (Warnings.Count < MostWarnings && At(line, cause) is var warning && !Warnings.Contains(warning))
        {
            Warnings.Add(warning);
        }
    }

    public void WarnOfTitle(int line, string title) => Warn(line, $"Skipped {Quote(title.Trim())} as a title.");

    public void Remark(int line, string fact) => Remarks.Add(At(line, fact));

    public override string ToString() => Encoding.UTF8.GetString(Utf8Text.Span);

    /// <summary>Without a byte-order mark, UTF-16 shows by the zero bytes of its ASCII characters.</summary>
    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] or [> 0, 0, _, < 0x08, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, > 0, < 0x08, _, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static Encoding? XmlEncoding(ReadOnlySpan<byte> bytes)
    {
        string declaration = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 100)]);
        return declaration.Split('"', '\'') is [['<', '?', ..], _, var key, var name, ..] && key.Trim() == "encoding="
            ? CodePagesEncodingProvider.Instance.GetEncoding(name)
            : null;
    }

    /// <summary>The line is 0 for a text that has none, such as a number on a command line.</summary>
    private string At(int line, string cause) => line == 0 ? $"{Name}: {cause}" : $"{Name}, line {line}: {cause}";

    private InvalidDataException NotText(string cause) =>
        Error($"{cause} Export it as text; of the packed formats only gzip is read.");

    private ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes)
    {
        var encoding = WideEncoding(bytes.Span);
        if (encoding is null && Utf8.IsValid(bytes.Span))
        {
            return bytes;
        }

        if (encoding is not null && bytes.Length % 2 != 0)
        {
            throw Error("The file is cut off in the middle of a UTF-16 character.");
        }

        encoding ??= XmlEncoding(bytes.Span);
        IsCodePageGuessed = encoding is null;
        encoding ??= CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        return Encoding.UTF8.GetBytes(encoding.GetString(bytes.Span[(bytes.Span.StartsWith("\uFEFF"u8) ? 3 : 0)..]));
    }

    /// <summary>The text with blanks in place of a Markdown code fence around it, and of what follows that.</summary>
    private ReadOnlyMemory<byte> WithoutFence()
    {
        byte[]? blanked = null;
        bool isInside = false;
        var lines = new LineReader(this);
        while ((blanked is not null || lines.Number < MostLinesAboveFence) && lines.NextRawLine())
        {
            bool isFence = lines.Line.StartsWith("```"u8);
            isInside ^= isFence;
            if (isFence || (blanked is not null && !isInside && !lines.AtEnd))
            {
                blanked ??= Utf8Text.ToArray();
                blanked.AsSpan(lines.Offset, lines.Line.Length).Fill((byte)' ');
                Warn(lines.Number, $"Skipped {lines.QuotedLine} as {(isFence ? "a" : "text after a")} Markdown fence.");
            }
        }

        return blanked is null ? Utf8Text : blanked;
    }
}
