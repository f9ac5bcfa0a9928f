using TreeDp.Core;

namespace TreeDp.Tests.Solver;

/// <summary>Probabilities, marginals, what-if values and counts by value, of random formulas.</summary>
public sealed class RandomSumTests
{
    private const int FormulasOfAKind = 6;
    private const int Graphs = 4;

    public static TheoryData<int> Seeds => Soak.Seeds(usual: 1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_sum_is_that_of_brute_force(int seed)
    {
        var random = new Random(seed);
        bool[] either = [false, true];
        Specification[] problems =
        [
            .. from isRandom in either
            from isLocal in either
            from hasNumbers in either
            let source = new RandomProblems(random, isExtended: true)
            {
                IsRandom = isRandom,
                IsLocal = isLocal,
                HasNumbers = hasNumbers,
            }
            from problem in source.Draw(FormulasOfAKind)
            select problem,
        ];
        int telling = 0;
        foreach (var problem in Compiler.Compile(problems))
        {
            for (int i = 0; i < Graphs; i++)
            {
                var instance = RandomInstances.Small(random, problem.Specification);
                var expected = Sums.ByBruteForce(problem.Specification, instance);
                telling += expected.Marginals.Values.Distinct().Count() > 2 ? 1 : 0;
                foreach (
                    var setting in Setting.Draw(random).Append(Setting.Eager with { DecompositionSeed = random.Next() })
                )
                {
                    Judge.Run(problem, instance, setting, call => expected.AssertFoundIn(call.Sums()));
                }
            }
        }

        Assert.True(telling > problems.Length * Graphs / 10, $"Only {telling} cases had marginals that differ.");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Inner_sets_and_unguarded_vertices_are_summed_too(int seed)
    {
        var random = new Random(seed);
        string[] formulas =
        [
            "random edges F: (exists X: forall x, y: F(x, y) -> (X(x) <-> !X(y)))",
            "random S: forall x, y: S(x) & S(y) & x != y -> E(x, y)",
            "given D/2: max S: forall x, y: D(x, y) & S(x) -> S(y)",
        ];
        foreach (var problem in Compiler.Compile(formulas))
        {
            for (int i = 0; i < Graphs; i++)
            {
                var instance = RandomInstances.Small(random, problem.Specification, mostAssignments: 200);
                var expected = Sums.ByBruteForce(problem.Specification, instance);
                Judge.Run(problem, instance, Setting.Default, call => expected.AssertFoundIn(call.Sums()));
            }
        }
    }

    /// <summary>These graphs need several moduli, and tables that are large enough for vectors.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void Dense_tables_sum_as_sparse_ones_do(int seed)
    {
        var random = new Random(seed);
        string[] formulas =
        [
            "max S: forall x, y: E(x, y) -> !S(x) | !S(y)",
            "min S: forall x: S(x) | exists y: E(x, y) & S(y)",
            "random S: forall x: S(x) | count(y: E(x, y) & S(y)) >= 2",
            "max edges M: forall x: count(y: M(x, y)) <= 1",
            "random edges F: forall x: exists y: F(x, y)",
            "random arcs A: forall x: exists y: A(y, x)",
            "given T: random S: forall x: (exists y: E(x, y) & S(y)) & (T(x) | exists y: E(x, y) & !S(y))",
            "min int f in 0..2: exists S: forall x: (S(x) <-> f(x) = 2) & (f(x) > 0 | exists y: E(x, y) & S(y))",
        ];
        foreach (var problem in Compiler.Compile(formulas))
        {
            int width = problem.Specification.Text.Contains('T', StringComparison.Ordinal) ? 3 : random.Next(4, 7);
            var graph = RandomInstances.PartialKTree(random, random.Next(60, 200), width, density: 0.6);
            var instance = RandomInstances.Furnish(random, problem.Specification, graph);
            var sparse = problem.On(instance, Setting.Plain.For(instance));
            var expected = Ask(sparse);
            var vectors = random.Pick(Optimizations.Vectors128, Optimizations.Vectors256, Optimizations.Vectors512);
            foreach (var setting in new[] { Setting.Default, Setting.Eager, new(Optimizations.All | vectors) })
            {
                Judge.Run(problem, instance, setting, call =>
                {
                    var actual = Ask(call);
                    expected.Sums.AssertFoundIn(actual.Sums);
                    Judge.Same("Count", expected.Count, actual.Count);
                });
            }
        }

        static (Sums Sums, BigInteger Count) Ask(Call call) =>
            (
                new()
                {
                    Probability = call.Problem.Specification.IsRandom ? call.Probability() : null,
                    Marginals = call.Marginals(),
                    WhatIf = call.WhatIf(),
                },
                call.Count());
    }
}
