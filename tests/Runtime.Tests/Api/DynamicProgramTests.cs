using HandWritten;
using TreeDp.Tests.Decomposition;

namespace TreeDp.Tests.Api;

public sealed class DynamicProgramTests
{
    [Fact]
    public void The_walk_is_a_very_nice_decomposition_within_the_width()
    {
        var random = new Random(1);
        for (int round = 0; round < 200; round++)
        {
            var graph = Shapes.Small(random, 20);
            var decomposition =
                round % 2 == 0
                    ? TreeDecomposition.Compute(graph, effort: 0)
                    : TreeDecomposition.FromBags([graph.Vertices], []);
            var inspector = new Inspector(decomposition.Width);

            Assert.Empty(
                DynamicProgram.Run(graph, inspector, inspector.Leaf, new() { Decomposition = decomposition }));
            Assert.Equal(graph.Edges.Order(), inspector.Edges.Order());
            Assert.Equal(graph.Vertices, inspector.Forgotten.Order());
            Assert.Single(inspector.Open);
        }
    }

    [Fact]
    public void A_long_path_needs_no_deep_stack() =>
        Assert.Equal(
            50_000,
            ThreeColoring.Solve(Graph.FromEdges(Enumerable.Range(1, 49_999).Select(v => (v - 1, v))))!.Count);

    [Fact]
    public void Cancellation_ends_the_walk_before_the_next_step()
    {
        using var source = new CancellationTokenSource();
        var inspector = new Inspector(width: 100);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            DynamicProgram.Run(Shapes.Grid(3, 3), inspector, CancelAtLeaf, cancellationToken: source.Token));
        Assert.Single(inspector.Forgotten);

        HashSet<BagVertex<int>> CancelAtLeaf()
        {
            source.Cancel();
            return inspector.Leaf();
        }
    }

    [Fact]
    public void The_sample_finds_a_proper_colouring_whenever_brute_force_does()
    {
        var random = new Random(1);
        int colourable = 0;
        for (int round = 0; round < 200; round++)
        {
            var drawn = Shapes.Small(random, 8);
            var graph = round % 10 == 0 ? drawn : drawn.WithoutLoops();
            var colouring = ThreeColoring.Solve(graph);
            Assert.Equal(Extends([.. graph.Edges], graph.VertexCount, []), colouring is not null);
            if (colouring is not null)
            {
                Assert.All(graph.Vertices, vertex => Assert.InRange(colouring[vertex], 0, 2));
                Assert.DoesNotContain(graph.Edges, edge => colouring[edge.Item1] == colouring[edge.Item2]);
                colourable++;
            }
        }

        Assert.InRange(colourable, 20, 180);

        static bool Extends((int U, int V)[] edges, int n, int[] colours) =>
            !edges.Any(edge => edge.V < colours.Length && colours[edge.U] == colours[edge.V])
            && (colours.Length == n || Enumerable.Range(0, 3).Any(colour => Extends(edges, n, [.. colours, colour])));
    }

    /// <summary>Its state is the bag. Each call checks what the interface promises.</summary>
    private sealed class Inspector(int width) : IDynamicProgram<int, HashSet<BagVertex<int>>>
    {
        public List<(int, int)> Edges { get; } = [];

        public List<int> Forgotten { get; } = [];

        /// <summary>The states that have not been passed on.</summary>
        public HashSet<object> Open { get; } = [];

        public HashSet<BagVertex<int>> Leaf() => Opened([]);

        public HashSet<BagVertex<int>> Introduce(HashSet<BagVertex<int>> state, BagVertex<int> vertex)
        {
            Assert.InRange(vertex.Slot, 0, width);
            Assert.DoesNotContain(vertex.Vertex, Forgotten);
            Assert.DoesNotContain(state, other => other.Vertex == vertex.Vertex || other.Slot == vertex.Slot);
            return Opened([.. Taken(state), vertex]);
        }

        public HashSet<BagVertex<int>> Edge(
            HashSet<BagVertex<int>> state,
            BagVertex<int> first,
            BagVertex<int> second)
        {
            Assert.True(state.IsSupersetOf([first, second]));
            Edges.Add((Math.Min(first.Vertex, second.Vertex), Math.Max(first.Vertex, second.Vertex)));
            return Opened([.. Taken(state)]);
        }

        public HashSet<BagVertex<int>> Forget(HashSet<BagVertex<int>> state, BagVertex<int> vertex)
        {
            Assert.True(state.Remove(vertex));
            Forgotten.Add(vertex.Vertex);
            return Opened([.. Taken(state)]);
        }

        public HashSet<BagVertex<int>> Join(HashSet<BagVertex<int>> left, HashSet<BagVertex<int>> right)
        {
            Assert.True(Taken(left).SetEquals(Taken(right)));
            return Opened([.. left]);
        }

        private HashSet<BagVertex<int>> Opened(HashSet<BagVertex<int>> state)
        {
            Open.Add(state);
            return state;
        }

        private HashSet<BagVertex<int>> Taken(HashSet<BagVertex<int>> state)
        {
            Assert.True(Open.Remove(state));
            return state;
        }
    }
}
