using System.Globalization;
using System.IO.Compression;
using System.Text;
using TreeDp.Formats.Content;
using TreeDp.Formats.Text;

namespace TreeDp.Tests.Formats;

/// <summary>One small file of each format, and ways to read one from memory.</summary>
internal static class Samples
{
    public const string Td = "c two bags\ns td 2 3 4\nb 1 1 2 3\nb 2 4 3\n1 2\n";

    public static Dictionary<string, string> Graphs { get; } =
        new()
        {
            ["pace"] = "c Köln\np tw 5 4\n1 2\n2 3\nc half-way\n3 1\n3 4\n",
            ["dimacs"] = "c weights\np edge 4 3\nn 2 -7\ne 1 2\ne 2 3\ne 3 4\n",
            ["stp"] =
                "33D32945 STP File, STP Format Version 1.0\nSECTION Comment\nName \"small\"\nEND\n\nSECTION Graph\n"
                + "Nodes 4\nEdges 3\nE 1 2 5\nE 2 3 6000000000\nE 4 3 7\nEND\n\n"
                + $"SECTION Terminals\nTerminals 2\nT 1\nT 4\nEND\n\nSECTION Tree Decomposition\n{Td}END\n\nEOF\n",
            ["list"] = "# roads\nKöln Bonn\nBonn 007\n007 7\n7 Köln\n",
            ["csv"] = "source,target,weight\nKöln,\"Frankfurt, Main\",3\nKöln,Bad Ems,-4\nBad Ems,7,5\n",
            ["graph6"] = "DQc\n",
            ["graphml"] = """
                <?xml version="1.0" encoding="UTF-8"?>
                <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
                  <key id="d0" for="edge" attr.name="weight" attr.type="double"><default>2</default></key>
                  <key id="d1" for="node" attr.name="weight" attr.type="int"/>
                  <key id="d2" for="node" attr.name="colour"><default>red</default></key>
                  <graph edgedefault="undirected">
                    <edge source="Köln" target="a&amp;b"><data key="d0">3.0</data></edge>
                    <node id="Köln"><data key="d1">9</data><data key="d2">blue</data></node>
                    <node id="a&amp;b"/>
                    <node id="alone"/>
                    <edge source="a&amp;b" target="a&amp;b"/>
                  </graph>
                </graphml>

                """,
        };

    /// <summary>The names of the files in the folder Files.</summary>
    public static TheoryData<string> FileNames =>
        [.. Directory.GetFiles(PathOf("")).Select(path => new FileInfo(path).Name).Order()];

    public static string PathOf(string name) =>
        Path.Combine(Repository.Root, "tests/Runtime.Tests/Formats/Files", name);

    public static GraphFile<string> Read(
        string text,
        GraphFileOptions options,
        string name = "g",
        string? table = null
    ) =>
        GraphFile.Read(
            new TextFile(name, Encoding.UTF8.GetBytes(text)),
            VertexNames.AsText,
            options,
            table is null ? null : new(new TextFile("t", Encoding.UTF8.GetBytes(table))));

    public static GraphFile<string> Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    public static GraphFile<string> Read(byte[] bytes) => GraphFile.Read(new TextFile("g", bytes), VertexNames.AsText);

    public static GraphFile<int> ReadNumbers(string text) =>
        GraphFile.Read(new TextFile("g", Encoding.UTF8.GetBytes(text)), VertexNames.AsNumbers);

    /// <summary>All that a file holds, as "vertices / edges / terminals", with each weight after a colon.</summary>
    public static string Describe(GraphFile<string> file)
    {
        var ofVertex = file.VertexWeightColumn is { } ofVertices ? file.ByVertex<decimal>(ofVertices) : null;
        var ofEdge = file.EdgeWeightColumn is { } ofEdges ? file.ByEdge<decimal>(ofEdges) : null;
        var vertices = file.Graph.Vertices.Select(v => v + Weight(ofVertex?.Invoke(v)));
        var edges = file.Graph.Edges.Select(e => $"{e.Item1}-{e.Item2}{Weight(ofEdge?.Invoke(e.Item2, e.Item1))}");
        return $"{string.Join('|', vertices)} / {string.Join('|', edges)}"
            + (file.Terminals is null ? "" : $" / {string.Join('|', file.Terminals)}");

        static string Weight(decimal? weight) =>
            weight is null ? "" : string.Create(CultureInfo.InvariantCulture, $":{weight:0.########}");
    }

    public static string Error(string text) => Assert.Throws<InvalidDataException>(() => Read(text)).Message;

    public static byte[] Zip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            zip.Write(bytes);
        }

        return packed.ToArray();
    }
}
