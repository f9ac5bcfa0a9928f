using static TreeDp.Tests.Formats.Samples;

namespace TreeDp.Tests.Formats;

public class FormatTests
{
    [Theory]
    [InlineData("pace", "1|2|3|4|5 / 1-2|1-3|2-3|3-4")]
    [InlineData("dimacs", "1:1|2:-7|3:1|4:1 / 1-2|2-3|3-4")]
    [InlineData("stp", "1|2|3|4 / 1-2:5|2-3:6000000000|3-4:7 / 1|4")]
    [InlineData("list", "Köln|Bonn|007|7 / Köln-Bonn|Köln-7|Bonn-007|007-7")]
    [InlineData("csv", "Köln|Frankfurt, Main|Bad Ems|7 / Köln-Frankfurt, Main:3|Köln-Bad Ems:-4|Bad Ems-7:5")]
    [InlineData("graph6", "0|1|2|3|4 / 0-2|0-4|1-3|3-4")]
    [InlineData("graphml", "Köln:9|a&b:1|alone:1 / Köln-a&b:3|a&b-a&b:2")]
    public void Each_format_is_told_by_its_content(string format, string expected)
    {
        var file = Read(Samples.Graphs[format]);

        Assert.Equal(expected, Describe(file));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("p td 2 1\n1 2", "1|2 / 1-2")]
    [InlineData("p ds 2 3\n1 2\n2 1\n2 2", "1|2 / 1-2|2-2")]
    [InlineData("p tw 0 0", " / ")]
    [InlineData("p;tw;2;1\n\"1\";\"2\";;\n;;;", "1|2 / 1-2")]
    [InlineData("p col 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2", "1|2|3 / 1-2|2-3")]
    [InlineData("p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2", "1|2|3 / 1-2|2-3")]
    [InlineData("p edge 2 1\ne 1 2 -9223372036854775808", "1|2 / 1-2:-9223372036854775808")]
    [InlineData("SECTION Graph\nNodes 2\nEdges 0\nEND\nSECTION NodeWeights\nNW 4\nNW 5\nEND\nEOF", "1:4|2:5 / ")]
    [InlineData("c a\nc b\np c", "c|a|b|p / c-a|c-b|c-p")]
    [InlineData("p q 3\nq s 4", "p|q|s / p-q:3|q-s:4")]
    [InlineData("a b", "a|b / a-b")]
    [InlineData("u v\nv w", "u|v|w / u-v|v-w")]
    [InlineData("node1 node2\nnode2 node3", "node1|node2|node3 / node1-node2|node2-node3")]
    [InlineData("node1,node2\na,b", "a|b / a-b")]
    [InlineData("FromNodeId\tToNodeId\n1\t2\n2 3", "1|2|3 / 1-2|2-3")]
    [InlineData("New York\tBoston\nBoston\tSalem", "New York|Boston|Salem / New York-Boston|Boston-Salem")]
    [InlineData("sep=;\nfrom;to;km\na,1;b;2,0\n;;\nb;c;1e3", "a,1|b|c / a,1-b:2|b-c:1000")]
    [InlineData("\"\",\"weight\",\"to\",\"from\"\n\"1\",5,\"a\",\"say \"\"b\"\"\"", "say \"b\"|a / say \"b\"-a:5")]
    [InlineData("a , b , \u22123\nb , c , +4", "a|b|c / a-b:-3|b-c:4")]
    [InlineData("1 2 {}\n2 3 {'colour': 'red', 'weight': 4}", "1|2|3 / 1-2:1|2-3:4")]
    [InlineData("% KONECT\n1 2 # first\n2 3", "1|2|3 / 1-2|2-3")]
    [InlineData(">>graph6<<A_", "0|1 / 0-1")]
    [InlineData("?", " / ")]
    [InlineData("Source,Target,Type,Weight\na,b,Undirected,2.0", "a|b / a-b:2")]
    public void Ordinary_spellings_are_read_without_a_warning(string text, string expected)
    {
        var file = Read(text);

        Assert.Equal(expected, Describe(file));
        Assert.Empty(file.Warnings);
    }

    [Theory]
    [InlineData("My network\np tw 2 1\n1 2", "1|2 / 1-2", "g, line 1: Skipped 'My network' as a title.")]
    [InlineData("Roads, 2024\na;b\nb;c\nc;a", "a|b|c / a-b|a-c|b-c", "g, line 1: Skipped 'Roads, 2024' as a title.")]
    [InlineData(
        "My roads\nfrom to\na b\nb c",
        "a|b|c / a-b|b-c",
        "g, line 1: Skipped 'My roads' as a title."
    )]
    [InlineData(
        "links,rechts\n1,2\n2,3",
        "1|2|3 / 1-2|2-3",
        "g, line 1: Read 'links,rechts' as a header, not as an edge."
    )]
    [InlineData("x,y,km\na,b,2", "a|b / a-b:2", "g, line 1: Read 'x,y,km' as a header, not as an edge.")]
    [InlineData(
        "x,y\na,b",
        "x|y|a|b / x-y|a-b",
        "g, line 1: Read 'x,y' as an edge, though no other edge touches it. If it is a heading, put # before it."
    )]
    [InlineData(
        "Ann,3\nBo,4\nCy,4",
        "Ann|3|Bo|4|Cy / Ann-3|Bo-4|4-Cy",
        "g, line 1: Read 'Ann,3' as an edge, though no other edge touches it. If it is a heading, put # before it."
    )]
    [InlineData("Roads, 2024\na,b", "a|b / a-b", "g, line 1: Skipped 'Roads, 2024' as a title.")]
    [InlineData("My roads\na\tb", "a|b / a-b", "g, line 1: Skipped 'My roads' as a title.")]
    [InlineData("1,2\n2.0,3", "1|2|2.0|3 / 1-2|2.0-3", "g, line 2: '2.0' and '2' are different vertices.")]
    [InlineData(
        "a,\u00F6\na,o\u0308",
        "a|\u00F6|o\u0308 / a-\u00F6|a-o\u0308",
        "g, line 2: 'o\u0308' has a combining accent, and other names have accented letters. "
            + "Names that differ only so are different vertices."
    )]
    [InlineData(
        "3 2\n1 2\n1 3",
        "3|2|1 / 3-2|3-1|2-1",
        "g, line 1: Read '3 2' as an edge. If it counts the vertices and edges, put # before it."
    )]
    [InlineData(
        "a,b # first\nb,c",
        "a|b|c / a-b|b-c",
        "g, line 1: Read '# first' as a comment. If it is part of a name, put the name in quotes."
    )]
    [InlineData(
        "SECTION Graph\nNodes 2\nEdges 2\nE 1 2 5\nE 2 1 3\nEND\nEOF",
        "1|2 / 1-2:3",
        "g, line 5: The edge (2, 1) has the weight 3 here, and 5 before. Of parallel edges the lightest is kept."
    )]
    [InlineData(
        "SECTION Graph\nNodes 2\nEdges 0\nEND\nSECTION Tree Decomposition\ns td 1 1 2\nb 1 1\nEND\nEOF",
        "1|2 / ",
        "g, line 6: The file's decomposition is not used. The vertex 2 is in no bag."
    )]
    [InlineData(
        "<graphml><graph edgedefault='directed'/></graphml>",
        " / ",
        "g, line 1: The graph is directed, and is read as undirected."
    )]
    public void No_guess_is_silent(string text, string expected, string warning)
    {
        var file = Read(text);

        Assert.Equal(expected, Describe(file));
        Assert.Equal([warning], file.Warnings);
    }

    [Theory]
    [InlineData("", "g: The file holds no graph: it has no edges, and no header such as 'p tw 0 0'.")]
    [InlineData(
        "PK\u0003\u0004\0\0",
        "g: This is a zip archive, such as an Excel workbook or a Gephi project, not a text file. Export it as text; "
            + "of the packed formats only gzip is read."
    )]
    [InlineData(
        "c a graph of many words\nc tab 1",
        "g, line 2: The file ends after its comments, with no header 'p tw VERTICES EDGES'. Is it cut off?"
    )]
    [InlineData(
        "p tw 2000000000 1\n1 2",
        "g, line 1: The number of vertices 2000000000 is out of range: it must be from 0 to 100000000."
    )]
    [InlineData(
        "p tw 2 2000000000\n1 2",
        "g, line 2: Line 1 promises 2000000000 edges, but there is 1. Is the file cut off?"
    )]
    [InlineData(
        "p tw 3 2\n1 2\n2",
        "g, line 3: The line '2' ends where the vertex should follow. Is the file cut off?"
    )]
    [InlineData("p tw 3 1\n\n1 4", "g, line 3: The vertex 4 is out of range: it must be from 1 to 3.")]
    [InlineData("p tw 3 1\r\n0 1", "g, line 2: The vertex 0 is out of range: it must be from 1 to 3.")]
    [InlineData("p tw 3 1\n1 2x", "g, line 2: Expected a whole number for the vertex, but found '2x'.")]
    [InlineData("p tw 3 1\n1 2 3", "g, line 2: The line '1 2 3' should end before '3'.")]
    [InlineData("1 2\np tw 3 1", "g, line 1: The header 'p tw VERTICES EDGES' must come before '1 2'.")]
    [InlineData(
        "p cnf 3 1\n1 2 0",
        "g, line 1: The header 'p cnf 3 1' is of no known kind: p tw, p td, p ds, p edge, p col or p sp."
    )]
    [InlineData("a,b,3\nb,d", "g, line 2: The weight is missing: its cell is empty.")]
    [InlineData("a,b,heavy\nb,c,3", "g, line 1: The weight 'heavy' is not a number.")]
    [InlineData("a,b\nb,c\nc,", "g, line 3: An edge has two ends, but 'c,' lacks one. Is the file cut off?")]
    [InlineData("a b\nc", "g, line 2: An edge has two ends, but 'c' lacks one. Is the file cut off?")]
    [InlineData(
        "a,b\nb,\"c",
        "g, line 2: A quote is not closed in 'b,\"c'. Is the file cut off?"
    )]
    [InlineData(
        "a b\nb c\nc New York",
        "g, line 3: The row 'c New York' has 3 cells, and the others have 2. "
            + "Put quotes around a name that holds a separator."
    )]
    [InlineData(
        "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 3",
        "g, line 4: The section has no END. Is the file cut off?"
    )]
    [InlineData(
        "SECTION Graph\nNodes 2\nEdges 0\nEND",
        "g, line 4: The last line, EOF, is missing. Is the file cut off?"
    )]
    [InlineData(
        "DQ",
        "g, line 1: 'DQ' is no edge, and as graph6 it does not fit its own number of vertices. Is the file cut off?"
    )]
    [InlineData("DQc\nA_", "g, line 2: This is a second graph6 line; a file holds one graph.")]
    [InlineData(
        "<graphml><graph>\n<edge source='a' target='b'/></graph></graphml>",
        "g, line 2: The edge ends at 'a', which is not a node."
    )]
    [InlineData(
        "%%MatrixMarket matrix\n2 2 1\n1 2 1",
        "g, line 1: Expected '%%MatrixMarket matrix LAYOUT FIELD SYMMETRY', but found '%%MatrixMarket matrix'."
    )]
    public void An_error_names_the_file_the_line_and_the_cause(string text, string message) =>
        Assert.Equal(message, Assert.Throws<InvalidDataException>(() => Read(text)).Message);

    [Theory]
    [InlineData("p edge 2 0\nn 1 2,5", "g, line 2: The weight '2,5' is fractional, and a whole number is needed.")]
    [InlineData("a b 1,5\nb c 2,5", "g, line 1: The weight '1,5' is fractional, and a whole number is needed.")]
    [InlineData("a b 1e-40", "g, line 1: The weight '1e-40' is fractional, and a whole number is needed.")]
    [InlineData(
        "a;b;1.000",
        "g, line 1: The weight '1.000' is either fractional or has a thousands separator. Write 1.0000 or 1000.")]
    [InlineData("a b 9223372036854775808", "g, line 1: The weight '9223372036854775808' does not fit 64 bits.")]
    [InlineData(
        "a b 1\nb a 2",
        "g, line 2: The edge (b, a) has the weight 2 here, and 1 before. "
            + "Give ByEdge or ByArc a function that combines parallel edges.")]
    public void A_weight_that_is_no_whole_number_stops_only_its_use(string text, string message)
    {
        var file = Read(text);

        Assert.Equal(message, Assert.Throws<InvalidDataException>(UseWeights).Message);

        void UseWeights()
        {
            var (u, v) = file.Graph.Edges.FirstOrDefault();
            _ = file.VertexWeight?.Invoke(file.Graph.Vertices[0]) ?? file.EdgeWeight!(u, v);
        }
    }

    [Fact]
    public void Numbers_are_the_files_own()
    {
        Assert.Equal([1, 2, 3, 4, 5], ReadNumbers(Samples.Graphs["pace"]).Graph.Vertices);
        Assert.Equal([(40, -2), (40, 0)], ReadNumbers("40,-2\n0,40").Graph.Edges);
        Assert.Equal(
            "g, line 2: The vertex '007' is a name, not a plain 32-bit number. Read this file with LoadNamed.",
            Assert.Throws<InvalidDataException>(() => ReadNumbers("1 7\n7 007")).Message);
    }

    [Fact]
    public void A_long_graph6_header_is_read()
    {
        var complete = ReadNumbers("~?@?" + new string('~', 64 * 63 / 2 / 6)).Graph;

        Assert.Equal((64, 64 * 63 / 2), (complete.VertexCount, complete.EdgeCount));
    }

    [Fact]
    public void A_numbered_file_allocates_no_object_for_a_vertex()
    {
        const int Vertices = 200_000;
        var text = new TreeDp.Formats.Text.TextFile(
            "g",
            System.Text.Encoding.UTF8.GetBytes(
                $"p tw {Vertices} {Vertices - 1}\n"
                    + string.Concat(Enumerable.Range(1, Vertices - 1).Select(v => $"{v} {v + 1}\n"))));
        long before = GC.GetAllocatedBytesForCurrentThread();

        var graph = GraphFile.Read(text, TreeDp.Formats.Content.VertexNames.AsNumbers).Graph;

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 24 * Vertices);
        Assert.Equal(Vertices - 1, graph.EdgeCount);
    }
}
