using TreeDp.Core;
using TreeDp.Decomposition;
using TreeDp.Graphs;
using TreeDp.Planning;
using TreeDp.Tests.Decomposition;

namespace TreeDp.Tests.Planning;

public sealed class PlannerTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(3, false)]
    [InlineData(int.MaxValue, false)]
    [InlineData(int.MaxValue, true)]
    public void Each_edge_is_settled_once_and_each_vertex_forgotten_once_in_a_slot_of_its_own(
        int newcomers,
        bool atJoin)
    {
        var random = new Random(1);
        for (int round = 0; round < 150; round++)
        {
            // The large graphs have bags of more than 64 vertices.
            var graph = (round < 2 ? Shapes.Random(random, 150, 700) : Shapes.Small(random, 25)).Adjacency;
            var tree = EliminationTree
                .FromOrder(graph, Shapes.Shuffled(random, graph.VertexCount), CancellationToken.None)
                .WithScopes(CancellationToken.None);
            using var heap = new Heap(1 << 24);
            var plan = new Planner(graph, tree, rules: null, new(newcomers, atJoin), heap).TryBuild(out _)!;
            Replay(plan, graph, tree.Width, newcomers);
        }
    }

    /// <summary>Runs the plan on tables that are only sets of vertices.</summary>
    private static void Replay(Plan plan, Adjacency graph, int width, int newcomers)
    {
        int[] slots = plan.AssignSlots();
        var tables = new Dictionary<int, int[]>();
        var arcs = new HashSet<int>();
        var forgotten = new HashSet<int>();
        for (int index = 0; index < plan.Count; index++)
        {
            var step = plan[index];
            var left = Take(step.Left);
            var right = Take(step.Right);
            var axes = plan.Axes(step).ToArray();
            int[] bag = [step.Pivot, .. axes.Select(axis => axis.Vertex)];
            Assert.Empty(left.Concat(right).Except(bag));
            Assert.DoesNotContain(bag, forgotten.Contains);
            Assert.Distinct(bag.Select(vertex => slots[vertex]));
            Assert.All(bag, vertex => Assert.InRange(slots[vertex], 0, width));
            Assert.InRange(axes.Count(axis => axis.Sides == Sides.None), 0, newcomers);
            foreach (var (vertex, arc, sides) in axes)
            {
                Assert.Equal(
                    (left.Contains(vertex), right.Contains(vertex)),
                    (sides.HasFlag(Sides.Left), sides.HasFlag(Sides.Right)));
                Assert.True(
                    arc < 0
                        ? sides != Sides.None
                        : arc == graph.Arc(step.Pivot, vertex)
                            && arcs.Add(arc)
                            && arcs.Add(graph.Arc(vertex, step.Pivot)));
            }

            forgotten.UnionWith(step.Forgets ? [step.Pivot] : []);
            tables[index] = step.Forgets ? bag[1..] : bag;
        }

        Assert.Empty(Assert.Single(tables).Value);
        Assert.Equal(2 * graph.EdgeCount, arcs.Count);
        Assert.Equal(Enumerable.Range(0, graph.VertexCount + 1), forgotten.Order());

        int[] Take(int input) =>
            input < 0 ? []
            : tables.Remove(input, out int[]? table) ? table
            : throw new InvalidOperationException($"Table {input} is not at hand.");
    }
}
