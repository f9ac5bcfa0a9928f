namespace TreeDp.Tests.Solver;

/// <summary>Random formulas on small random graphs, against brute force.</summary>
public abstract class RandomFormulaTests(bool isExtended, bool hasNumbers = false)
{
    private const int Formulas = 40;
    private const int Graphs = 5;

    protected void Check(int seed)
    {
        var random = new Random(seed);
        Specification[] problems =
        [
            .. new RandomProblems(random, isExtended) { HasNumbers = hasNumbers }.Draw(Formulas / 2),
            .. new RandomProblems(random, isExtended) { HasNumbers = hasNumbers, IsLocal = true }.Draw(Formulas / 2),
        ];
        int telling = 0;
        foreach (var problem in Compiler.Compile(problems))
        {
            for (int i = 0; i < Graphs; i++)
            {
                var instance = RandomInstances.Small(random, problem.Specification);
                Setting[] settings =
                [
                    .. Setting.Draw(random),
                    random.Pick(Setting.Default, Setting.Eager) with
                    {
                        DecompositionSeed = random.Next(),
                    },
                ];
                int models = Judge.AgainstBruteForce(problem, instance, settings);
                telling += models > 0 && models < problem.Specification.Assignments(instance) ? 1 : 0;
            }
        }

        Assert.True(
            telling > Formulas * Graphs / (hasNumbers ? 8 : 5),
            $"Only {telling} cases had both a model and an assignment that is none.");
    }
}

public sealed class RandomCoreTests() : RandomFormulaTests(isExtended: false)
{
    public static TheoryData<int> Seeds => Soak.Seeds(usual: 2);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_answer_is_that_of_brute_force(int seed) => Check(seed);
}

public sealed class RandomExtendedTests() : RandomFormulaTests(isExtended: true)
{
    public static TheoryData<int> Seeds => Soak.Seeds(usual: 3);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_answer_is_that_of_brute_force(int seed) => Check(seed);
}

public sealed class RandomNumberTests() : RandomFormulaTests(isExtended: true, hasNumbers: true)
{
    public static TheoryData<int> Seeds => Soak.Seeds(usual: 2);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_answer_is_that_of_brute_force(int seed) => Check(seed);
}
