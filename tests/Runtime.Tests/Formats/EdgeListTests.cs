using static TreeDp.Tests.Formats.Samples;

namespace TreeDp.Tests.Formats;

/// <summary>Edge lists as programs and people write them, and what only looks like one.</summary>
public class EdgeListTests
{
    [Theory]
    [InlineData(",a,b,weight\n0,7,8,3\n1,8,9,4", "7|8|9 / 7-8:3|8-9:4")]
    [InlineData(",0,1\n0,x,y\n1,y,z", "x|y|z / x-y|y-z")]
    [InlineData("\"from\" \"to\" \"weight\"\n\"1\" \"x\" \"y\" 3\n\"2\" \"y\" \"z\" 4", "x|y|z / x-y:3|y-z:4")]
    [InlineData("u,v,key\n7,8,0\n8,9,0", "7|8|9 / 7-8|8-9")]
    [InlineData("ID,Node1,Node2,Length\nP1,J1,J2,4\nP2,J2,J3,5", "J1|J2|J3 / J1-J2:4|J2-J3:5")]
    [InlineData("name,bus0,bus1\nl1,x,y\nl2,y,z", "x|y|z / x-y|y-z")]
    [InlineData("source\tinteraction\ttarget\nx\tpp\ty\ny\tpp\tz", "x|y|z / x-y|y-z")]
    [InlineData("source,target,lines\nx,y,S1;S2\ny,z,S1;S3", "x|y|z / x-y|y-z")]
    [InlineData("source,target,weight,note\nx,y,4,\"one,\ntwo\"\ny,z,5,", "x|y|z / x-y:4|y-z:5")]
    [InlineData("source,target\n#1,x\nx,#2\n#2,#1", "#1|x|#2 / #1-x|#1-#2|x-#2")]
    [InlineData("\"x; n\",\"y; n\"\n\"y; n\",z", "x; n|y; n|z / x; n-y; n|y; n-z")]
    [InlineData("from;to;length\nx;y;1.234,5\ny;z;1.000", "x|y|z / x-y:1234.5|y-z:1000")]
    [InlineData("| from | to |\n|---|---|\n| x | y |", "x|y / x-y")]
    [InlineData("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}", "(0, 0)|(0, 1)|(1, 1) / (0, 0)-(0, 1)|(0, 1)-(1, 1)")]
    [InlineData("from,to,cost\nx,y,1\ntotal,y,2", "x|y|total / x-y:1|y-total:2")]
    [InlineData("(1, 2)\n(2, 3)", "1|2|3 / 1-2|2-3")]
    [InlineData("1 -- 2\n2 -- 3", "1|2|3 / 1-2|2-3")]
    [InlineData("x -> y: 5\ny -> z: 6", "x|y|z / x-y:5|y-z:6")]
    [InlineData("x -> y\ny -> Pier 4", "x|y|Pier 4 / x-y|y-Pier 4")]
    [InlineData("x -> y; y -> z", "x|y|z / x-y|y-z")]
    [InlineData("- x -> y\n- y -> z", "x|y|z / x-y|y-z")]
    [InlineData("Old Mill--Elm Park\nElm Park--Hall", "Old Mill|Elm Park|Hall / Old Mill-Elm Park|Elm Park-Hall")]
    public void A_usual_form_is_read_with_no_doubt(string text, string expected) =>
        Assert.Equal(expected, Describe(Read(text, new() { Strict = true })));

    [Theory]
    [InlineData("from,to,km\n,,m\nx,y,1\ny,z,2", 2, "line 2: Skipped ',,m' as a row of units.")]
    [InlineData("from,to,km\n[id],[id],[m]\nx,y,1", 1, "line 2: Skipped '[id],[id],[m]' as a row of units.")]
    [InlineData("from,to,km\nx,y,1\ny,z,2\nTotal length,,3", 2, "line 4: Skipped 'Total length,,3' as a total row.")]
    [InlineData("from|to\nx|y\ny|z\n(2 rows)", 2, "line 4: Skipped '(2 rows)' as a count of the rows.")]
    [InlineData("```\nx y\ny z\n```\nGood luck", 2, "line 5: Skipped 'Good luck' as text after a Markdown fence.")]
    [InlineData("0,1\nx,y\ny,z", 2, "line 1: Read '0,1' as pandas' numbers for the columns")]
    [InlineData("0,1\n101,102\n102,103\n103,101", 3, "line 1: Read '0,1' as pandas' numbers for the columns")]
    [InlineData("0,1,2\n1,2,7\n2,3,8\n3,1,9", 4, "line 1: Read '0,1,2' as an edge. If pandas wrote it")]
    [InlineData("0,1\n10,20\n20,30\n30,10", 4, "line 1: Read '0,1' as an edge. If pandas wrote it")]
    [InlineData("0,2,1\n1,2,3\n2,3,4\n3,4,1\n4,1,3", 5, "line 1: Read the first column as vertices, though it counts")]
    [InlineData("left,right\nAsh,Elm\nElm,Oak\nOak,Ash", 3, "line 1: Read 'left,right' as a header")]
    [InlineData("0,3,4\n1,4,5\n2,5,6\n3,6,7\n4,7,8", 5, "line 1: Read the first column as vertices, though it counts")]
    [InlineData("x y\ny z\nz x\n3 edges", 4, "line 4: Read '3 edges' as an edge, though it is unlike the others")]
    [InlineData(
        "from,to\nx,y\nname,cost\nx,1",
        3,
        "line 3: Read 'name,cost' as an edge, though it looks like the header"
    )]
    [InlineData("x #y\n#y z\nz x", 3, "line 2: Read '#y z' as an edge, though it starts with #.")]
    [InlineData("from,to\nx,y\n#x,y", 1, "line 3: Read '#x,y' as a comment, though it looks like an edge.")]
    [InlineData("from,to\nx,NaN", 1, "line 2: Read 'NaN' as the name of a vertex, though it may stand for a missing")]
    [InlineData("from,to\nx,y\nz,x;y", 2, "line 3: 'x;y' is read as one vertex, though it lists several others.")]
    [InlineData(
        "x,Ulm\nx,ulm",
        2,
        "line 2: 'ulm' and 'Ulm' are different vertices, though they differ only in letter case"
    )]
    [InlineData("x,Ulm\nx,Ulm.", 2, "differ only in a final full stop.")]
    [InlineData("x,Ulm\nx,\uFF35lm", 2, "differ only in the width of their letters.")]
    [InlineData("1,1003\n1,1.003E+03", 2, "line 2: '1.003E+03' and '1003' are different vertices.")]
    [InlineData("from,to,length_km\nx,y,5 km", 1, "line 2: The length_km '5 km' is not a number.")]
    public void A_doubt_is_a_warning_and_stops_a_strict_load(string text, int edges, string warning)
    {
        var file = Read(text);

        Assert.Equal(edges, file.Graph.EdgeCount);
        Assert.Contains(warning, string.Join('\n', file.Warnings));
        Assert.Equal(
            $"{file.Warnings[0]} A strict load takes no such guess.",
            Assert.Throws<InvalidDataException>(() => Read(text, new() { Strict = true })).Message);
    }

    [Theory]
    [InlineData("This is a note\nabout the network and\nits many pipes", "is more than two names and a weight")]
    [InlineData("size: 3\ncolour: red", "is no edge, and the file is in no format that is read")]
    [InlineData("{'x': ['y'], 'y': ['x', 'z'], 'z': ['y']}", "is more than two names and a weight")]
    [InlineData("name,demand,cost\nJ1,10,5\nJ2,20,7", "look like a table of vertices")]
    [InlineData("x1,y1,x2,y2\n0,0,1,1\n1,1,2,2\n2,2,0,0", "look like measurements")]
    [InlineData("0.5 1.25\n0.75 2.5\n3.5 4.5", "look like measurements")]
    [InlineData("1 1 0 0\n0 1 1 0\n0 0 1 1", "an adjacency matrix is square")]
    [InlineData(",x,y,z\nx,0,?,0\ny,1,0,1\nz,0,1,0", "does not fit a matrix of 3 by 3 numbers")]
    [InlineData("5 3\n1 2 7\n2 3 8\n3 4 1", "If it counts vertices or edges, put # before it")]
    [InlineData("x -5-> y\ny -3-> z", "A label on an arrow is not read")]
    public void What_only_has_two_cells_in_a_row_is_refused(string text, string cause) =>
        Assert.Contains(cause, Error(text));
}
