namespace TreeDp.Tests.Solver;

/// <summary>All of MSO on graphs that are too large for brute force, and when a solve cannot go on.</summary>
public sealed class GeneralSentenceTests
{
    /// <summary>Each general formula has the same models as the guarded one after it.</summary>
    private static readonly CompiledProblem[] Twins = Compiler.Compile([
        "min S: forall X: size(X) = 1 -> exists x, y: X(x) & S(y) & (x = y | E(x, y))",
        "min S: forall x: S(x) | exists y: E(x, y) & S(y)",
        "max S: forall X: (forall x: X(x) -> S(x)) & (forall x, y: X(x) & S(y) & E(x, y) -> X(y)) "
            + "-> size(X) = 0 | forall x: S(x) -> X(x)",
        "max connected S: true",
        "max S: forall x, y, z: S(x) & S(y) & S(z) & E(x, y) & E(x, z) -> y = z",
        "max S: forall x: S(x) -> count(y: E(x, y) & S(y)) <= 1",
        "max edges F: forall edges X: size(X) > 0 & (forall x, y: X(x, y) -> F(x, y)) "
            + "-> exists x: count(y: X(x, y)) = 1",
        "max forest edges F: true",
        "min S: (exists X: (forall x: X(x) -> S(x)) & forall x: dist(x, X) <= 2)",
        "min S: forall x: dist(x, S) <= 2",
    ]);

    private static readonly CompiledProblem[] Others = Compiler.Compile([
        "max S: forall x, y: S(x) & S(y) & x != y -> E(x, y)",
        "given D/2: max S: forall x, y: D(x, y) -> !(S(x) & S(y))",
        "min S: forall X: exists Y: forall x: X(x) | S(x) <-> count(y: E(x, y) & Y(y)) % 3 = 1",
        "min S: forall X: (forall x: S(x) | (exists y: E(x, y) & S(y)) -> X(x)) "
            + "& (forall x: X(x) -> count(y: E(x, y) & !X(y)) != 1) -> forall x: X(x)",
        "given T: max S: (exists partition A, B: forall x, y: E(x, y) & S(x) & S(y) -> (A(x) <-> B(y)) | T(x))",
    ]);

    public static TheoryData<int> Pairs => [.. Enumerable.Range(0, Twins.Length / 2)];

    private static CompiledProblem Clique => Others[0];

    private static CompiledProblem Rivals => Others[1];

    private static CompiledProblem Explosive => Others[2];

    private static CompiledProblem PowerDomination => Others[3];

    private static CompiledProblem Bipartite => Others[4];

    [Theory]
    [MemberData(nameof(Pairs))]
    public void Every_method_agrees_with_a_guarded_formula_of_the_same_models(int pair)
    {
        var random = new Random(pair);
        var graph = RandomInstances.PartialKTree(random, 24, width: pair == 4 ? 2 : 3, density: 0.5);
        var instance = RandomInstances.Furnish(random, Twins[2 * pair].Specification, graph);
        var general = Twins[2 * pair].On(instance);
        var guarded = Twins[(2 * pair) + 1].On(instance);

        Assert.Equal(guarded.Optimum(), Assert.Single(guarded.Verified([general.Solve()])).Value);
        Assert.Equal(guarded.Count(), general.Count());
        Assert.Equal(guarded.CountOptimal(), general.CountOptimal());
        Assert.Equal(guarded.Best(20), guarded.Verified(general.Enumerate().Take(20)).Select(model => model.Value));
        Assert.Equal(3, guarded.Verified(general.Sample(1, optimalOnly: false).Take(3)).Count);
        Assert.Equal(guarded.CountByValue(), general.CountByValue());
        Assert.Equal(guarded.WhatIf(), general.WhatIf());
        var marginals = general.Marginals();
        Assert.All(guarded.Marginals(), item => Assert.Equal(item.Value, marginals[item.Key], 1e-9));
    }

    [Fact]
    public void Chance_counts_a_set_once_however_many_inner_sets_suit_it()
    {
        var problem = Compiler.Compile("random S: (exists X: (forall x: X(x) -> S(x)) & exists x: X(x))");

        Assert.Equal(1 - Math.Pow(0.5, 9), problem.On(Shapes.Grid(3, 3)).Probability(), 1e-12);
    }

    [Fact]
    public void Beams_find_the_optimum_within_a_time_limit()
    {
        var instance = Shapes.Grid(3, 12);
        var first = PowerDomination
            .On(instance, new() { Handicap = new(Width: 3, Steps: 1) })
            .SolveWithin(Timeout.InfiniteTimeSpan);
        var last = PowerDomination
            .On(instance, new() { Handicap = new(Width: 3, Steps: 20) })
            .SolveWithin(Timeout.InfiniteTimeSpan);

        Assert.NotEqual(SolveStatus.Infeasible, first.Status);
        Assert.InRange(first.Bound, 0, 1);
        Assert.Equal((SolveStatus.Optimal, 1, 1), (last.Status, last.Solution.Value, last.Bound));
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(4, 2)]
    public void A_grid_has_its_power_domination_number(int rows, long number) =>
        Assert.Equal(number, PowerDomination.On(Shapes.Grid(rows, 8)).Solve().Value);

    [Fact]
    public void A_long_graph_reuses_its_states()
    {
        var call = Clique.On(Shapes.Grid(2, 10_000), new() { MemoryLimit = 16 << 20 });

        Assert.Equal(1 + 20_000 + 29_998, call.Count());
    }

    [Fact]
    public void A_relation_with_no_guard_joins_what_has_no_edge()
    {
        var ring = Shapes.Cycle(41);
        var instance = new Instance(41, [])
        {
            Relations = { ["D"] = [.. ring.Edges.Select(edge => new[] { edge.U, edge.V })] },
        };

        Assert.Equal(20, Rivals.On(instance).Optimum());
        Assert.Equal(41, Rivals.On(instance).CountOptimal());
        Assert.Equal(2, Rivals.On(instance).Statistics().Width);
    }

    [Fact]
    public void One_optimum_takes_a_set_that_must_exist_as_a_leading_one()
    {
        var instance = Shapes.Grid(9, 9) with { Relations = new() { ["T"] = [] } };

        Assert.Equal(81, Bipartite.On(instance, new() { MemoryLimit = 16 << 20 }).Solve().Value);
    }

    [Fact]
    public void States_that_explode_meet_the_memory_limit() =>
        Assert.Throws<MemoryLimitException>(() =>
            Explosive.On(Shapes.Grid(6, 6), new() { MemoryLimit = 8 << 20 }).Count());

    [Fact]
    public void States_that_explode_can_be_cancelled()
    {
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));

        Assert.ThrowsAny<OperationCanceledException>(() =>
            (Explosive.On(Shapes.Grid(6, 6)) with { Cancellation = source.Token }).Count());
    }

    [Theory]
    [InlineData(0, 64)]
    [InlineData(3, 33)]
    public void A_bag_past_the_limit_is_refused(int problem, int n) =>
        Assert.Throws<MemoryLimitException>(() => Others[problem].On(Shapes.Clique(n)).Solve());
}
