namespace TreeDp.Tests.Solver;

/// <summary>Numbers at and past their limits.</summary>
public sealed class NumberTests
{
    private static readonly Instance Path = new(3, [(1, 2), (2, 3)]);

    private static readonly Lazy<CompiledProblem> RealCover = new(() =>
        Compiler.Compile("min real S: forall x, y: E(x, y) -> S(x) | S(y)"));

    private static readonly Graph<string> Town = Graph.FromEdges([("a", "b"), ("b", "c")]);

    [Fact]
    public void A_negative_length_names_its_edge()
    {
        foreach (
            var problem in Compiler.Compile([
                "given int len/2: min S: forall x: dist(x, S, len) <= 5",
                "given T, int len/2: min S: forall x: S(x) | dist(x, T, len) <= 5",
            ]))
        {
            var instance = Path with
            {
                Relations = new()
                {
                    ["T"] =
                    [
                        [1],
                    ],
                },
                Numbers = new()
                {
                    ["len"] = new() { [(1, 2)] = 1, [(2, 3)] = -4 },
                },
            };

            var refusal = Assert.Throws<ArgumentException>("len", problem.On(instance).Solve);

            Assert.Contains("-4 on the edge (2, 3)", refusal.Message);
        }
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void A_weight_that_is_not_finite_names_its_vertex(double weight)
    {
        var refusal = Assert.Throws<ArgumentException>("sWeight", () => SolveReal(v => v == "b" ? weight : 1));

        Assert.Contains("at the vertex b", refusal.Message);
    }

    [Theory]
    [InlineData(1e-300, 1e-301, 3e-300)]
    [InlineData(1e300, 1e299, 3e300)]
    [InlineData(Math.PI, 1e-9, Math.E)]
    [InlineData(double.Epsilon, 0, double.Epsilon)]
    public void Real_weights_of_any_size_give_the_optimum(double a, double b, double c) =>
        Assert.Equal(
            b,
            SolveReal(v =>
                v == "a" ? a
                : v == "b" ? b
                : c));

    [Fact]
    public void A_sum_past_64_bits_names_its_place_wherever_it_stands()
    {
        const long Half = (1L << 62) + 1;
        var instance = Path with
        {
            Numbers = new()
            {
                ["cost"] = new()
                {
                    [(1, 1)] = Half,
                    [(2, 2)] = 0,
                    [(3, 3)] = Half,
                },
                ["len"] = new() { [(1, 2)] = Half, [(2, 3)] = Half },
            },
        };
        foreach (
            var problem in Compiler.Compile([
                "given int cost/1: max S: sum(S, cost) <= 5",
                "given int cost/1: max S: sum(S, cost) != 5",
                "given int cost/1: max S: size(S) <= sum(x: true, cost(x))",
                "given int cost/1: max S: forall x: sum(y: E(x, y) & S(y), cost(y)) <= 5",
                "given int len/2: max edges F: sum(F, len) <= 5",
                "given int len/2: max S: forall x: S(x) -> sum(y: E(x, y), len(x, y)) <= 5",
            ]))
        {
            Assert.Matches(
                "At the (vertex|edge)",
                Assert.Throws<OverflowException>(problem.On(instance).Solve).Message);
        }
    }

    [Fact]
    public void Terms_near_64_bits_do_not_wrap()
    {
        var instance = Path with
        {
            Relations = new()
            {
                ["T"] =
                [
                    [1],
                ],
            },
            Numbers = new()
            {
                ["cost"] = new()
                {
                    [(1, 1)] = long.MinValue,
                    [(2, 2)] = long.MaxValue,
                    [(3, 3)] = -1,
                },
                ["len"] = new() { [(1, 2)] = long.MaxValue, [(2, 3)] = long.MaxValue - 1 },
            },
        };
        foreach (
            var problem in Compiler.Compile([
                "given int cost/1: max S: forall x: S(x) -> abs(cost(x)) > 5",
                "given int cost/1: max S: forall x, y: E(x, y) & S(x) -> cost(x) - cost(y) > 0",
                "given int cost/1: max int c in 0..2: forall x: c(x) + cost(x) > cost(x) % 2",
                "given int len/2: min S: forall x: dist(x, S, len) < 9223372036854775807",
                "given T, int len/2: max S: forall x: S(x) -> dist(x, T, len) <= 9223372036854775807",
            ]))
        {
            Judge.AgainstBruteForce(problem, instance, [Setting.Default, Setting.Plain]);
        }
    }

    [Theory]
    [InlineData(100_000)]
    [InlineData(int.MaxValue)]
    public void A_range_too_large_for_memory_is_refused(int k)
    {
        var problem = Compiler.Compile("given int k: exists int c in 1..k: forall x, y: E(x, y) -> c(x) < c(y) + 7");

        Assert.Throws<MemoryLimitException>(problem.On(Path with { Integers = new() { ["k"] = k } }).Solve);
    }

    [Fact]
    public void A_sum_with_too_many_totals_is_refused()
    {
        var random = new Random(1);
        var path = Shapes.Path(60);
        var instance = path with
        {
            Numbers = new() { ["cost"] = path.Elements(1).ToDictionary(v => v, _ => random.NextInt64(1L << 50)) },
        };
        foreach (
            var problem in Compiler.Compile([
                "given int cost/1: exists S: sum(S, cost) <= 10000000000000000",
                "given int cost/1: exists S: sum(S, cost) != 10000000000000000",
                "given int cost/1: exists S: forall x: S(x) -> sum(S, cost) > cost(x)",
            ]))
        {
            Assert.Throws<MemoryLimitException>(() => problem.On(instance, new() { MemoryLimit = 8 << 20 }).Count());
        }
    }

    private static double SolveReal(Func<string, double> weight)
    {
        var solve = RealCover.Value.Type.GetMethod("Solve").MakeGenericMethod(typeof(string));
        var solution = solve.Invoke(
            null,
            System.Reflection.BindingFlags.DoNotWrapExceptions,
            null,
            [Town, weight, null, CancellationToken.None],
            null);
        return (double)solution.GetType().GetProperty("Value").GetValue(solution);
    }
}
