using TreeDp.Core;

namespace TreeDp.Tests.Solver;

/// <summary>Sums over all models whose answers are known: from elsewhere, or in closed form.</summary>
public sealed class SumTests
{
    private const string Independent = "forall x, y: E(x, y) -> !S(x) | !S(y)";

    private static readonly Setting[] DenseAndSparse = [Setting.Default, Setting.Eager, Setting.Plain];

    private static readonly Lazy<CompiledProblem[]> Problems = new(() =>
        Compiler.Compile([
            $"random S: {Independent}",
            $"max S: {Independent}",
            "random S: forall x: S(x)",
            "given T: random edges Up: exists x: !reach(x, T, Up)",
        ]));

    private static CompiledProblem RandomIndependent => Problems.Value[0];

    private static CompiledProblem LargestIndependent => Problems.Value[1];

    private static CompiledProblem Everyone => Problems.Value[2];

    private static CompiledProblem Outage => Problems.Value[3];

    [DataFact]
    public void Every_line_of_the_contract_gives_its_sums()
    {
        foreach (var (line, problem) in Case.Compile(Case.Read("contract/chance.jsonl")))
        {
            foreach (var setting in new[] { Setting.Default, Setting.Eager })
            {
                Judge.Run(problem, line.Instance, setting, call => line.Sums.AssertFoundIn(call.Sums()));
            }

            Judge.Run(problem, line.Instance, Setting.Default, call =>
                Judge.Same("Solve and Count", (line.Value, line.Models), (call.Optimum(), call.Count())));
        }
    }

    [Fact]
    public void A_tiny_probability_keeps_its_digits() =>
        InEachSetting(Everyone, WithChances(Shapes.Path(300), "S", 0.1), call =>
            Sums.AssertClose("Probability", 1e-300, call.Probability()));

    /// <summary>A cycle falls apart if two edges fail: the other terms are a billion times smaller.</summary>
    [Fact]
    public void A_rare_failure_keeps_its_digits()
    {
        double failure = Math.ScaleB(1, -50);
        var cycle = Shapes.Cycle(20) with
        {
            Relations = new()
            {
                ["T"] =
                [
                    [1],
                ],
            },
        };
        cycle.Probabilities["Up"] = cycle.Elements(2).ToDictionary(edge => edge, _ => 1 - failure);
        InEachSetting(Outage, cycle, call =>
        {
            Sums.AssertClose("Probability", 190 * failure * failure, call.Probability());
            Assert.All(call.Marginals().Values, chance => Sums.AssertClose("Marginal", 0.9, chance));
        });
    }

    /// <summary>In the middle of a long path, a share of 1 / (1 + φ²) of the independent sets hold a vertex.</summary>
    [Fact]
    public void Marginals_outlast_the_range_of_a_double()
    {
        double share = (5 - Math.Sqrt(5)) / 10;
        foreach (var problem in new[] { RandomIndependent, LargestIndependent })
        {
            InEachSetting(problem, Shapes.Path(5000), call =>
                Sums.AssertClose("Marginal", share, call.Marginals()[new("S", (2500, 2500))]));
        }
    }

    /// <summary>The states of a hub differ by the factor 2 for each leaf.</summary>
    [Theory]
    [InlineData(100)]
    [InlineData(990)]
    public void A_tiny_marginal_keeps_its_digits(int leaves) =>
        InEachSetting(LargestIndependent, Shapes.Star(leaves), call =>
            Sums.AssertClose("Marginal", Math.ScaleB(1, -leaves), call.Marginals()[new("S", (1, 1))]));

    /// <summary>The hub is sure to be in, which no table below it knows.</summary>
    [Fact]
    public void A_state_that_is_rare_in_its_table_can_be_the_only_one()
    {
        var star = WithChances(Shapes.Star(3000), "S", 0.5);
        star.Probabilities["S"][(1, 1)] = 1;
        InEachSetting(RandomIndependent, star, call =>
            Assert.All(call.Marginals(), pair => Assert.Equal(pair.Key.Element == (1, 1) ? 1 : 0, pair.Value)));
    }

    [Fact]
    public void What_never_happens_has_no_marginals() =>
        InEachSetting(RandomIndependent, WithChances(Shapes.Path(2), "S", 1), call =>
        {
            Assert.Equal(0, call.Probability());
            Assert.Empty(call.Marginals());
        });

    /// <summary>A path of n vertices has C(n + 1 - k, k) independent sets of size k.</summary>
    [Fact]
    public void Counts_by_value_are_exact_past_any_word()
    {
        const int N = 400;
        var expected = Enumerable.Range(0, (N / 2) + 1).ToDictionary(k => (long)k, k => Binomial(N + 1 - k, k));
        InEachSetting(LargestIndependent, Shapes.Path(N), call =>
        {
            Assert.Equal(expected, call.CountByValue());
            Assert.Equal(expected.Values.Aggregate(BigInteger.Add), call.Count());
        });

        static BigInteger Binomial(int n, int k) =>
            Enumerable.Range(1, k).Aggregate(BigInteger.One, (product, i) => product * (n - k + i) / i);
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(1.5)]
    [InlineData(double.NaN)]
    public void A_bad_probability_is_refused_with_its_place(double chance)
    {
        var path = WithChances(Shapes.Path(3), "S", 0.5) with
        {
            Relations = new()
            {
                ["T"] =
                [
                    [1],
                ],
            },
        };
        path.Probabilities["S"][(2, 2)] = chance;
        path.Probabilities["Up"] = new() { [(1, 2)] = 1, [(2, 3)] = chance };
        Assert.Contains(
            "the vertex 2",
            Assert.Throws<ArgumentException>("sProbability", () => Everyone.On(path).Probability()).Message);
        Assert.Contains(
            "the edge (2, 3)",
            Assert.Throws<ArgumentException>("upProbability", Outage.On(path).Marginals).Message);
    }

    [Fact]
    public void A_value_past_64_bits_is_refused()
    {
        var path = Shapes.Path(5);
        path.Weights["S"] = path.Elements(1).ToDictionary(vertex => vertex, _ => long.MaxValue);
        Assert.Throws<OverflowException>(LargestIndependent.On(path).WhatIf);
        Assert.Throws<OverflowException>(LargestIndependent.On(path).CountByValue);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Limits_cancellation_and_progress_work_as_for_a_solve(bool isDense)
    {
        var levers = isDense ? Optimizations.All : Optimizations.All & ~Optimizations.DenseTables;
        (CompiledProblem Problem, Func<Call, object> Ask)[] questions =
        [
            (RandomIndependent, call => call.Probability()),
            (RandomIndependent, call => call.Marginals()),
            (LargestIndependent, call => call.WhatIf()),
            (LargestIndependent, call => call.CountByValue()),
            (LargestIndependent, call => call.Count()),
        ];
        foreach (var (problem, ask) in questions)
        {
            var wide = Shapes.Grid(30, 30);
            var narrow = new Setting(levers, MemoryLimit: 1 << 20) { SkipsSearch = true };
            Assert.Throws<MemoryLimitException>(() => ask(problem.On(wide, narrow.For(wide))));

            var reports = new List<SolveProgress>();
            ask(problem.On(Shapes.Grid(6, 20), new() { Optimizations = levers, Progress = new Listener(reports.Add) }));
            double[] fractions =
            [
                .. reports.Where(report => report.Phase == SolvePhase.Tables).Select(report => report.Fraction),
            ];
            Assert.Equal(fractions.Order(), fractions);
            Assert.InRange(fractions[^1], 0.9, 1);
            Assert.Equal(SolvePhase.Witness, reports[^1].Phase);

            using var stop = new CancellationTokenSource();
            var stopper = new Listener(report => (report.Fraction > 0.6 ? stop : null)?.Cancel());
            var stopped = problem.On(Shapes.Grid(6, 20), new() { Optimizations = levers, Progress = stopper });
            Assert.Throws<OperationCanceledException>(() => ask(stopped with { Cancellation = stop.Token }));
        }
    }

    [Fact]
    public void Dense_tables_answer_where_they_suit()
    {
        var trace = new List<SolveAttempt>();
        var call = RandomIndependent.On(Shapes.Grid(7, 12), new() { Trace = trace.Add });
        foreach (
            var ask in new Func<object>[] { () => call.Probability(), call.Marginals, call.WhatIf, () => call.Count() })
        {
            ask();
            Assert.Equal(("dense tables", "solved"), (trace[^1].Strategy, trace[^1].Outcome));
        }
    }

    private static Instance WithChances(Instance graph, string set, double chance)
    {
        graph.Probabilities[set] = graph.Elements(1).ToDictionary(vertex => vertex, _ => chance);
        return graph;
    }

    private static void InEachSetting(CompiledProblem problem, Instance instance, Action<Call> test) =>
        Array.ForEach(DenseAndSparse, setting => Judge.Run(problem, instance, setting, test));

    private sealed class Listener(Action<SolveProgress> listen) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => listen(value);
    }
}
