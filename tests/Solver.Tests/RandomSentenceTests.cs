namespace TreeDp.Tests.Solver;

/// <summary>Random formulas of all of MSO on small random graphs, against brute force.</summary>
public sealed class RandomSentenceTests
{
    private const int Formulas = 30;
    private const int Graphs = 3;

    public static TheoryData<int> Seeds => Soak.Seeds(usual: 2);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_answer_is_that_of_brute_force(int seed)
    {
        var random = new Random(seed);
        var sentences = new RandomSentences(random);
        var drawn = Enumerable.Range(0, Formulas).Select(_ => sentences.Draw()).ToList();
        int telling = 0;
        foreach (var (problem, (_, flattened)) in Compiler.Compile([.. drawn.Select(each => each.Problem)]).Zip(drawn))
        {
            for (int i = 0; i < Graphs; i++)
            {
                var instance = Draw(random, problem.Specification, flattened);
                Setting[] settings =
                [
                    i > 0 ? Setting.Default : RandomSliceTests.Here,
                    random.Pick(Setting.Plain, Setting.Eager) with
                    {
                        DecompositionSeed = random.Next(),
                    },
                ];
                int models = Judge.AgainstBruteForce(problem, instance, settings);
                telling += models > 0 && models < problem.Specification.Assignments(instance) ? 1 : 0;
            }
        }

        Assert.True(
            telling > Formulas * Graphs / 10,
            $"Only {telling} cases had a model and an assignment that is none.");
    }

    /// <summary>The graph suits the sets of all quantifiers, and the weights those that lead.</summary>
    private static Instance Draw(Random random, Specification problem, Specification flattened)
    {
        var graph = RandomInstances.Small(
            random,
            flattened with
            {
                Binders = [.. flattened.Binders.Select(Unweighed)],
            },
            3000);
        return RandomInstances.Furnish(random, problem, graph);

        static Binder Unweighed(Binder binder) => binder with { Goal = "exists" };
    }
}
