namespace TreeDp.Tests.Formats;

public sealed class TdFileTests : IDisposable
{
    private readonly string path = Path.GetTempFileName();

    public void Dispose() => File.Delete(path);

    [Fact]
    public void Numbers_are_kept_in_whatever_order_the_graph_has_them()
    {
        var graph = Graph.FromEdges([(4, 3), (3, 1), (1, 2)]);
        File.WriteAllText(path, Samples.Td);

        var decomposition = TreeDecomposition.Load(path, graph);

        Assert.Equal(
            [
                [1, 2, 3],
                [4, 3],
            ],
            decomposition.Bags);
        Assert.Null(decomposition.Validate(graph));
        Assert.EndsWith(Text(decomposition, graph), Samples.Td);
    }

    [Fact]
    public void Names_are_numbered_and_come_back()
    {
        var graph = Graph.FromEdges([("b", "a"), ("a", "two\nlines")]);
        var decomposition = TreeDecomposition.FromBags<string>(
            [
                ["a", "b"],
                ["two\nlines", "a"],
            ],
            [(0, 1)]);

        File.WriteAllText(path, Text(decomposition, graph));

        Assert.Equal(
            "s td 2 2 3\nc vertex 1 is b\nc vertex 2 is a\nc vertex 3 is two lines\nb 1 2 1\nb 2 3 2\n1 2\n",
            File.ReadAllText(path));
        Assert.Equal(decomposition.Bags, TreeDecomposition.Load(path, graph).Bags);
    }

    [Fact]
    public void Nothing_is_written_for_the_wrong_graph()
    {
        var writer = new StringWriter();

        Assert.Throws<ArgumentException>(() =>
            TreeDecomposition
                .FromBags<int>(
                    [
                        [1, 9],
                    ],
                    [])
                .Write(writer, Graph.FromEdges([(1, 2)])));
        Assert.Empty(writer.ToString());
    }

    [Theory]
    [InlineData("s td 1 2 3\nb 1 1 2", "line 1: The decomposition is for 3 vertices, but the graph has 2.")]
    [InlineData(
        "s td 2000000000 2 2\nb 1 1 2",
        "line 2: Line 1 promises 2000000000 bags, but there is 1. Is the file cut off?"
    )]
    [InlineData("s td 1 1 2\nb 1 1 2", "line 1: The header says that the largest bag has 1 vertices, but it has 2.")]
    [InlineData("s td 2 2 2\nb 1 1 2\nb 1 1", "line 3: Bag 1 is listed twice.")]
    [InlineData("b 1 1 2", "line 1: The header 's td BAGS LARGEST-BAG VERTICES' must come before 'b 1 1 2'.")]
    public void An_error_names_the_line(string text, string message)
    {
        File.WriteAllText(path, text);

        Assert.Equal(
            $"{path}, {message}",
            Assert.Throws<InvalidDataException>(() => TreeDecomposition.Load(path, Graph.FromEdges([(1, 2)]))).Message);
    }

    private static string Text<TVertex>(TreeDecomposition<TVertex> decomposition, Graph<TVertex> graph)
        where TVertex : notnull
    {
        var writer = new StringWriter();
        decomposition.Write(writer, graph);
        return writer.ToString();
    }
}
