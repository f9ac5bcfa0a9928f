using System.Runtime.InteropServices;
using System.Text.Json;

namespace TreeDp.Formats.Text;

/// <summary>A JSON file, with the line of each value. It may have comments, trailing commas and Python's NaN.</summary>
internal sealed class JsonText
{
    private readonly ReadOnlyMemory<byte> text;
    private readonly int firstLine;

    /// <summary>Where each line after the first starts.</summary>
    private readonly List<int> lineStarts = [];

    private JsonText(TextFile file, LineReader start)
    {
        File = file;
        firstLine = start.Number;
        text = WithQuotedWords(file.Utf8Text[start.Offset..]);
        for (int offset = start.Offset; start.NextRawLine();)
        {
            lineStarts.Add(start.Offset - offset);
        }
    }

    public TextFile File { get; }

    /// <summary>Whether the file starts with an object, or with a list of them.</summary>
    public static bool Starts(TextFile file) => FindStart(file) is not null;

    public static T Read<T>(TextFile file, Func<JsonText, JsonElement, T> readRoot)
    {
        var json = new JsonText(file, FindStart(file) ?? throw file.Error("The file is not JSON."));
        var options = new JsonDocumentOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = Scanner.MostDepth,
        };
        try
        {
            using var document = JsonDocument.Parse(json.text, options);
            return readRoot(json, document.RootElement);
        }
        catch (JsonException e)
        {
            string cause = e.Message.Split(" LineNumber:")[0].ReplaceLineEndings(" ");
            throw file.Error(
                json.firstLine + (int)(e.LineNumber ?? 0),
                cause.StartsWith("'{' is invalid after a single JSON value", StringComparison.Ordinal)
                    ? "This is JSON Lines, which is not read as a graph. Export it as CSV or as one list."
                    : $"The JSON is malformed or cut off. {cause}");
        }
        catch (InvalidOperationException e) when (e.Message.Contains("UTF-16", StringComparison.Ordinal))
        {
            throw file.Error("The JSON has a string with half of a surrogate pair.");
        }
    }

    /// <summary>The first of these members that an object has and that is not null.</summary>
    public static JsonElement? Member(JsonElement element, params ReadOnlySpan<string> names)
    {
        foreach (string name in element.ValueKind == JsonValueKind.Object ? names : [])
        {
            if (element.TryGetProperty(name, out var member) && member.ValueKind != JsonValueKind.Null)
            {
                return member;
            }
        }

        return null;
    }

    /// <summary>A value as the text of a cell. A list, which was a tuple in Python, is written as one.</summary>
    public static string Text(JsonElement? value) =>
        value?.ValueKind switch
        {
            null or JsonValueKind.Null => "",
            JsonValueKind.String => value.Value.GetString()!,
            JsonValueKind.Array => $"({string.Join(", ", value.Value.EnumerateArray().Select(item => Text(item)))})",
            _ => value.Value.GetRawText(),
        };

    public int Line(JsonElement element)
    {
        text.Span.Overlaps(JsonMarshal.GetRawUtf8Value(element), out int offset);
        int index = lineStarts.BinarySearch(offset);
        return firstLine + (index >= 0 ? index + 1 : ~index);
    }

    public JsonElement.ArrayEnumerator Items(JsonElement list) =>
        list.ValueKind == JsonValueKind.Array ? list.EnumerateArray() : throw Error(list, "Expected a list here.");

    public InvalidDataException Error(JsonElement element, string cause) => File.Error(Line(element), cause);

    private static LineReader? FindStart(TextFile file)
    {
        // Only the first line that opens a bracket counts, and it must open the document.
        var lines = file.SkipTitles(line =>
            line.Line.TrimStart(" \t"u8) is [(byte)'{' or (byte)'[' or (byte)'/', ..]);
        if (lines is null)
        {
            return null;
        }

        var scanner = new Scanner(file, lines.Offset);
        bool isList = scanner.Take("["u8);
        return
            scanner.Take("{"u8)
            && (scanner.Rest is [] or [(byte)'}', ..] || (scanner.Rest[0] == '"' && (isList || HasKey(scanner.Rest))))
            ? lines
            : null;

        static bool HasKey(ReadOnlySpan<byte> rest) =>
            rest[1..].IndexOf((byte)'"') is var end
            && (end < 0 || rest[(end + 2)..].TrimStart(" \t\r\n"u8) is not [(byte)',', ..]);
    }

    /// <summary>Overwrites NaN and Infinity, which JSON lacks, with strings of the same length.</summary>
    private static ReadOnlyMemory<byte> WithQuotedWords(ReadOnlyMemory<byte> text)
    {
        if (text.Span.IndexOf("NaN"u8) < 0 && text.Span.IndexOf("Infinity"u8) < 0)
        {
            return text;
        }

        byte[] copy = text.ToArray();
        bool isInString = false;
        for (int i = 0; i < copy.Length; i += isInString && copy[i] == '\\' ? 2 : 1)
        {
            isInString ^= copy[i] == '"';
            var rest = copy.AsSpan(i);
            var replacement =
                isInString ? []
                : rest.StartsWith("NaN"u8) ? " \"\""u8
                : rest.StartsWith("Infinity"u8) ? "   \"inf\""u8
                : rest.StartsWith("-Infinity"u8) ? "   \"-inf\""u8
                : [];
            replacement.CopyTo(rest);
        }

        return copy;
    }
}
