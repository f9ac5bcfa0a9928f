using System.Text;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Detection;

/// <summary>The text formats that are not read. They are refused by name, since some could pass for edges.</summary>
internal static class ForeignFormats
{
    private const int HeadLength = 1 << 14;

    /// <summary>How one of the first lines starts, and what else the head of such a file holds.</summary>
    private static readonly (string Start, string Also, string Format)[] Signatures =
    [
        ("s td ", "", "a tree decomposition"),
        ("LEDA.GRAPH", "", "a LEDA graph"),
        ("dl", "data:", "UCINET's DL"),
        ("nodedef>", "", "GUESS's GDF"),
        ("*node data", "", "NetDraw's VNA"),
        ("*tie data", "", "NetDraw's VNA"),
        ("(tlp ", "", "Tulip's TLP"),
        ("DIMENSION", "_SECTION", "a TSPLIB instance"),
        ("?SNDlib", "", "an SNDlib network"),
        ("@nodes", "\nlabel", "LEMON's LGF"),
        ("@startuml", "", "a PlantUML diagram"),
        ("@prefix ", "", "RDF in Turtle"),
        ("<http", "> .", "RDF in N-Triples"),
        ("flowchart ", "--", "a Mermaid diagram"),
        ("graph TD", "--", "a Mermaid diagram"),
        ("graph TB", "--", "a Mermaid diagram"),
        ("graph LR", "--", "a Mermaid diagram"),
        ("BUS DATA FOLLOWS", "", "the IEEE Common Data Format"),
        ("0", "PSS(R)E", "a PSS/E case"),
        ("0", "PSS/E", "a PSS/E case"),
        ("new circuit.", "", "an OpenDSS script"),
        ("new line.", "bus1=", "an OpenDSS script"),
        ("nodes:", "- ", "YAML"),
        ("edges:", "- ", "YAML"),
        ("version https://git-lfs", "", "a Git LFS pointer in place of the file"),
        ("<!DOCTYPE html", "", "a web page"),
        ("<html", "", "a web page"),
        ("<", "<osm ", "OpenStreetMap's XML"),
        ("<", "<gxl", "GXL"),
        ("<", "XGMML", "XGMML"),
        ("<", "<kml", "KML"),
        ("<", "<svg", "an SVG picture"),
        ("<", "sndlib", "an SNDlib network"),
        ("<", "<rdf:RDF", "RDF or CIM"),
        ("<?xml", "", "XML, but neither GraphML nor GEXF"),
    ];

    public static void Refuse(TextFile file)
    {
        var text = file.Utf8Text.Span;
        string head = Encoding.UTF8.GetString(text[..Math.Min(text.Length, HeadLength)]);
        var lines = new LineReader(file);
        for (int i = 0; i < Headers.MostTitles && lines.NextLine(); i++)
        {
            foreach (var (start, also, format) in Signatures)
            {
                if (lines.Rest.Length >= start.Length
                    && Ascii.EqualsIgnoreCase(lines.Rest[..start.Length], start)
                    && head.Contains(also, StringComparison.OrdinalIgnoreCase))
                {
                    throw lines.Error(
                        $"This is {format}, which is not read as a graph. Export it as CSV or GraphML.");
                }
            }
        }

        if (file.Name.EndsWith(".lgl", StringComparison.OrdinalIgnoreCase) && head.StartsWith('#'))
        {
            throw file.Error("This is LGL, which is not read as a graph. Export it as CSV or GraphML.");
        }
    }
}
