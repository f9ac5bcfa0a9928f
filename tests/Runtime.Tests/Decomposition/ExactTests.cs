using TreeDp.Decomposition;
using TreeDp.Decomposition.Exact;
using TreeDp.Graphs;

namespace TreeDp.Tests.Decomposition;

/// <summary>
/// The heuristic alone solves small graphs, so each part of the exact search is also tested by itself, from bad trees.
/// </summary>
public class ExactTests
{
    public static TheoryData<int> Seeds => Soak.Seeds(3);

    private static SearchResources Resources => new(2, long.MaxValue, default);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Random_graphs_with_loops_and_components_get_their_treewidth(int seed)
    {
        var random = new Random(seed);
        for (int i = 0; i < 60; i++)
        {
            var graph = Shapes.Small(random, 14);
            var exact = TreeDecomposition.ComputeExact(graph);

            Assert.Null(exact.Validate(graph));
            Assert.Equal(SubsetTreewidth.Of(graph.Adjacency), exact.Width);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_block_search_decides_each_width_of_random_graphs(int seed)
    {
        var random = new Random(seed);
        for (int i = 0; i < 300; i++)
        {
            var graph = Connected(random, random.Next(2, 15));
            int treewidth = SubsetTreewidth.Of(graph);
            for (int width = Math.Max(treewidth - 2, 1); width <= treewidth + 1; width++)
            {
                using var search = BlockSearch.For(graph, width, Resources);
                AssertDecides(search, graph, width, treewidth);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_search_of_minors_decides_random_graphs_and_its_bounds_hold(int seed)
    {
        var random = new Random(seed);
        for (int i = 0; i < 100; i++)
        {
            var graph = Connected(random, random.Next(4, 15));
            int treewidth = SubsetTreewidth.Of(graph);
            int width = Math.Max(treewidth - random.Next(2), 1);
            var tree = RandomTree(random, graph);
            var bounds = new WidthBounds(1, tree, bounds => Assert.InRange(bounds.Lower, 2, treewidth));
            using var search = new MinorSearch(new(graph, tree, []), width, bounds, Resources);

            AssertDecides(search, graph, width, treewidth);
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Pieces_of_random_graphs_are_no_wider_and_their_trees_fit_together(int seed)
    {
        var random = new Random(seed);
        int piecesSeen = 0;
        for (int i = 0; i < 200; i++)
        {
            var graph = Connected(random, random.Next(4, 15));
            int treewidth = SubsetTreewidth.Of(graph);
            int width = Math.Max(treewidth - random.Next(3), 1);
            var reduction = new Reduction(graph, RandomTree(random, graph), width, default);
            int[] widths = [.. reduction.Pieces.Select(piece => SubsetTreewidth.Of(piece.Graph))];
            piecesSeen += widths.Length;

            Assert.All(widths, pieceWidth => Assert.InRange(pieceWidth, 1, treewidth));
            Assert.Equal(treewidth > width, widths.Any(pieceWidth => pieceWidth > width));
            if (treewidth <= width)
            {
                reduction.Pieces.ForEach(piece => reduction.Settle(piece, OrderWithin(piece.Graph, width)!));
                Assert.Equal(treewidth, WidthOf(graph, reduction.Order()));
            }
        }

        Assert.InRange(piecesSeen, 50, int.MaxValue);
    }

    /// <summary>Too large for the subsets; the bare block search, which they confirm, stands in.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Larger_random_graphs_agree_with_the_bare_block_search(int seed)
    {
        var random = new Random(seed);
        for (int i = 0; i < 8; i++)
        {
            int n = random.Next(20, 45);
            var graph = Connected(random, n, extraEdges: n);
            var bounds = ExactDecomposer.Search(graph, null, Resources, _ => { });

            Assert.Equal(bounds.Lower, WidthOf(graph, bounds.Tree.Order));
            Assert.NotNull(OrderWithin(graph, bounds.Lower));
            Assert.Null(OrderWithin(graph, bounds.Lower - 1));
        }
    }

    [Theory]
    [InlineData(7, 9)]
    [InlineData(4, 100)]
    [InlineData(3, 300)]
    [InlineData(3, 400)]
    [InlineData(2, 1100)]
    public void The_block_search_decides_grids_with_sets_of_each_size(int rows, int columns)
    {
        var graph = Shapes.Grid(rows, columns).Adjacency;

        Assert.Null(OrderWithin(graph, rows - 1));
        Assert.Equal(rows, WidthOf(graph, OrderWithin(graph, rows)!));
    }

    [Fact]
    public void A_piece_too_large_for_the_block_search_is_settled_by_a_minor()
    {
        var graph = Shapes.Grid(5, 1000);
        var exact = TreeDecomposition.ComputeExact(graph);

        Assert.Null(exact.Validate(graph));
        Assert.Equal(5, exact.Width);
    }

    [Fact]
    public void Threads_do_not_change_the_result()
    {
        var graph = Shapes.Random(new Random(5), 60, 125);
        var bags = new[] { 1, 3 }.Select(threads =>
            TreeDecomposition.ComputeExact(graph, new() { Threads = threads }).Bags);

        Assert.Equal(bags.First(), bags.Last());
    }

    [Fact]
    public void Progress_has_bounds_that_close_in_and_a_decomposition_of_the_upper_one()
    {
        var graph = Shapes.Grid(8, 8);
        var reports = new List<SolveProgress>();
        var exact = TreeDecomposition.ComputeExact(graph, new() { Progress = new Listener(reports.Add) });

        Assert.Equal((8, 8, 8), (exact.Width, reports[^1].WidthLowerBound, reports[^1].Width));
        Assert.Equal(2, reports[0].WidthLowerBound);
        Assert.Equal(reports, reports.OrderBy(report => report.WidthLowerBound).ThenBy(report => -report.Width));
        Assert.All(reports, report => Assert.Equal(report.Width, report.Decomposition!.Width));
        Assert.All(reports, report => Assert.Null(((TreeDecomposition<int>)report.Decomposition!).Validate(graph)));
    }

    [Fact]
    public void A_given_decomposition_is_the_start_and_must_fit()
    {
        var graph = Shapes.Grid(7, 7);
        var start = TreeDecomposition.ComputeExact(graph);
        var widths = new List<int>();
        var options = new SolveOptions { Decomposition = start, Progress = new Listener(r => widths.Add(r.Width)) };
        TreeDecomposition.ComputeExact(graph, options);

        Assert.Equal([7], widths.Distinct());
        Assert.Throws<ArgumentException>(() => TreeDecomposition.ComputeExact(Shapes.Grid(8, 8), options));
    }

    [Fact]
    public void A_search_that_cannot_end_is_cancelled()
    {
        using var source = new CancellationTokenSource();
        var options = new SolveOptions { Progress = new Listener(_ => source.CancelAfter(100)) };

        Assert.ThrowsAny<OperationCanceledException>(() =>
            TreeDecomposition.ComputeExact(Shapes.Grid(30, 30), options, source.Token));
    }

    [Fact]
    public void Without_memory_no_width_is_called_exact()
    {
        var exception = Assert.Throws<MemoryLimitException>(() =>
            TreeDecomposition.ComputeExact(Shapes.Grid(14, 14), new() { MemoryLimit = 100_000 }));

        Assert.Matches($@"at least \d+ and at most {exception.Width}\b", exception.Message);
        Assert.Equal(100_000, exception.Limit);
    }

    [DataTheory]
    [InlineData("ex001", 10)]
    [InlineData("ex127", 10)]
    [InlineData("ex189", 70)]
    [InlineData("ex193", 10)]
    public void Published_treewidths_are_met(string name, int treewidth)
    {
        var graph = Graph.Load(Repository.Data($"treewidth/{name}.gr.gz"));
        var exact = TreeDecomposition.ComputeExact(graph);

        Assert.Null(exact.Validate(graph));
        Assert.Equal(treewidth, exact.Width);
    }

    private static void AssertDecides(IWidthTest test, Adjacency graph, int width, int treewidth)
    {
        Assert.Equal(width < treewidth ? Verdict.TooWide : Verdict.Fits, test.Advance(long.MaxValue / 2));
        if (width >= treewidth)
        {
            Assert.InRange(WidthOf(graph, test.Order!), treewidth, width);
        }
    }

    private static int[]? OrderWithin(Adjacency graph, int width)
    {
        using var search = BlockSearch.For(graph, width, Resources);
        search.Advance(long.MaxValue / 2);
        return search.Order;
    }

    private static int WidthOf(Adjacency graph, int[] order)
    {
        Assert.Equal(Enumerable.Range(0, graph.VertexCount), order.Order());
        return Shapes.Eliminate(graph, order).Max(neighbours => neighbours.Count);
    }

    private static EliminationTree RandomTree(Random random, Adjacency graph) =>
        EliminationTree.FromOrder(graph, Shapes.Shuffled(random, graph.VertexCount), default);

    /// <summary>
    /// A tree and further edges. Often those all start at a few hubs, which gives blocks equal separators.
    /// </summary>
    private static Adjacency Connected(Random random, int n, int? extraEdges = null)
    {
        int hubs = random.Next(2) == 0 ? n : random.Next(1, n);
        var tree = Enumerable.Range(1, n - 1).Select(v => (v, random.Next(v)));
        var extra = Enumerable
            .Range(0, extraEdges ?? random.Next(4 * n))
            .Select(_ => (random.Next(hubs), random.Next(n)));
        return Adjacency.FromEdges(n, [.. tree, .. extra]);
    }

    private sealed class Listener(Action<SolveProgress> listen) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => listen(value);
    }
}
