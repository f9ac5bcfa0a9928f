using TreeDp.CompilerServices;
using TreeDp.Decomposition;

namespace TreeDp.Tests.Decomposition;

public class TreeDecompositionTests
{
    private static readonly Graph<char> Path = Graph.FromEdges([('a', 'b'), ('b', 'c'), ('c', 'd')]);

    [Theory]
    [InlineData("ab bc cd", "01 12", null)]
    [InlineData(" ba cb dc ", "01 21 23 42", null)]
    [InlineData("ab bc cd", "01 13", "The tree edge (1, 3) ends at bag 3, which does not exist.")]
    [InlineData("ab bc cd", "01 12 20", "The bags do not form a tree: the edge between bags 2 and 0 closes a cycle.")]
    [InlineData("ab bc cd", "01", "The bags do not form a tree: no path joins bags 0 and 2.")]
    [InlineData("ab bc cdx", "01 12", "Bag 2 holds x, which is not a vertex of the graph.")]
    [InlineData("ab bcb cd", "01 12", "Bag 1 holds the vertex b twice.")]
    [InlineData("ab bc", "01", "The vertex d is in no bag.")]
    [InlineData("ab cd bc", "01 12", "The vertex b is in bags 0 and 2, but not in bag 1 between them.")]
    [InlineData("ab cd", "01", "No bag holds both ends of the edge (b, c).")]
    public void Validate_gives_the_reason(string bags, string edges, string? reason) =>
        Assert.Equal(
            reason,
            TreeDecomposition
                .FromBags(bags.Split(' '), edges.Split(' ').Select(edge => (edge[0] - '0', edge[1] - '0')))
                .Validate(Path));

    [Fact]
    public void Validate_agrees_with_the_definition_on_damaged_decompositions()
    {
        var random = new Random(2);
        var verdicts = new List<bool>();
        for (int round = 0; round < 2000; round++)
        {
            var graph = Shapes.Random(random, 8, random.Next(14));
            var sound = TreeDecomposition.Compute(graph, effort: 0);
            HashSet<int>[] bags = [.. sound.Bags.Select(bag => bag.ToHashSet())];
            bags[random.Next(bags.Length)].SymmetricExceptWith([random.Next(8)]);
            var damaged = TreeDecomposition.FromBags(bags, sound.Edges);

            // In a tree, the bags of a vertex are connected if they span one edge fewer than their number.
            bool valid =
                graph.Edges.All(edge => bags.Any(bag => bag.Contains(edge.Item1) && bag.Contains(edge.Item2)))
                && graph.Vertices.All(v =>
                    bags.Count(bag => bag.Contains(v))
                    == 1 + sound.Edges.Count(edge => bags[edge.Item1].Contains(v) && bags[edge.Item2].Contains(v)));

            Assert.Equal(valid, damaged.Validate(graph) is null);
            Assert.True(!valid || damaged.EliminationTreeFor(graph, default).Width <= damaged.Width);
            verdicts.Add(valid);
        }

        Assert.InRange(verdicts.Count(valid => valid), 200, 1800);
    }

    [Fact]
    public void A_computed_decomposition_is_valid_and_gives_its_tree_back()
    {
        var random = new Random(3);
        for (int round = 0; round < 200; round++)
        {
            var graph = Shapes.Small(random, 40);
            var tree = Decomposer.Narrowest(graph.Adjacency, 0.001, null, 2, default);

            var decomposition = TreeDecomposition.Compute(graph, 0.001);

            Assert.Null(decomposition.Validate(graph));
            Assert.Equal(tree.Width, decomposition.Width);
            Assert.Equal(ParentVertices(tree), ParentVertices(decomposition.EliminationTreeFor(graph, default)));
        }

        static int[] ParentVertices(EliminationTree tree) =>
            [.. tree.Position.Select(tree.Parent).Select(parent => parent < 0 ? -1 : tree.Order[parent])];
    }

    [Fact]
    public void A_decomposition_of_another_graph_is_refused()
    {
        var decomposition = TreeDecomposition.Compute(Path);

        Assert.Contains(
            "edge (a, d)",
            Assert
                .Throws<ArgumentException>(() =>
                    decomposition.EliminationTreeFor(Graph.FromEdges([.. Path.Edges, ('d', 'a')]), default))
                .Message);
        Assert.Contains(
            "Int32",
            Assert
                .Throws<ArgumentException>(() => decomposition.EliminationTreeFor(Shapes.Grid(2, 2), default))
                .Message);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_senseless_effort_is_refused(double effort) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => TreeDecomposition.Compute(Path, effort));
}
