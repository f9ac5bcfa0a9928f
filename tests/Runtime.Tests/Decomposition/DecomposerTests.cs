using TreeDp.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Decomposition.Improvement;
using TreeDp.Graphs;

namespace TreeDp.Tests.Decomposition;

public class DecomposerTests
{
    [Fact]
    public void Small_graphs_get_their_treewidth()
    {
        var random = new Random(7);
        int missedAtFirst = 0;
        for (int round = 0; round < 100; round++)
        {
            var graph = Shapes.Random(random, 13, random.Next(20, 50));
            int treewidth = Treewidth(graph.Adjacency);

            Assert.Equal(treewidth, TreeDecomposition.Compute(graph).Width);
            Assert.False(Degeneracy.IsAtLeast(graph.Adjacency, treewidth + 1, default));
            missedAtFirst += TreeDecomposition.Compute(graph, effort: 0).Width > treewidth ? 1 : 0;
        }

        Assert.NotEqual(0, missedAtFirst);
    }

    [Theory]
    [InlineData(12, 12)]
    [InlineData(40, 40)]
    [InlineData(20_000, 7)]
    public void A_grid_gets_within_one_of_its_treewidth(int rows, int columns) =>
        Assert.InRange(TreeDecomposition.Compute(Shapes.Grid(rows, columns), 0.02).Width, columns, columns + 1);

    [Fact]
    public void A_clique_with_a_tail_ends_even_a_search_without_end()
    {
        var graph = Shapes.Of(
            80,
            Enumerable
                .Range(1, 79)
                .SelectMany(v => Enumerable.Range(0, v).Where(u => v < 70 || u == v - 1).Select(u => (u, v))));
        using var source = new CancellationTokenSource(TimeSpan.FromMinutes(1));

        Assert.Equal(69, TreeDecomposition.Compute(graph, 1e30, source.Token).Width);
    }

    [DataFact]
    public void Published_graphs_get_within_one_of_their_treewidth()
    {
        var known = File.ReadLines(Repository.Data("answers.tsv"))
            .Skip(1)
            .Select(line => line.Split('\t'))
            .Where(row => row[4] != "?")
            .ToList();

        int close = known.Count(row =>
            TreeDecomposition.Compute(Graph.Load(Repository.Data($"graphs/{row[1]}/{row[0]}.gr")), 0.2).Width
                - int.Parse(row[4], provider: null)
                is 0
                    or 1);

        Assert.InRange(close, 14, 16);
    }

    [Fact]
    public void The_result_does_not_depend_on_the_threads()
    {
        var graph = Shapes.Random(new(11), 90, 200).Adjacency;

        int[][] orders =
        [
            .. new[] { 1, 2, 8 }.Select(threads =>
                Decomposer.Decompose(graph, new(2.5, 3, 1), null, threads, default).Order),
        ];

        Assert.Equal(orders[0], orders[1]);
        Assert.Equal(orders[0], orders[2]);
    }

    [Fact]
    public void Only_a_long_solve_is_worth_a_search()
    {
        var graph = Shapes.Grid(10, 10).Adjacency;
        var first = Decomposer.Narrowest(graph, 0, null, 1, default);

        Assert.Equal(first.Order, Decomposer.Decompose(graph, new(2, 2, 0.001), null, 1, default).Order);
        Assert.InRange(Decomposer.Decompose(graph, new(4, 4, 10), null, 1, default).Width, 10, first.Width - 2);
    }

    [Fact]
    public void Costly_joins_are_avoided()
    {
        var graph = Shapes.Grid(9, 9).Adjacency;
        var costs = new CostTable(new(3, 9, 1), 9);

        double Cost(CostModel model) =>
            new ScoredTree(graph, Decomposer.Decompose(graph, model, null, 1, default).Order, costs, default).Cost;

        Assert.InRange(Cost(new(3, 9, 100)), 0, Cost(new(3, 3, 100)) / 2);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_good_suggestion_is_kept_and_a_bad_one_ignored(double cellTime)
    {
        const int side = 16;
        var grid = Shapes
            .Of(
                side * side,
                Enumerable
                    .Range(0, side * side)
                    .SelectMany(v => new[] { (v, v % side == 0 ? v : v - 1), (v, v < side ? v : v - side) }))
            .Adjacency;
        int[] byRows = [.. Enumerable.Range(0, side * side)];
        int[] shuffled = Shapes.Shuffled(new(8), side * side);

        double Cost(int[] order) => new ScoredTree(grid, order, new(new(2, 2, 1), side), default).Cost;

        Assert.InRange(
            Cost(Decomposer.Decompose(grid, new(2, 2, cellTime), byRows, 1, default).Order),
            0,
            Cost(byRows));
        Assert.InRange(Decomposer.Decompose(grid, new(2, 2, cellTime), shuffled, 1, default).Width, side, 2 * side);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(1e6, 1e12)]
    [InlineData(1e300, double.PositiveInfinity)]
    public void Extreme_cost_models_still_give_a_tree(double labels, double joinPairs)
    {
        var graph = Shapes.Grid(5, 5).Adjacency;

        Assert.Equal(
            Enumerable.Range(0, 25),
            Decomposer.Decompose(graph, new(labels, joinPairs, 1e6), null, 2, default).Order.Order());
    }

    [Fact]
    public void A_graph_of_many_regions_is_improved_in_all_of_them()
    {
        var block = Shapes.Random(new(10), 60, 150);
        var chain = Shapes.Of(
            6000,
            Enumerable
                .Range(0, 100)
                .SelectMany(copy =>
                    block
                        .Edges.Select(edge => ((60 * copy) + edge.Item1, (60 * copy) + edge.Item2))
                        .Append((0, 60 * copy))));

        var decomposition = TreeDecomposition.Compute(chain, 0.2);

        Assert.Null(decomposition.Validate(chain));
        Assert.InRange(decomposition.Width, 0, TreeDecomposition.Compute(chain, 0).Width - 1);
    }

    [Fact]
    public void A_search_without_end_can_be_cancelled()
    {
        using var source = new CancellationTokenSource();

        // A timer would wait for a free pool thread, and the test runner can leave none.
        var canceller = new Thread(() =>
        {
            Thread.Sleep(100);
            source.Cancel();
        });
        canceller.Start();

        Assert.ThrowsAny<OperationCanceledException>(() =>
            TreeDecomposition.Compute(Shapes.Grid(40, 40), 1e30, source.Token));
        canceller.Join();
    }

    /// <summary>The best width for each set of vertices that are eliminated first.</summary>
    private static int Treewidth(Adjacency graph)
    {
        int n = graph.VertexCount;
        int[] neighbours = [.. Enumerable.Range(0, n).Select(v => graph.Neighbours(v).ToArray().Sum(u => 1 << u))];
        var widths = new int[1 << n];
        for (int set = 1; set < widths.Length; set++)
        {
            widths[set] = n;
            for (int last = 0; last < n; last++)
            {
                int reached = set & (1 << last);
                for (int seen = 0; (reached & set & ~seen) is not 0 and int open; seen |= open & -open)
                {
                    reached |= neighbours[int.TrailingZeroCount(open)];
                }

                if (reached != 0)
                {
                    widths[set] = Math.Min(
                        widths[set],
                        Math.Max(widths[set ^ (1 << last)], int.PopCount(reached & ~set)));
                }
            }
        }

        return widths[^1];
    }
}
