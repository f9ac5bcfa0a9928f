using TreeDp.Tests.Decomposition;

namespace TreeDp.Tests.Strategies;

[MsoProblem("min S: exists L: forall x, y: E(x, y) -> S(x) | S(y) | (L(x) <-> !L(y))")]
internal static partial class OddCycles;

[MsoProblem("exists S: max edges C: forall x, y: E(x, y) -> (C(x, y) <-> (S(x) <-> !S(y)))")]
internal static partial class Cut;

[MsoProblem("given int limit: max real S: size(S) <= limit; forall x, y: E(x, y) -> !S(x) | !S(y)")]
internal static partial class Limited;

[MsoProblem("exists edges M: forall x: count(y: M(x, y)) = 1")]
internal static partial class PerfectMatching;

/// <summary>Graphs that are really too wide. No test waits for its limit, unless that is short.</summary>
public sealed class WithinTests
{
    private static readonly TimeSpan Ample = TimeSpan.FromMinutes(2);
    private static readonly Graph<int> Tangle = Shapes.Random(new(1), 400, 1600).WithoutLoops();

    [Fact]
    public void A_narrow_graph_gets_the_exact_solve()
    {
        var graph = Shapes.Grid(5, 30);
        var outcome = Domination.SolveWithin(graph, Ample);
        long optimum = Domination.Solve(graph)!.Value;
        Assert.Equal((SolveStatus.Optimal, optimum, optimum), (outcome.Status, outcome.Solution!.Value, outcome.Bound));
        Assert.Equal("dense tables", outcome.Solution.Statistics.Attempts[^1].Strategy);
    }

    [Fact]
    public void A_wide_grid_has_no_odd_cycle()
    {
        var outcome = OddCycles.SolveWithin(Shapes.Grid(45, 70), Ample);
        Assert.Equal((SolveStatus.Optimal, 0, 0), (outcome.Status, outcome.Solution!.Value, outcome.Bound));
    }

    [Theory]
    [InlineData("complete", 25)]
    [InlineData("complete", 80)]
    [InlineData("grid", 24 * 24)]
    public void A_wide_graph_has_its_tour_found(string shape, int n)
    {
        var outcome = Tour.SolveWithin(shape == "grid" ? Shapes.Grid(24, 24) : Complete(n), Ample);
        Assert.Equal((SolveStatus.Optimal, n), (outcome.Status, outcome.Solution!.Value));
        var next = outcome
            .Solution.F.SelectMany(e => new[] { e, (e.Item2, e.Item1) })
            .ToLookup(e => e.Item1, e => e.Item2);
        List<int> tour = [0];
        while (next[tour[^1]].Except(tour).ToArray() is [var first, ..])
        {
            tour.Add(first);
        }

        Assert.Equal(n, tour.Count);
    }

    [Fact]
    public void A_wide_grid_has_a_perfect_matching() =>
        Assert.Equal(40 * 40 / 2, PerfectMatching.SolveWithin(Shapes.Grid(40, 40), Ample).Solution!.M.Count);

    [Fact]
    public void A_graph_whose_bags_cannot_be_listed_gets_a_solution()
    {
        using var enough = new CancellationTokenSource();
        var graph = Shapes.Random(new(2), 20_000, 100_000);
        var stopper = new Listener(progress => enough.CancelAfter(progress.Value is null ? Timeout.Infinite : 0));
        var outcome = Domination.SolveWithin(
            graph,
            Ample,
            options: new() { FinishEarly = enough.Token, Progress = stopper });
        Assert.Equal(SolveStatus.Feasible, outcome.Status);
    }

    [Fact]
    public void A_wide_graph_with_no_model_is_refuted()
    {
        var outcome = Colouring.SolveWithin(Complete(40), Ample);
        Assert.Equal((SolveStatus.Infeasible, null), (outcome.Status, outcome.Solution));
    }

    [Fact]
    public void Progress_closes_in_and_finishing_early_returns_the_best_so_far()
    {
        using var enough = new CancellationTokenSource();
        var heard = new List<SolveProgress>();
        var options = new SolveOptions
        {
            FinishEarly = enough.Token,
            Progress = new Listener(progress =>
            {
                heard.Add(progress);
                if (progress.Value > 0.7 * Tangle.EdgeCount && progress.Bound < Tangle.EdgeCount)
                {
                    enough.Cancel();
                }
            }),
        };

        var outcome = Cut.SolveWithin(Tangle, TimeSpan.FromSeconds(30), options: options);
        var cut = outcome.Solution!;
        Assert.True(enough.IsCancellationRequested);
        Assert.Equal(SolveStatus.Feasible, outcome.Status);
        Assert.Equal(Tangle.Edges.Count(edge => cut.S.Contains(edge.Item1) != cut.S.Contains(edge.Item2)), cut.Value);
        Assert.Equal((cut.Value, outcome.Bound), (heard[^1].Value, heard[^1].Bound));
        Assert.Equal(heard.Select(p => p.Value).Order(), heard.Select(p => p.Value));
        Assert.Equal(heard.Select(p => p.Bound).OrderDescending(), heard.Select(p => p.Bound));
    }

    [Fact]
    public void Cancelling_throws()
    {
        using var source = new CancellationTokenSource();
        var options = new SolveOptions { Progress = new Listener(_ => source.Cancel()) };
        Assert.ThrowsAny<OperationCanceledException>(() => Cut.SolveWithin(Tangle, Ample, null, options, source.Token));
    }

    [Fact]
    public void With_no_time_there_is_still_a_bound()
    {
        var outcome = Limited.SolveWithin(Tangle, limit: 300, limit_: TimeSpan.Zero, sWeight: _ => 0.5);
        Assert.InRange(outcome.Bound, 100, 0.5 * Tangle.VertexCount);
        Assert.True(outcome.Status is SolveStatus.Unknown or SolveStatus.Feasible);
    }

    [Fact]
    public void A_negative_limit_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>("limit", () => Cut.SolveWithin(Tangle, TimeSpan.FromSeconds(-1)));

    [Fact]
    public void The_refusal_of_an_exact_solve_points_here() =>
        Assert.Contains(
            "SolveWithin",
            Assert
                .Throws<MemoryLimitException>(() => Cut.Solve(Complete(30), options: new() { MemoryLimit = 1 << 20 }))
                .Message);

    private static Graph<int> Complete(int n) =>
        Graph.FromEdges(from v in Enumerable.Range(0, n) from u in Enumerable.Range(0, v) select (u, v));

    /// <summary>Hears the reports of the search, on the thread that makes them.</summary>
    private sealed class Listener(Action<SolveProgress> listen) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value)
        {
            if (value.Phase == SolvePhase.Search)
            {
                listen(value);
            }
        }
    }
}
