using TreeDp.Core;

namespace TreeDp.Tests.Solver;

/// <summary>Dense tables in local slices, against brute force and against whole tables.</summary>
public sealed class RandomLocalSliceTests
{
    private const int Formulas = 8;
    private const int Graphs = 4;

    /// <summary>The levers that would answer before any table is sliced are off.</summary>
    private const Optimizations Tables =
        Optimizations.All
        & ~(Optimizations.Probe | Optimizations.Bounds | Optimizations.Covering | Optimizations.Presolve);

    /// <summary>With and without counters, with two guesses or more, and at widths that fill some memory.</summary>
    private static readonly (string Formula, int Width)[] Classics =
    [
        ("max S: forall x, y: E(x, y) -> !S(x) | !S(y)", 16),
        ("exists S: max edges C: forall x, y: E(x, y) -> (C(x, y) <-> (S(x) <-> !S(y)))", 16),
        ("min S: exists L: forall x, y: E(x, y) -> S(x) | S(y) | (L(x) <-> !L(y))", 9),
        ("min S: forall x: S(x) | exists y: E(x, y) & S(y)", 9),
        ("random S: forall x: S(x) | exists y: E(x, y) & S(y)", 6),
        ("random S: forall x, y: E(x, y) -> S(x) | S(y)", 15),
        ("min int f in 0..2: forall x, y: E(x, y) -> f(x) + f(y) >= 2", 11),
    ];

    private static readonly Lazy<CompiledProblem[]> Compiled = new(() =>
        Compiler.Compile([.. Classics.Select(classic => classic.Formula)]));

    public static TheoryData<int> Seeds => Soak.Seeds(usual: 1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void They_give_the_answers_of_brute_force(int seed)
    {
        var random = new Random(seed);
        Specification[] problems =
        [
            .. from isRandom in (bool[])[false, true]
            from hasNumbers in (bool[])[false, true]
            let source = new RandomProblems(random, isExtended: true)
            {
                IsLocal = true,
                IsRandom = isRandom,
                HasNumbers = hasNumbers,
            }
            from problem in source.Draw(Formulas / 2)
            select problem,
        ];
        var census = new Census();
        foreach (var problem in Compiler.Compile(problems))
        {
            for (int i = 0; i < Graphs; i++)
            {
                var instance = RandomInstances.Small(random, problem.Specification);
                var setting = Eager(random, census);
                Judge.AgainstBruteForce(problem, instance, [setting]);
                if (problem.Specification.IsRandom)
                {
                    var all = Sums.ByBruteForce(problem.Specification, instance);
                    var expected = new Sums { Probability = all.Probability };
                    Judge.Run(problem, instance, setting, call => expected.AssertFoundIn(ChanceOf(call)));
                }
            }
        }

        Assert.True(census.Sliced > problems.Length * Graphs / 4, $"Only {census.Sliced} answers came from slices.");
    }

    /// <summary>These graphs need several moduli, shifts, wider cells, and tables that are filled again.</summary>
    [Theory]
    [MemberData(nameof(Seeds))]
    public void They_give_the_answers_of_whole_tables_in_little_memory(int seed)
    {
        var random = new Random(seed);
        var census = new Census();
        foreach (var (problem, classic) in Compiled.Value.Zip(Classics))
        {
            var graph = RandomInstances.PartialKTree(random, random.Next(30, 80), classic.Width, density: 0.8);
            var instance = RandomInstances.Furnish(random, problem.Specification, graph);
            var whole = problem.On(instance, new Setting(Tables).For(instance));
            var expected = (Optimum: whole.Optimum(), Count: whole.Count(), Chance: ChanceOf(whole));
            var tight = new Setting(Tables, MemoryLimit: random.Next(300_000, 500_000))
            {
                Slices = Slices.Here,
                Trace = census.Note,
            };
            foreach (var setting in new[] { tight, Eager(random, new()) })
            {
                Judge.Run(problem, instance, setting, call =>
                {
                    Judge.Same("Solve", expected.Optimum, call.Optimum());
                    Judge.Same("Count", expected.Count, call.Count());
                    expected.Chance.AssertFoundIn(ChanceOf(call));
                });
            }
        }

        Assert.True(census.Sliced >= 3, $"Only {census.Sliced} answers came from slices.");
    }

    private static Sums ChanceOf(Call call) =>
        new() { Probability = call.Problem.Specification.IsRandom ? call.Probability() : null };

    private static Setting Eager(Random random, Census census) =>
        new(
            Tables
                | Optimizations.EagerSlices
                | random.Pick(Optimizations.None, Optimizations.Eager)
                | random.Pick(Optimizations.Vectors128, Optimizations.Vectors256, Optimizations.Vectors512),
            Threads: random.Pick(1, 3))
        {
            Slices = Slices.Here,
            Trace = census.Note,
        };

    /// <summary>Counts the answers that came from more than one local slice.</summary>
    private sealed class Census
    {
        public int Sliced { get; private set; }

        public void Note(SolveAttempt attempt)
        {
            bool isLocal = attempt.Strategy.EndsWith(" local slices", StringComparison.Ordinal);
            Sliced += isLocal && attempt.Outcome == "solved" ? 1 : 0;
        }
    }
}
