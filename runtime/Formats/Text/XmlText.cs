using System.Runtime.InteropServices;
using System.Text;
using System.Xml;

namespace TreeDp.Formats.Text;

/// <summary>
/// An XML file, read one element at a time. Entities come from the file itself, and from nowhere else.
/// </summary>
internal sealed class XmlText(TextFile file, XmlReader xml, int linesAbove)
{
    private const int HeadLength = 1 << 16;

    /// <summary>The element's name without its prefix.</summary>
    public string Name => xml.LocalName;

    public int Line => linesAbove + ((IXmlLineInfo)xml).LineNumber;

    /// <summary>An attribute of the element, or null.</summary>
    public string? this[string attribute] => xml.GetAttribute(attribute);

    /// <summary>Whether the file starts as XML does, and soon has an element of this name, with any prefix.</summary>
    public static bool HasRoot(TextFile file, string name)
    {
        if (FindStart(file) is not { } lines)
        {
            return false;
        }

        var text = file.Utf8Text.Span[lines.Offset..];
        string head = Encoding.UTF8.GetString(text[..Math.Min(text.Length, HeadLength)]);
        return head.Split('<')
            .Skip(1)
            .Any(tag => tag.Split([' ', '>', '/', '\t', '\r', '\n'], 2)[0].Split(':')[^1] == name);
    }

    /// <summary>Calls a reader at the root element, which must have this name.</summary>
    public static void Read(TextFile file, string root, Action<XmlText> readRoot)
    {
        var lines = FindStart(file) ?? throw file.Error("The file is not XML.");
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Parse,
            XmlResolver = null,
            MaxCharactersFromEntities = 1_000_000 + (10L * file.Utf8Text.Length),
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };
        MemoryMarshal.TryGetArray(file.Utf8Text[(lines.Offset + lines.Line.IndexOf((byte)'<'))..], out var bytes);
        try
        {
            using var xml = XmlReader.Create(
                new StreamReader(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count)),
                settings);
            new XmlText(file, xml, lines.Number - 1).ReadDocument(root, readRoot);
        }
        catch (XmlException e)
        {
            string cause = e.Message.Contains(nameof(settings.MaxCharactersFromEntities), StringComparison.Ordinal)
                ? "The XML's entities expand out of all proportion to the size of the file."
                : $"The XML is malformed or cut off. {e.Message.Split(" Line ")[0].ReplaceLineEndings(" ")}";
            throw file.Error(lines.Number - 1 + Math.Max(e.LineNumber, 1), cause);
        }
    }

    public string Required(string attribute) =>
        this[attribute] ?? throw Error($"The <{Name}> has no attribute '{attribute}'.");

    /// <summary>
    /// Stops at each child of this element, and gives its name. What is not read of a child is passed.
    /// </summary>
    public IEnumerable<string> Children()
    {
        int depth = xml.Depth;
        for (bool hasContent = !xml.IsEmptyElement; hasContent && Next() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.Depth == depth + 1)
            {
                yield return Name;
            }
        }
    }

    /// <summary>The element's own text, joined across comments.</summary>
    /// <param name="readDescendant">Called at each element inside it.</param>
    /// <returns>Null if it has elements inside.</returns>
    public string? Text(Action? readDescendant = null)
    {
        var text = new StringBuilder();
        int depth = xml.Depth;
        bool isPlain = true;
        for (bool hasContent = !xml.IsEmptyElement; hasContent && Next() && xml.Depth > depth;)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                isPlain = false;
                readDescendant?.Invoke();
            }
            else if (xml.Depth == depth + 1)
            {
                text.Append(xml.Value);
            }
        }

        return isPlain || (readDescendant is null && text.Length > 0) ? text.ToString() : null;
    }

    public InvalidDataException Error(string cause) => file.Error(Line, cause);

    private static LineReader? FindStart(TextFile file) => file.SkipTitles(lines => lines.Rest is [(byte)'<', ..]);

    private void ReadDocument(string root, Action<XmlText> readRoot)
    {
        while (Next())
        {
            // With no resolver such an entity would be read as empty, and no one would know.
            if (xml.NodeType == XmlNodeType.DocumentType && xml.Value.Split("<!ENTITY")[1..].Any(IsExternal))
            {
                throw Error("The XML has an external entity, and those are not read.");
            }

            if (xml.NodeType == XmlNodeType.Element && xml.Depth == 0)
            {
                readRoot(Name == root ? this : throw Error($"Expected <{root}>, but found {TextFile.Quote(Name)}."));
            }
        }

        static bool IsExternal(string declaration) =>
            declaration.Split('"', '\'')[0].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
                is [_, .., "SYSTEM" or "PUBLIC"];
    }

    private bool Next() =>
        xml.Read()
        && (
            xml.Depth <= Scanner.MostDepth
                ? true
                : throw Error($"Elements are nested more than {Scanner.MostDepth} deep."));
}
