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
                Assert.Equal(expected[tree.Order[node]].Select(v => tree.Position[v]).Order(), tree.Scope(node).ToArray());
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
