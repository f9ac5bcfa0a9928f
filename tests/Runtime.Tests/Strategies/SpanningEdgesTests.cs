using TreeDp.CompilerServices;
using TreeDp.Core;
using TreeDp.Tests.Decomposition;

namespace TreeDp.Tests.Strategies;

/// <summary>Random formulas seldom have the shape and the equal weights that this lever needs.</summary>
public sealed class SpanningEdgesTests
{
    private static readonly SolveOptions Plain = new() { Optimizations = Optimizations.None };

    [Theory]
    [InlineData(1, 1)]
    [InlineData(7, 2)]
    [InlineData(3, 50)]
    [InlineData(3, 0)]
    [InlineData(3, -4)]
    [InlineData(0, 0)]
    [InlineData(0, 5)]
    [InlineData(-2, 1)]
    [InlineData(int.MaxValue, 1)]
    [InlineData(1L << 40, 1)]
    public void Equal_weights_give_the_plain_optimum_and_a_connected_witness(long ofEdge, long ofLoop)
    {
        var random = new Random(1);
        for (int round = 0; round < 120; round++)
        {
            int n = random.Next(1, 10);
            var graph = Shapes.Random(random, n, random.Next(3 * n));
            int[] terminals = [.. Shapes.Shuffled(random, n).Take(random.Next(5))];
            var options = new SolveOptions
            {
                Optimizations =
                    round % 2 == 0 ? Optimizations.All : Optimizations.SpanningEdges | Optimizations.MergedLabels,
            };

            var tree = Steiner.Solve(graph, terminals, Weight, options);
            Assert.Equal(Steiner.Solve(graph, terminals, Weight, Plain)?.Value, tree?.Value);
            AssertJoins(tree?.F, tree?.Value, terminals.Length > 1 ? terminals : []);

            var touching = Touching.Solve(graph, terminals, Weight, options);
            Assert.Equal(Touching.Solve(graph, terminals, Weight, Plain)?.Value, touching?.Value);
            AssertJoins(touching?.F, touching?.Value, terminals);

            void AssertJoins(IReadOnlySet<(int U, int V)>? edges, long? value, int[] wanted)
            {
                if (edges is not null)
                {
                    Assert.True(edges.IsSubsetOf(graph.Edges));
                    Assert.Equal(value, edges.Sum(edge => Weight(edge.U, edge.V)));
                    Assert.Superset(wanted.ToHashSet(), EndsIfConnected(edges));
                }
            }
        }

        long Weight(int u, int v) => u == v ? ofLoop : ofEdge;
    }

    [Fact]
    public void One_cheaper_edge_is_not_overlooked()
    {
        var triangle = Graph.FromEdges([(0, 1), (1, 2), (0, 2)]);
        Assert.All(
            triangle.Edges,
            cheap => Assert.Equal(3, Steiner.Solve(triangle, [0, 1, 2], (u, v) => (u, v) == cheap ? 1 : 2)!.Value));
    }

    private static HashSet<int> EndsIfConnected(IReadOnlySet<(int U, int V)> edges)
    {
        var reached = edges.Take(1).Select(edge => edge.U).ToHashSet();
        for (int round = 0; round < edges.Count; round++)
        {
            reached.UnionWith([
                .. edges
                    .Where(edge => reached.Contains(edge.U) || reached.Contains(edge.V))
                    .SelectMany(edge => new[] { edge.U, edge.V }),
            ]);
        }

        Assert.All(edges, edge => Assert.Contains(edge.U, reached));
        return reached;
    }
}
