using TreeDp.CompilerServices;
using TreeDp.Decomposition;

namespace TreeDp.Tests.Decomposition;

public class EliminationTreeTests
{
    [Fact]
    public void Scopes_are_the_neighbours_at_elimination_and_subtrees_are_ranges()
    {
        var random = new Random(1);
        for (int round = 0; round < 500; round++)
        {
            var graph = Shapes.Small(random, 30).Adjacency;
            int[] order = Shapes.Shuffled(random, graph.VertexCount);
            var expected = Shapes.Eliminate(graph, order);

            var tree = EliminationTree.FromOrder(graph, order, default);

            Assert.Equal(expected.Select(scope => scope.Count).DefaultIfEmpty().Max(), tree.Width);
            var finished = new Stack<int>();
            for (int node = 0; node < order.Length; node++)
            {
                Assert.Equal(node, tree.Position[tree.Order[node]]);
                Assert.Equal(
                    expected[tree.Order[node]].Select(v => tree.Position[v]).Order(),
                    tree.Scope(node).ToArray());
                Assert.Equal(tree.Scope(node).IsEmpty ? -1 : tree.Scope(node)[0], tree.Parent(node));
                while (finished.TryPeek(out int child) && tree.Parent(child) == node)
                {
                    finished.Pop();
                }

                finished.Push(node);
            }

            Assert.All(finished, root => Assert.Equal(-1, tree.Parent(root)));
        }
    }

    [Theory]
    [InlineData(500, 30, 4)]
    [InlineData(10, 300, 10)]
    [InlineData(2, 60_000, 1)]
    [InlineData(1, 3_000, 20)]
    public void Minimum_degree_gives_the_tree_of_its_order(int rounds, int vertices, int mostEdgesEach)
    {
        var random = new Random(9);
        for (int round = 0; round < rounds; round++)
        {
            int n = random.Next(vertices / 2, vertices) * (round == 1 ? 0 : 1);
            var graph = Shapes.Random(random, n, random.Next(n / 2, (mostEdgesEach * n) + 1)).Adjacency;

            var tree = MinDegree.Tree(graph, default);

            var expected = EliminationTree.FromOrder(graph, tree.Order, default);
            Assert.Equal(Enumerable.Range(0, n), tree.Order.Order());
            Assert.Equal(expected.Order, tree.Order);
            Assert.All(
                tree.Position,
                node =>
                    Assert.True(
                        expected.Parent(node) == tree.Parent(node)
                            && expected.Scope(node).SequenceEqual(tree.Scope(node))));
        }
    }

    [Fact]
    public void The_width_of_a_hopeless_order_is_known_without_listing_its_scopes()
    {
        const int n = 100_000;
        var star = Shapes.Of(n, Enumerable.Range(1, n - 1).Select(v => (0, v)));

        var tree = EliminationTree.FromOrder(star.Adjacency, [.. star.Vertices], default).WithScopes(default);

        Assert.Equal(n - 1, tree.Width);
        Assert.Equal(n - 1, Assert.Throws<MemoryLimitException>(() => tree.Scope(0).Length).Width);
    }
}
