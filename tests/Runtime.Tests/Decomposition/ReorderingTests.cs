using TreeDp.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Decomposition.Improvement;
using TreeDp.Graphs;

namespace TreeDp.Tests.Decomposition;

public class ReorderingTests
{
    private static readonly CostModel Model = new(3, 5, 1);
    private static readonly CostTable Costs = new(Model, 20);

    [Fact]
    public void A_join_costs_by_the_vertices_that_both_sides_have()
    {
        // The bags are 023, 124, 234, 34 and 4; the first two meet in the third, and share 2 of 234.
        var graph = Shapes.Of(5, [(0, 2), (0, 3), (1, 2), (1, 4)]).Adjacency;

        var candidate = new ScoredTree(graph, [0, 1, 2, 3, 4], Costs, default);

        Assert.Equal(27 + 27 + 27 + 9 + 3 + (3 * 3 * 5), candidate.Cost * Costs.Unit, 1e-6);
    }

    [Fact]
    public void Regions_share_out_the_nodes_and_each_hangs_from_one_top()
    {
        foreach (var (_, candidate, seed) in Cases(200))
        {
            var random = new SplitMix(seed);
            var regions = new RegionPartition(candidate, 7, (int)seed % 4, ref random, default);

            int[][] parts =
            [
                .. Enumerable
                    .Range(0, candidate.NodeCosts.Length)
                    .Select(top => regions.Nodes(top).ToArray())
                    .Where(part => part.Length > 0),
            ];

            Assert.Equal(Enumerable.Range(0, candidate.NodeCosts.Length), parts.SelectMany(part => part).Order());
            Assert.All(parts, part => Assert.InRange(part.Length, 1, 7));
            Assert.All(
                parts,
                part => Assert.All(part[..^1], node => Assert.Contains(candidate.Tree.Parent(node), part)));
            Assert.All(
                parts,
                part =>
                    Assert.Equal(
                        part.Sum(node => candidate.NodeCosts[node]) * Costs.Unit,
                        regions.Cost(part[^1]) * Costs.Unit,
                        1e-9 * candidate.Cost * Costs.Unit));
        }
    }

    [Theory]
    [InlineData(false, 0)]
    [InlineData(false, 1e9)]
    [InlineData(true, 1)]
    public void Rotations_keep_every_scope_exact(bool weighsJoins, double temperature)
    {
        int moved = 0;
        foreach (var (graph, candidate, seed) in Cases(100))
        {
            var random = new SplitMix(seed);
            var (region, nodes) = LargestRegion(graph, candidate, ref random);
            var rotating = new RotatingTree(region, new(Model, region.Width), weighsJoins);
            for (int sweep = 0; sweep < 20; sweep++)
            {
                rotating.Sweep(temperature, ref random);
            }

            int[] vertices = [.. rotating.Order().Select(v => candidate.Tree.Order[nodes[v]])];

            int[] order =
            [
                .. candidate.Tree.Order[..nodes[^1]].Except(vertices),
                .. vertices,
                .. candidate.Tree.Order[(nodes[^1] + 1)..],
            ];
            var scopes = Shapes.Eliminate(graph, order);
            Assert.Equal(
                vertices.Select(v => scopes[v].Count).Order(),
                nodes.Select((_, node) => region.Scopes.Count(node)).Order());
            Assert.All(
                order.Except(vertices),
                v => Assert.Equal(candidate.Tree.ScopeSize(candidate.Tree.Position[v]), scopes[v].Count));
            moved += order.SequenceEqual(candidate.Tree.Order) ? 0 : 1;
        }

        Assert.InRange(moved, 80, 100);
    }

    [Fact]
    public void Min_fill_always_takes_a_vertex_that_adds_the_fewest_edges()
    {
        int finished = 0;
        foreach (var (graph, candidate, seed) in Cases(40))
        {
            var random = new SplitMix(seed);
            var (region, _) = LargestRegion(graph, candidate, ref random);
            HashSet<int>[] neighbours =
            [
                .. Enumerable
                    .Range(0, region.VertexCount)
                    .Select(v => region.Edges.List(v, new int[region.VertexCount]).ToArray().ToHashSet()),
            ];

            int[] order = new MinFill(region, 0, 0, ref random).Order(long.MaxValue, default) ?? [];

            for (int i = 0; i < order.Length; i++)
            {
                Assert.Equal(order[i..].Min(Fill), Fill(order[i]));
                Shapes.Eliminate(neighbours, order[i]);
            }

            finished += order.Distinct().Count() == region.Size ? 1 : 0;

            int Fill(int v) => neighbours[v].Sum(u => neighbours[v].Count(w => w < u && !neighbours[u].Contains(w)));
        }

        Assert.InRange(finished, 35, 40);
    }

    [Fact]
    public void A_crossover_is_never_worse_than_either_tree_and_often_better_than_both()
    {
        var random = new Random(5);

        // Joins are free here, since their cost also depends on the order of siblings.
        var costs = new CostTable(new(2, 0, 1), 5);
        int better = 0;
        for (int round = 0; round < 500; round++)
        {
            var graph = Shapes.Random(random, 24, 22).Adjacency;
            int[] order = Shapes.Shuffled(random, 24);
            var first = new ScoredTree(graph, order, costs, default);
            random.Shuffle(order.AsSpan(0, 18));
            var second = new ScoredTree(graph, order, costs, default);

            var mixed = Crossover.Order(first, second, default) is { } mixture
                ? new ScoredTree(graph, mixture, costs, default)
                : first;

            Assert.Equal(Enumerable.Range(0, 24), mixed.Tree.Order.Order());
            Assert.InRange(mixed.Cost, 0, Math.Min(first.Cost, second.Cost));
            better += mixed.Cost < Math.Min(first.Cost, second.Cost) ? 1 : 0;
        }

        Assert.InRange(better, 50, 500);
    }

    [Fact]
    public void The_core_is_as_wide_as_the_graph_in_any_order()
    {
        var random = new Random(6);
        foreach (var (graph, candidate, _) in Cases(200))
        {
            var core = new GraphCore(graph, candidate.Tree, default);
            int[] order = Shapes.Shuffled(random, core.Graph.VertexCount);

            int[] extended = core.Extend(order);

            Assert.Equal(order, core.Restrict(extended));
            Assert.Equal(
                Math.Max(2, EliminationTree.FromOrder(core.Graph, order, default).Width),
                Math.Max(2, EliminationTree.FromOrder(graph, extended, default).Width));
        }
    }

    private static IEnumerable<(Adjacency, ScoredTree, ulong)> Cases(int count)
    {
        var random = new Random(4);
        for (int seed = 0; seed < count; seed++)
        {
            int n = random.Next(4, 100);
            var graph = Shapes.Random(random, n, random.Next(n, 2 * n)).Adjacency;
            yield return (graph, new(graph, Shapes.Shuffled(random, n), Costs, default), (ulong)seed);
        }
    }

    private static (Region, int[]) LargestRegion(Adjacency graph, ScoredTree candidate, ref SplitMix random)
    {
        var regions = new RegionPartition(candidate, 10 + random.Below(90), random.Below(5), ref random, default);
        int[] nodes = Enumerable
            .Range(0, graph.VertexCount)
            .Select(top => regions.Nodes(top).ToArray())
            .MaxBy(part => part.Length)!;
        return (new(graph, candidate, nodes, new int[graph.VertexCount], default), nodes);
    }
}
