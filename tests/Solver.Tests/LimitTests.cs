namespace TreeDp.Tests.Solver;

/// <summary>Large bags, counts and weights, and what happens when a solve cannot go on.</summary>
public sealed class LimitTests
{
    private static readonly CompiledProblem[] Problems = Compiler.Compile([
        "min S: forall x, y: E(x, y) -> S(x) | S(y)",
        "max connected S: forall x, y: E(x, y) -> !S(x) | !S(y)",
        "min S: forall x: S(x) | exists y: E(x, y) & S(y)",
        "max forest F: true",
        "given T, D/2: max S: min edges F: forall x: T(x) -> S(x) | exists y: F(x, y) & !D(x, y)",
        "min S: forall x: S(x) <-> !exists y: E(x, y) & S(y)",
    ]);

    private static CompiledProblem Cover => Problems[0];

    private static CompiledProblem LoneVertex => Problems[1];

    private static CompiledProblem Domination => Problems[2];

    private static CompiledProblem Forest => Problems[3];

    private static CompiledProblem Mixed => Problems[4];

    private static CompiledProblem IndependentDomination => Problems[5];

    [Theory]
    [InlineData(64)]
    [InlineData(65)]
    [InlineData(130)]
    public void Large_bags_work_where_few_states_live(int n)
    {
        Assert.Equal(n - 1, Cover.On(Shapes.Clique(n)).Optimum());
        foreach (
            var setting in new[]
            {
                Setting.Default with
                {
                    DecompositionSeed = 1,
                },
                Setting.Eager with
                {
                    DecompositionSeed = 2,
                },
            })
        {
            Expect(Cover, optimum: n - 1, models: n + 1);
            Expect(LoneVertex, optimum: 1, models: n + 1);
            Expect(IndependentDomination, optimum: 1, models: n);

            void Expect(CompiledProblem problem, long optimum, int models) =>
                Judge.Run(
                    problem,
                    Shapes.Clique(n),
                    setting,
                    call =>
                        Assert.Equal(
                            (optimum, models, n, models),
                            (call.Optimum(), call.Count(), call.CountOptimal(), call.Best(1000).Length)));
        }
    }

    [Fact]
    public void The_best_of_10_to_the_200_models_are_listed_at_once()
    {
        // An even path has n / 2 + 1 least covers.
        Judge.Run(
            Cover,
            Shapes.Path(1000),
            Setting.Default,
            call =>
            {
                Assert.True(call.Count() > BigInteger.Pow(10, 200));
                Assert.Equal(
                    [.. Enumerable.Repeat(500L, 501), 501, 501],
                    [.. call.Enumerate().Take(503).Select(solution => solution.Value)]);
                Assert.Equal(10, call.Best(10).Length);
            });
    }

    [Fact]
    public void Counts_are_exact_on_both_sides_of_each_word_size()
    {
        foreach (int leaves in new[] { 30, 31, 32, 33, 52, 53, 54, 62, 63, 64, 65, 126, 127, 128, 129, 1100 })
        {
            Judge.Run(
                Cover,
                Shapes.Star(leaves),
                Setting.Default,
                call => Assert.Equal(BigInteger.Pow(2, leaves) + 1, call.Count()));
        }
    }

    [Fact]
    public void Weights_near_the_limits_give_the_exact_value_or_an_overflow()
    {
        var random = new Random(1);
        long[] weights =
        [
            long.MaxValue,
            long.MinValue,
            long.MaxValue - 1,
            long.MinValue + 1,
            long.MaxValue / 2,
            long.MinValue / 2,
            long.MaxValue / 5,
            1,
            0,
            -1,
        ];
        int exact = 0,
            overflows = 0;
        for (int i = 0; i < 200; i++)
        {
            var problem = random.Pick(Problems);
            var instance = RandomInstances.Small(random, problem.Specification, mostAssignments: 64);
            instance = instance with
            {
                Weights = problem.Specification.Sets.ToDictionary(
                    set => set.Name,
                    set => instance.Universe(set.Binder).ToDictionary(element => element, _ => random.Pick(weights))),
            };
            var values = new Semantics(problem.Specification, instance).AllValues();
            Judge.Run(
                problem,
                instance,
                random.Pick(Setting.Draw(random)),
                call =>
                {
                    ExactOrOverflow(values.Length == 0 ? null : values[0], () => (Int128?)call.Optimum());
                    ExactOrOverflow(values.Count(value => value == values[0]), call.CountOptimal);
                    ExactOrOverflow(string.Join(" ", values), () => string.Join(" ", call.Best(64)));
                });
        }

        Assert.True(exact > 50 && overflows > 50, $"{exact} exact answers and {overflows} overflows");

        void ExactOrOverflow<T>(T expected, Func<T> ask)
        {
            try
            {
                Assert.Equal(expected, ask());
                exact++;
            }
            catch (OverflowException)
            {
                overflows++;
            }
        }
    }

    [Fact]
    public void Large_weights_are_exact_when_their_sum_fits()
    {
        var instance = Shapes.Path(3) with
        {
            Weights = new()
            {
                ["S"] = new()
                {
                    [(1, 1)] = (1L << 60) + 1,
                    [(2, 2)] = (1L << 61) + 1,
                    [(3, 3)] = (1L << 60) - 1,
                },
            },
        };
        Judge.AgainstBruteForce(Cover, instance, Setting.Draw(new Random(1)));
    }

    [Theory]
    [InlineData(SolvePhase.Decomposition)]
    [InlineData(SolvePhase.Tables)]
    public void A_cancelled_solve_stops_and_the_next_one_works(SolvePhase phase)
    {
        foreach (var problem in new[] { Domination, Forest })
        {
            using var source = new CancellationTokenSource();
            var call = problem.On(Shapes.Grid(5, 200));
            long? optimum = call.Optimum();
            var progress = new Listener(report =>
            {
                if (report.Phase == phase && (phase != SolvePhase.Tables || report.Fraction > 0))
                {
                    source.Cancel();
                }
            });
            var cancelled = call with
            {
                Options = new() { Progress = progress },
                Cancellation = source.Token,
            };

            Assert.Equal(
                source.Token,
                Assert.ThrowsAny<OperationCanceledException>(cancelled.Solve).CancellationToken);
            Assert.ThrowsAny<OperationCanceledException>(() => cancelled.Count());
            Assert.Equal(optimum, call.Optimum());
        }
    }

    [Fact]
    public void Cancellation_ends_a_listing_and_a_sampling()
    {
        foreach (
            var list in new Func<Call, IEnumerable<Solution>>[]
            {
                call => call.Enumerate(),
                call => call.Sample(1, optimalOnly: false),
            })
        {
            using var source = new CancellationTokenSource();
            using var models = list(Cover.On(Shapes.Path(50)) with { Cancellation = source.Token }).GetEnumerator();
            Assert.True(models.MoveNext());
            source.Cancel();
            Assert.ThrowsAny<OperationCanceledException>(() => models.MoveNext());
        }
    }

    [Fact]
    public void A_graph_that_is_too_wide_is_refused_and_the_next_solve_works()
    {
        const long Limit = 8 << 20;
        foreach (var problem in new[] { Cover, Domination, Forest })
        {
            var call = problem.On(
                Shapes.Grid(40, 40),
                new() { MemoryLimit = Limit, Optimizations = Core.Optimizations.All & ~Core.Optimizations.Bounds });
            foreach (var ask in new Func<object>[] { call.Solve, () => call.Count() })
            {
                var refusal = Assert.Throws<MemoryLimitException>(ask);
                Assert.True(refusal is { Width: >= 40, Limit: Limit, BytesNeeded: > Limit }, refusal.Message);
                Assert.Contains($"{refusal.Width}", refusal.Cause);
                Assert.StartsWith($"{refusal.Cause} SolveWithin gives ", refusal.Message);
                Assert.True(refusal.ConcernsTables);
            }

            Assert.NotNull(problem.On(Shapes.Grid(4, 4), call.Options).Optimum());
        }
    }

    [Fact]
    public void A_close_bound_solves_a_graph_that_is_too_wide_for_whole_tables() =>
        Assert.Equal(800, Cover.On(Shapes.Grid(40, 40), new() { MemoryLimit = 8 << 20 }).Optimum());

    [Fact]
    public void A_given_that_does_not_fit_is_named()
    {
        Assert.Contains(
            "77",
            Refusal(
                t:
                [
                    [1],
                    [77],
                ],
                d: []
            ).Message);
        Assert.Equal(
            "t",
            Refusal(
                t:
                [
                    [77],
                ],
                d: []
            ).ParamName);
        Assert.Contains(
            "88",
            Refusal(
                t: [],
                d:
                [
                    [1, 2],
                    [2, 88],
                ]
            ).Message);
        Assert.Equal(
            "d",
            Refusal(
                t: [],
                d:
                [
                    [88, 1],
                ]
            ).ParamName);

        static ArgumentException Refusal(int[][] t, int[][] d) =>
            Assert.Throws<ArgumentException>(
                Mixed
                    .On(
                        Shapes.Path(3) with
                        {
                            Relations = new() { ["T"] = t, ["D"] = d },
                        })
                    .Solve);
    }

    [Fact]
    public void A_decomposition_that_does_not_fit_is_refused()
    {
        var options = new SolveOptions
        {
            Decomposition = TreeDecomposition.FromBags<int>(
                [
                    [1, 2],
                    [2, 3],
                ],
                [(0, 1)]),
        };
        Assert.Equal(1, Cover.On(Shapes.Path(3), options).Optimum());
        Assert.Contains(
            "does not fit",
            Assert.Throws<ArgumentException>(Cover.On(Shapes.Cycle(3), options).Solve).Message);
    }

    [Fact]
    public void Many_threads_can_share_one_graph()
    {
        var instance = RandomInstances.PartialKTree(new Random(1), n: 150, width: 5, density: 0.7);
        var graph = instance.ToGraph();
        Call[] calls =
        [
            .. new[] { Cover, Domination, Forest }.Select(problem => new Call(
                problem,
                instance,
                graph,
                Setting.Eager.For(instance))),
        ];
        var answers = new string[24];
        Parallel.For(0, answers.Length, new() { MaxDegreeOfParallelism = 8 }, i => answers[i] = Answer(calls[i % 3]));
        Assert.Equal(Enumerable.Repeat(Array.ConvertAll(calls, Answer), 8).SelectMany(alone => alone), answers);

        static string Answer(Call call) => $"{call.Solve()} of {call.Count()}";
    }

    private sealed class Listener(Action<SolveProgress> listen) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => listen(value);
    }
}
