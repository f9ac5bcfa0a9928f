using TreeDp.Formats.Detection;
using static TreeDp.Tests.Formats.Samples;

namespace TreeDp.Tests.Formats;

/// <summary>Each reader on a file of its format, and on the format's less common forms.</summary>
public class ReaderTests
{
    private const string Rivers = "Köln|Bad Ems|Ulm|Trier / ";
    private const string Plain = "Köln-Bad Ems|Köln-Ulm|Bad Ems-Ulm|Ulm-Trier";
    private const string Weighted = "Köln-Bad Ems:3|Köln-Ulm:5|Bad Ems-Ulm:4|Ulm-Trier:6";

    [Theory]
    [InlineData("arrows.txt", GraphFormat.EdgeList, Rivers + Plain)]
    [InlineData("tuples.txt", GraphFormat.EdgeList, Rivers + Weighted)]
    [InlineData("rivers.tsv", GraphFormat.EdgeList, Rivers + Weighted)]
    [InlineData(
        "rivers.csv",
        GraphFormat.EdgeList,
        Rivers + "Köln-Bad Ems:1203.5|Köln-Ulm:5.25|Bad Ems-Ulm:4|Ulm-Trier:6"
    )]
    [InlineData("neighbours.txt", GraphFormat.AdjacencyList, "Köln|Bad Ems|Ulm|Trier|Au / " + Plain)]
    [InlineData("blocks.adjlist", GraphFormat.AdjacencyList, "Köln|Ems|Ulm|Au / Köln-Ems:3|Köln-Ulm:5|Ems-Ulm:4")]
    [InlineData("matrix.csv", GraphFormat.Matrix, Rivers + Weighted)]
    [InlineData("matrix.txt", GraphFormat.Matrix, "0|1|2|3 / 0-1|0-2|1-2|2-3")]
    [InlineData("rivers.gr", GraphFormat.Dimacs, "1|2|3|4 / 1-2:3|1-3:5|2-3:4")]
    [InlineData("rivers.stp", GraphFormat.Stp, "1:7|2:0|3:8 / 1-2:3|2-3:4.5")]
    [InlineData("rivers.graph", GraphFormat.Metis, "1:7|2:8|3:9|4:1 / 1-2:3|1-3:5|2-3:4|3-4:6")]
    [InlineData("rivers.mtx", GraphFormat.MatrixMarket, "1|2|3|4|5 / 1-2:3.5|1-3:5|2-3:4|3-4:6")]
    [InlineData("out.rivers", GraphFormat.Konect, "L1|R1|R2|L2|R3 / L1-R1:3|L1-R2:4|R2-L2:5")]
    [InlineData("rivers.net", GraphFormat.Pajek, Rivers + "Köln-Bad Ems:3|Köln-Ulm:5|Bad Ems-Ulm:4|Ulm-Trier:1")]
    [InlineData("rivers.s6", GraphFormat.Graph6, "0|1|2|3|4|5|6 / 0-1|0-2|1-2|5-6")]
    [InlineData("rivers.d6", GraphFormat.Graph6, "0|1|2|3|4 / 0-2|0-4|1-3|3-4")]
    [InlineData("rivers.tgf", GraphFormat.Tgf, "Köln|Bad Ems|Ulm|Au / Köln-Bad Ems|Köln-Ulm|Bad Ems-Ulm")]
    [InlineData("rivers.sif", GraphFormat.Sif, "Köln|Ems|Ulm|Trier|Au / Köln-Ems|Köln-Ulm|Ems-Ulm|Ulm-Trier")]
    [InlineData("rivers.graphml", GraphFormat.GraphML, "Köln|Bad Ems|Ulm / Köln-Bad Ems:3.5|Bad Ems-Ulm:4")]
    [InlineData("rivers.gexf", GraphFormat.Gexf, "Köln|Bad Ems|Ulm / Köln-Bad Ems:3.5|Bad Ems-Ulm:1")]
    [InlineData("rivers.gml", GraphFormat.Gml, "Köln|Bad Ems|Ulm / Köln-Ulm:5|Bad Ems-Ulm:4.5")]
    [InlineData(
        "rivers.dot",
        GraphFormat.Dot,
        "Köln|Bad Ems|Ulm|Trier|Au / Köln-Bad Ems:4|Bad Ems-Ulm:4|Ulm-Trier:6|Ulm-Au:2"
    )]
    [InlineData("rivers.json", GraphFormat.Json, "Köln|Bad Ems|Ulm|7 / Köln-Bad Ems:3.5|Ulm-7:4")]
    [InlineData("rivers.geojson", GraphFormat.GeoJson, "6 50|7 50|9 48 / 6 50-7 50:3.5|7 50-9 48:4")]
    [InlineData("rivers_net.tntp", GraphFormat.Tntp, "1|2|3 / 1-2:3.5|2-3:4")]
    [InlineData("rivers.inp", GraphFormat.Epanet, "J1|J2|Lake / J1-J2:350.5|J1-Lake:0")]
    [InlineData("rivers.m", GraphFormat.Matpower, "1|2|7 / 1-2|2-7")]
    public void A_file_is_read_with_no_doubt_whatever_its_name(string name, GraphFormat format, string expected)
    {
        var named = GraphFile.LoadNamed(PathOf(name), new() { Strict = true });
        var nameless = Read(File.ReadAllText(PathOf(name)), new() { Strict = true });

        Assert.Equal((format, expected), (named.Format, Describe(named)));
        Assert.Equal((format, expected), (nameless.Format, Describe(nameless)));
    }

    [Fact]
    public void Every_format_has_a_reader_and_a_sample()
    {
        var sampled = Directory.GetFiles(PathOf("")).Select(path => GraphFile.LoadNamed(path).Format);

        Assert.Equal(Enum.GetValues<GraphFormat>(), KnownFormat.All.Select(format => format.Id).Order());
        Assert.Equal(Enum.GetValues<GraphFormat>(), sampled.Distinct().Order());
    }

    [Theory]
    [InlineData("p edge 2 1\nd 2 L2\nv 0 0\nv 1 1\nx 1 2\ne 1 2", "1|2 / 1-2")]
    [InlineData("3 1\n2\n1\n\n", "1|2|3 / 1-2")]
    [InlineData("3 1\n\n3\n2", "1|2|3 / 2-3")]
    [InlineData("%%MatrixMarket matrix array integer symmetric\n3 3\n0\n5\n0\n0\n7\n0", "1|2|3 / 1-2:5|2-3:7")]
    [InlineData("*Vertices 3\n*Matrix\n0 2 0\n2 0 1\n0 1 0", "1|2|3 / 1-2:2|2-3:1")]
    [InlineData("*Vertices 3 1\n*Matrix\n1 4", "1|2|3 / 1-2:1|1-3:4")]
    [InlineData("mpc.bus = [1 ...\n 3; 2, 1];\nmpc.branch = [1 2];", "1|2 / 1-2")]
    [InlineData("% sym unweighted\n% 1 3 3\n1 2", "1|2|3 / 1-2")]
    [InlineData("graph { a -- b [len=2]; b -- c }", "a|b|c / a-b|b-c")]
    [InlineData("graph { {a b} -- {c d}; -1 -- <x<i>y</i>> }", "a|b|c|d|-1|x<i>y</i> / a-c|a-d|b-c|b-d|-1-x<i>y</i>")]
    [InlineData(
        "graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] edge [ source 1 target 2 ] ]",
        "1|2 / 1-2"
    )]
    [InlineData("""{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}""", "a|b / a-b")]
    [InlineData("""{"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": "a"}}]}""", "a / a-a")]
    [InlineData("""[{"from": "a", "to": "b", "km": 2}]""", "a|b / a-b:2")]
    [InlineData("""{"columns": ["weight", "u", "v"], "data": [[5, 1, 2]]}""", "1|2 / 1-2:5")]
    [InlineData("""{"source": {"0": "a", "1": "b"}, "target": {"1": "c", "0": "b"}}""", "a|b|c / a-b|b-c")]
    [InlineData("""{"a": ["b"], "b": ["a"], "c": []}""", "a|b|c / a-b")]
    [InlineData("""{"a": {"b": {"weight": 2}}, "b": {"a": {"weight": 2}}}""", "a|b / a-b:2")]
    [InlineData("<g:graphml xmlns:g='x'><g:graph><g:node id='a'/></g:graph></g:graphml>", "a / ")]
    [InlineData(
        "<!DOCTYPE graphml [<!ENTITY s 'St '>]><graphml><graph><node id='&s;Ann'/></graph></graphml>",
        "St Ann / "
    )]
    [InlineData(
        "<graphml><graph><node id='box' yfiles.foldertype='group'>"
            + "<graph><node id='a'/></graph></node></graph></graphml>",
        "a / "
    )]
    [InlineData("\"\",\"a\",\"b\",\"c\"\n\"a\",NA,5,NA\n\"b\",5,NA,7\n\"c\",NA,7,NA", "a|b|c / a-b:5|b-c:7")]
    [InlineData(",a,b,c\na,False,True,False\nb,True,False,True\nc,False,True,False", "a|b|c / a-b|b-c")]
    [InlineData("4,5,6,7\n0,1,0,0\n1,0,1,0\n0,1,0,1\n0,0,1,0", "4|5|6|7 / 4-5|5-6|6-7")]
    [InlineData("1 2 3\n2 1 3\n3 1 2", "1|2|3 / 1-2|1-3|2-3")]
    public void A_less_common_form_is_read(string text, string expected) =>
        Assert.Equal(expected, Describe(Read(text, new() { Strict = true })));

    [Theory]
    [InlineData("LEDA.GRAPH\nstring\nint\n-2\n0\n0", "a LEDA graph")]
    [InlineData("nodedef>name VARCHAR\na\nb", "GDF")]
    [InlineData("dl n=2\ndata:\n1 2", "UCINET")]
    [InlineData("graph TD\na --> b\nb --> c", "Mermaid")]
    [InlineData("s td 1 2 2\nb 1 1 2", "a tree decomposition")]
    [InlineData("<?xml version='1.0'?>\n<osm version='0.6'/>", "OpenStreetMap")]
    [InlineData("{\"source\": 1, \"target\": 2}\n{\"source\": 2, \"target\": 3}", "JSON Lines")]
    [InlineData("[TITLE]\n[JUNCTIONS]\nJ1 1\n[CONDUITS]\n", "SWMM")]
    public void A_format_that_is_not_read_is_refused_by_name(string text, string format) =>
        Assert.Matches($@"^g, line \d: This is .*{format}", Error(text));

    [Fact]
    public void Where_the_content_fits_two_formats_the_name_or_the_caller_decides()
    {
        const string Cycle = "4 4\n2 4\n1 3\n2 4\n1 3\n";

        Assert.StartsWith("g: The file could be METIS or an edge list. Say which, with --format metis", Error(Cycle));
        Assert.Equal(GraphFormat.Metis, Read(Cycle, new(), "ring.graph.gz").Format);
        Assert.Equal(GraphFormat.EdgeList, Read(Cycle, new(), "ring.edges").Format);
        Assert.Equal(GraphFormat.Metis, Read(Cycle, new() { Format = GraphFormat.Metis }).Format);
        Assert.Equal(GraphFormat.Dimacs, Read("p tw 1 0", new(), "ring.gml").Format);
    }

    [Theory]
    [InlineData("graph { a", " subgraph {", "nested more than 100 deep")]
    [InlineData("graph [", " a [", "nested more than 100 deep")]
    [InlineData("<graphml>", "<a>", "nested more than 100 deep")]
    [InlineData("{\"nodes\": ", "[", "depth of 100")]
    public void Nesting_has_a_limit(string start, string step, string cause) =>
        Assert.Contains(cause, Error(start + string.Concat(Enumerable.Repeat(step, 100_000))));

    [Fact]
    public void A_small_file_cannot_ask_for_much_work()
    {
        string many = string.Join(' ', Enumerable.Range(0, 3000));
        string entities = string.Concat(
            Enumerable
                .Range(1, 9)
                .Select(i => $"<!ENTITY e{i} '{string.Concat(Enumerable.Repeat($"&e{i - 1};", 10))}'>"));

        Assert.Contains("out of all proportion", Error($"graph {{ {{{many}}} -- {{{many}}} }}"));
        Assert.Contains(
            "out of all proportion",
            Error($"<!DOCTYPE graphml [<!ENTITY e0 'x'>{entities}]><graphml><graph><node id='&e9;'/></graph></graphml>")
        );
    }

    [Fact]
    public void An_external_entity_is_refused() =>
        Assert.Equal(
            "g, line 1: The XML has an external entity, and those are not read.",
            Error(
                $"<!DOCTYPE graphml [<!ENTITY e SYSTEM '{PathOf("rivers.s6")}'>]><graphml><graph>&e;</graph></graphml>")
        );

    [Fact]
    public void The_code_of_a_MATPOWER_case_is_not_run()
    {
        var file = Read(File.ReadAllText(PathOf("rivers.m")) + "mpc.bus(:, 3) = mpc.bus(:, 3) / 1e3;");

        Assert.Equal(21.7, file.ByVertex<double>("Pd")("2"));
        Assert.Contains("is not run: bus is read as it is written out", Assert.Single(file.Warnings));
    }

    [Fact]
    public void Gzip_may_be_padded() =>
        Assert.Equal("a|b / a-b", Describe(Read([.. Zip("a b"u8.ToArray()), .. new byte[500]])));
}
