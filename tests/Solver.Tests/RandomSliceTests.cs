using TreeDp.Core;

namespace TreeDp.Tests.Solver;

/// <summary>Random formulas on small graphs, cut into slices however small they are, against brute force.</summary>
public sealed class RandomSliceTests
{
    private const int Formulas = 24;
    private const int Graphs = 3;

    internal static Setting Here { get; } =
        new(Sliced(Optimizations.All & ~Optimizations.LocalSlices)) { Slices = Slices.Here };

    public static TheoryData<int> Seeds => Soak.Seeds(usual: 1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Slices_add_up_to_the_answer_of_brute_force(int seed)
    {
        var random = new Random(seed);
        Specification[] problems =
        [
            .. new RandomProblems(random, isExtended: true).Draw(Formulas / 4),
            .. new RandomProblems(random, isExtended: true) { IsLocal = true }.Draw(Formulas / 4),
            .. new RandomProblems(random, isExtended: true) { IsShaped = true }.Draw(Formulas / 4),
            .. new RandomProblems(random, isExtended: true) { HasNumbers = true }.Draw(Formulas / 4),
        ];
        int sliced = 0;
        foreach (var problem in Compiler.Compile(problems))
        {
            for (int i = 0; i < Graphs; i++)
            {
                var instance = RandomInstances.Small(random, problem.Specification);
                var cluster = new MessageCluster();
                var call = problem.On(instance, new() { Optimizations = Sliced(Optimizations.All), Cluster = cluster });
                bool isTooLarge = Record.Exception(() => call.Count()) is ClusterException refusal
                    && refusal.Message.Contains("too many values to send", StringComparison.Ordinal);
                var settings = Settings(random).Where(setting => !isTooLarge || setting.Slices == Slices.Here);
                Judge.AgainstBruteForce(problem, instance, settings);
                sliced += cluster.Sent.Count > 1 ? 1 : 0;
            }
        }

        Assert.True(sliced > Formulas * Graphs / 5, $"Only {sliced} cases had several slices.");
    }

    private static Setting[] Settings(Random random) =>
        [
            Here,
            new(Sliced(Optimizations.All & ~Optimizations.LazyConditions)) { Slices = Slices.ByMessage },
            new(Sliced(((Optimizations)random.Next() & Optimizations.All) | Optimizations.Eager), Threads: 2)
            {
                Slices = random.Pick(Slices.Here, Slices.ByMessage),
                DecompositionSeed = random.Chance(0.3) ? random.Next() : null,
            },
        ];

    private static Optimizations Sliced(Optimizations levers) => levers | Optimizations.EagerSlices;
}
