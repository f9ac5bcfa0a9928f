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

    public static GraphFile<string> Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    public static GraphFile<string> Read(byte[] bytes) =>
        GraphFile.Read(new TextFile("g", bytes), VertexNames.AsText);

    public static GraphFile<int> ReadNumbers(string text) =>
        GraphFile.Read(new TextFile("g", Encoding.UTF8.GetBytes(text)), VertexNames.AsNumbers);

    /// <summary>All that a file holds, as "vertices / edges / terminals", with each weight after a colon.</summary>
    public static string Describe(GraphFile<string> file) =>
        string.Join(
            '|',
            file.Graph.Vertices.Select(v => file.VertexWeight is null ? v : $"{v}:{file.VertexWeight(v)}"))
        + " / "
        + string.Join(
            '|',
            file.Graph.Edges.Select(e =>
                $"{e.Item1}-{e.Item2}{(file.EdgeWeight is null ? "" : $":{file.EdgeWeight(e.Item2, e.Item1)}")}"))
        + (file.Terminals is null ? "" : $" / {string.Join('|', file.Terminals)}");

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
