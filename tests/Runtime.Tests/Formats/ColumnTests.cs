using static TreeDp.Tests.Formats.Samples;

namespace TreeDp.Tests.Formats;

public class ColumnTests
{
    private const string Pipes = "from,to,length,kind\na,b,2.5,old\nb,c,4,new\nb,a,3,old\n";

    [Fact]
    public void Parallel_edges_load_and_need_a_rule_only_where_they_differ()
    {
        var file = Read(Pipes);

        Assert.Equal(["length", "kind"], file.EdgeColumns);
        Assert.Equal("old", file.EdgeText("kind")("b", "a"));
        Assert.Equal(2.5, file.ByEdge<double>("length", Math.Min)("b", "a"));
        Assert.Equal(5.5m, file.ByEdge<decimal>("Length", decimal.Add)("a", "b"));
        Assert.StartsWith(
            "g, line 4: The edge (b, a) has the length 3 here, and 2.5 before.",
            Assert.Throws<InvalidDataException>(() => file.ByEdge<double>("length")).Message);
    }

    [Fact]
    public void Each_direction_has_its_own_number_or_else_its_opposites()
    {
        var length = Read(Pipes).ByArc<double>("length");

        Assert.Equal([2.5, 3, 4, 4], [length("a", "b"), length("b", "a"), length("b", "c"), length("c", "b")]);
        Assert.Throws<ArgumentException>(() => length("a", "c"));
    }

    [Fact]
    public void The_two_ways_of_a_street_are_not_added_up() =>
        Assert.Equal(3, Read("digraph { a -> b [km=3]; b -> a [km=3] }").ByEdge<long>("km", (x, y) => x + y)("a", "b"));

    [Theory]
    [InlineData("b,a\nb,c", "b>a b>c")]
    [InlineData("graph { b -- a }", "b>a a>b")]
    [InlineData("graph [ node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] directed 1 ]", "2>1")]
    [InlineData("*Vertices 3\n*Arcs\n2 1\n*Edges\n2 3", "2>1 2>3 3>2")]
    [InlineData(
        "<graphml><graph edgedefault='undirected'><node id='a'/><node id='b'/><node id='c'/>"
            + "<edge source='b' target='a' directed='true'/><edge source='b' target='c'/></graph></graphml>",
        "b>a b>c c>b"
    )]
    public void Arcs_follow_the_file(string text, string arcs) =>
        Assert.Equal(arcs, string.Join(' ', Read(text).Arcs.Select(arc => $"{arc.Item1}>{arc.Item2}")));

    [Theory]
    [InlineData("name,cost,port\nc,3,yes\nb,2,FALSE\na,1,0.0\nz,9,x\n")]
    [InlineData("Sites\nid;cost;port\nc;3;1\nb;2,0;No\na;1;\nz;9;1\nTotal;15;\n")]
    [InlineData(",name,cost,port\n0,c,3,True\n1,b,2,False\n2,a,1,False\n3,z,9,True\n")]
    public void A_table_of_vertices_adds_columns_and_isolated_vertices(string table)
    {
        var file = Read(Pipes, new(), table: table);

        Assert.Equal(["a", "b", "c", "z"], file.Graph.Vertices);
        Assert.Equal([1, 2, 3, 9], file.Graph.Vertices.Select(file.ByVertex<long>("cost")));
        Assert.Equal(["c", "z"], file.VerticesWith("port"));
    }

    [Theory]
    [InlineData("name,cost\na,1\nb,2\nc,3\na,4", "t, line 5: 'a' is listed on line 2 too.")]
    [InlineData("name,cost\nx,1\ny,2", "t: The first column names none of the vertices of g, such as 'a'.")]
    [InlineData("a,1\nb,2\nc,3", "t, line 1: The table needs a header that names its columns, but starts with 'a,1'.")]
    [InlineData("name,cost\na,1\nb,2", "t: The vertex c has no value in the column 'cost'.")]
    [InlineData("name,cost\na,1\nb,\nc,3", "t, line 3: The cost is missing: its cell is empty.")]
    [InlineData(
        "name,price\na,1\nb,2\nc,3",
        "g: The vertices have no column 'cost'. They have 'price'. The edges have 'length', 'kind'."
    )]
    public void A_fault_in_a_table_names_its_place(string table, string message) =>
        Assert.Equal(
            message,
            Assert.Throws<InvalidDataException>(() => Read(Pipes, new(), table: table).ByVertex<long>("cost")).Message);

    [Theory]
    [InlineData("rivers.graphml", "port", "Köln")]
    [InlineData("rivers.gexf", "port", "Köln")]
    [InlineData("rivers.json", "port", "Köln")]
    [InlineData("rivers.geojson", "port", "6 50")]
    [InlineData("rivers.inp", "source", "Lake")]
    [InlineData("rivers.inp", "demand", "J1")]
    [InlineData("rivers.m", "gen", "1")]
    [InlineData("rivers_net.tntp", "zone", "1")]
    public void A_formats_own_attributes_are_columns(string name, string column, string vertex) =>
        Assert.Equal([vertex], GraphFile.LoadNamed(PathOf(name)).VerticesWith(column));

    [Fact]
    public void Labels_name_the_vertices_unless_numbers_are_asked_for()
    {
        Assert.Equal([10, 20, 30], Graph.Load(PathOf("rivers.gml")).Vertices);
        Assert.Equal("20", GraphFile.LoadNamed(PathOf("rivers.gml")).VertexText("id")("Bad Ems"));
    }
}
