namespace TreeDp.Tests.Solver;

public sealed class SampleTests
{
    private static readonly CompiledProblem[] Problems = Compiler.Compile([
        "min S: forall x: S(x) | exists y: E(x, y) & S(y)",
        "max connected forest edges F: true",
        "min S: exists forest F: size(S) % 2 = 1; forall x: S(x) | F(x); size(F) <= 4",
        "max S: forall x, y: E(x, y) -> !(S(x) & S(y))",
    ]);

    /// <summary>Two triangles on one edge, with a tail and a vertex apart.</summary>
    private static readonly Instance Kite = new(6, [(1, 2), (2, 3), (3, 1), (2, 4), (3, 4), (4, 5)]);

    [Theory]
    [InlineData(0, false)]
    [InlineData(0, true)]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(2, false)]
    [InlineData(2, true)]
    public void Draws_pass_a_chi_square_test(int problem, bool optimalOnly)
    {
        var values = new Semantics(Problems[problem].Specification, Kite).AllValues();
        int models = values.Count(value => !optimalOnly || value == values[0]);
        const int Expected = 60;
        foreach (var setting in new[] { Setting.Default, Setting.Plain, Setting.Eager })
        {
            Judge.Run(
                Problems[problem],
                Kite,
                setting,
                call =>
                {
                    var draws = call.Sample(seed: 5, optimalOnly)
                        .Take(Expected * models)
                        .GroupBy(solution => solution.ToString())
                        .ToList();
                    Assert.Equal(models, call.Verified(draws.Select(equal => equal.First())).Count);
                    double chiSquare = draws.Sum(equal => Math.Pow(equal.Count() - Expected, 2) / Expected);
                    Assert.InRange(chiSquare, 0, UpperQuantile(models - 1));
                });
        }
    }

    [Fact]
    public void Draws_stay_uniform_when_counts_outgrow_machine_words()
    {
        // Of the independent sets of a long path, a share of 1 / phi^2 holds its first vertex, and 1 / (1 + phi^2) an
        // inner one.
        var draws = Problems[3].On(Shapes.Path(300)).Sample(seed: 1, optimalOnly: false).Take(2000).ToList();
        foreach (var (vertex, share) in new[] { (1, 0.382), (150, 0.276), (300, 0.382) })
        {
            Assert.InRange(
                draws.Count(draw => draw.Sets["S"].Contains((vertex, vertex))) / 2000.0,
                share - 0.04,
                share + 0.04);
        }
    }

    [Fact]
    public void The_seed_alone_decides_the_draws()
    {
        Assert.Equal(Draws(seed: 1, threads: 1), Draws(seed: 1, threads: 4));
        Assert.NotEqual(Draws(seed: 1, threads: 1), Draws(seed: 2, threads: 1));

        static string[] Draws(int seed, int threads) =>
            [
                .. Problems[0]
                    .On(Shapes.Grid(5, 9), new() { Threads = threads })
                    .Sample(seed, optimalOnly: false)
                    .Take(10)
                    .Select(draw => draw.ToString()),
            ];
    }

    /// <summary>
    /// What the statistic passes once in about 30,000 times, by the approximation of Wilson and Hilferty.
    /// </summary>
    private static double UpperQuantile(int freedom) =>
        freedom * Math.Pow(1 - (2.0 / (9 * freedom)) + (4 * Math.Sqrt(2.0 / (9 * freedom))), 3);
}
