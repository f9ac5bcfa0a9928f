using System.Xml.Linq;

namespace TreeDp.Tool.Tests;

public class DrawingTests : Workspace
{
    [Fact]
    public void The_solution_is_in_the_colour_of_the_legend_and_names_are_escaped()
    {
        Assert.Equal(
            0,
            Run("solve", "vertex-cover", Write("g.csv", "<a&b>,x\u0001\n<a&b>,]]>\n"), "--draw", At("g.svg")).Code);

        string? colour = (string?)Shapes("rect").Last().Attribute("fill");
        Assert.Equal(
            ["<a&b>"],
            Shapes("circle")
                .Where(circle => (string?)circle.Attribute("fill") == colour)
                .Select(circle => circle.Value));
        Assert.Equal(
            ["g.csv: minimum 1", "S: 1 vertex", "<a&b>", "x\uFFFD", "]]>"],
            Shapes("text").Select(text => text.Value));
    }

    [Theory]
    [InlineData("p tw 0 0", 0)]
    [InlineData("p tw 1 0", 1)]
    [InlineData("p tw 2 1\n1 2", 2)]
    [InlineData("p tw 7 3\n1 2\n2 3\n4 5", 7)]
    [InlineData("p tw 9 8\n1 2\n1 3\n1 4\n1 5\n1 6\n1 7\n1 8\n1 9", 9)]
    public void No_vertex_hides_another_or_leaves_the_page(string graph, int vertices)
    {
        Assert.Equal(0, Run("solve", "matching", Write("g.gr", graph), "--draw", At("g.svg")).Code);

        var centres = Shapes("circle")
            .Select(circle => (X: (double)circle.Attribute("cx")!, Y: (double)circle.Attribute("cy")!))
            .ToList();
        var page = Shapes("svg").Single();
        Assert.Equal(vertices, centres.Count);
        Assert.All(
            centres,
            centre =>
            {
                Assert.InRange(centre.X, 0, (double)page.Attribute("width")!);
                Assert.InRange(centre.Y, 0, (double)page.Attribute("height")!);
                Assert.Single(centres, other => double.Hypot(other.X - centre.X, other.Y - centre.Y) < 16);
            });
    }

    [Fact]
    public void The_legend_has_edge_sets_and_given_vertices()
    {
        Assert.Equal(
            0,
            Run(
                "solve",
                "steiner-tree",
                Write("g.gr", Path4),
                "--given",
                $"T={Write("t", "1\n3")}",
                "--draw",
                At("g.svg")
            ).Code);

        Assert.Equal(
            ["F: 2 edges", "given T: 2 vertices"],
            Shapes("text").Select(text => text.Value).Skip(1).Take(2));
        string? colour = (string?)Shapes("rect").ElementAt(1).Attribute("fill");
        Assert.Equal(2, Shapes("g").Single(group => (string?)group.Attribute("stroke") == colour).Elements().Count());
    }

    [Fact]
    public void Decompose_draws_each_bag()
    {
        Assert.StartsWith("s td 3 2 4", Run("decompose", Write("g.gr", Path4), "--draw", At("g.svg")).Out);

        Assert.Equal(
            ["1, 2", "2, 3", "3, 4"],
            Shapes("text").Select(text => text.Value).Where(text => char.IsDigit(text[0])).Order());
        Assert.Equal(2, Shapes("line").Count());
    }

    private IEnumerable<XElement> Shapes(string name) =>
        XDocument.Load(At("g.svg")).Descendants(XName.Get(name, "http://www.w3.org/2000/svg"));
}
