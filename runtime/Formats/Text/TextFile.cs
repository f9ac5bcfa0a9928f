using System.IO.Compression;
using System.Text;
using System.Text.Unicode;

namespace TreeDp.Formats.Text;

/// <summary>
/// A file's text as UTF-8, however it was packed and encoded, and the messages that name a place in it.
/// </summary>
internal sealed class TextFile
{
    private const byte DosEndOfFile = 0x1A;

    public TextFile(string name, ReadOnlyMemory<byte> bytes)
    {
        Name = name;
        var text = ToUtf8(bytes.Span is [0x1F, 0x8B, ..] ? Unzip(bytes) : bytes);
        while (text.Span.StartsWith("\uFEFF"u8))
        {
            text = text[3..];
        }

        Utf8Text = text.TrimEnd(DosEndOfFile);
        if (Utf8Text.Span.Contains((byte)0))
        {
            throw Error("This is not a text file. Export it as text; of the packed formats only gzip is read.");
        }
    }

    public string Name { get; }

    public ReadOnlyMemory<byte> Utf8Text { get; }

    /// <summary>Whether the file is not Unicode and does not say what it is.</summary>
    public bool IsCodePageGuessed { get; private set; }

    /// <summary>What was skipped or guessed while reading.</summary>
    public List<string> Warnings { get; } = [];

    public static TextFile Read(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new(path, File.ReadAllBytes(path));
    }

    /// <summary>Text from the file, fit for a message: short, and with no control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{string.Concat(text[..Math.Min(text.Length, 60)].ToString().Select(c => char.IsControl(c) ? ' ' : c))}{(text.Length > 60 ? "..." : "")}'";

    public InvalidDataException Error(string cause) => new($"{Name}: {cause}");

    public InvalidDataException Error(int line, string cause) => new(At(line, cause));

    public void Warn(int line, string cause) => Warnings.Add(At(line, cause));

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

    private static Encoding? XmlEncoding(ReadOnlySpan<byte> bytes) =>
        Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, 100)]).Split('"', '\'')
            is [['<', '?', ..], _, var key, var name, ..]
        && key.Trim() == "encoding="
            ? CodePagesEncodingProvider.Instance.GetEncoding(name)
            : null;

    private string At(int line, string cause) => $"{Name}, line {line}: {cause}";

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

    /// <summary>
    /// GZipStream stops quietly where its input is cut off. A member that we append comes out only if nothing is
    /// missing.
    /// </summary>
    private ReadOnlyMemory<byte> Unzip(ReadOnlyMemory<byte> bytes)
    {
        var seal = "\0complete\0"u8;
        var packed = new MemoryStream();
        packed.Write(bytes.Span);
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            zip.Write(seal);
        }

        packed.Position = 0;
        var text = new MemoryStream();
        try
        {
            using var unzip = new GZipStream(packed, CompressionMode.Decompress);
            unzip.CopyTo(text);
        }
        catch (InvalidDataException)
        {
            text.SetLength(0);
        }
        catch (Exception e) when (e is IOException or OutOfMemoryException)
        {
            throw Error("Unpacked, the file is too large: the limit is 2 GB, or the free memory.");
        }

        var all = text.GetBuffer().AsMemory(0, (int)text.Length);
        return all.Span.EndsWith(seal) ? all[..^seal.Length] : throw Error("The gzip file is cut off or damaged.");
    }
}
