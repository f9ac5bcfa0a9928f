namespace TreeDp.Tests.Solver;

/// <summary>Graphs too large for brute force, where the optimisations have work to do: all settings must agree with the plain one.</summary>
public sealed class RandomNetworkTests
{
    /// <summary>Each with the largest width at which the plain setting is still quick.</summary>
    private static readonly (int Width, string Formula)[] Problems =
    [
        (8, "max S: forall x, y: E(x, y) -> !(S(x) & S(y))"),
        (7, "given T: min S: forall x: T(x) | S(x) | exists y: E(x, y) & S(y)"),
        (6, "min S: forall x: S(x) | count(y: E(x, y) & S(y)) >= 2"),
        (6, "min S: forall x: count(y: E(x, y) & S(y)) % 2 = 1 <-> !S(x)"),
        (6, "max S: forall x: S(x) -> count(y: E(x, y) & S(y)) <= 1"),
        (6, "min partition A, B, C: forall x, y: E(x, y) -> !(A(x) & A(y)) & !(B(x) & B(y))"),
        (5, "exists partition A, B, C, D: forall x, y: E(x, y) -> !(A(x) & A(y)) & !(B(x) & B(y)) & !(C(x) & C(y)) & !(D(x) & D(y))"),
        (5, "given int k: exists S: max C: size(S) <= k; forall x: C(x) -> exists y: E(x, y) & S(y)"),
        (4, "given D/2: min S: forall x: S(x) | exists y: E(x, y) & !D(x, y) & exists z: E(y, z) & S(z)"),
        (7, "exists S: max edges C: forall x, y: C(x, y) -> S(x) & !S(y) | S(y) & !S(x)"),
        (7, "max edges M: forall x: count(y: M(x, y)) < 2"),
        (8, "max forest F: true"),
        (7, "max connected forest F: true"),
        (6, "min X: exists forest F: forall x: !X(x) -> F(x)"),
        (8, "given T: min connected S: forall x: T(x) -> S(x)"),
        (6, "min connected S: forall x: !S(x) -> exists y: E(x, y) & S(y)"),
        (6, "max connected S: size(S) % 3 = 1; exists x: !S(x)"),
        (6, "max connected S: forall x: S(x) -> count(y: E(x, y) & S(y)) <= 2"),
        (5, "exists partition forest A, B: true"),
        (5, "max partition connected A, B: exists x: A(x); exists x: B(x)"),
        (4, "min connected A: max forest B: forall x: A(x) | B(x)"),
        (6, "given T: min connected edges F: forall x: T(x) -> exists y: F(x, y)"),
        (5, "given T: min connected forest edges F: size(F) = 0 | forall x: T(x) -> exists y: F(x, y)"),
        (6, "max forest edges F: true"),
        (5, "max forest edges F: forall x: count(y: F(x, y)) <= 2"),
        (5, "max connected edges F: forall x: count(y: F(x, y)) % 2 = 0"),
        (6, "min connected edges F: forall x: count(y: F(x, y)) = 2"),
        (4, "max connected forest edges F: max L: forall x: L(x) <-> count(y: F(x, y)) = 1"),
        (5, "given int k: max connected edges F: size(F) <= k"),
        (3, "min partition forest edges F, G: true"),
    ];

    private static readonly Lazy<CompiledProblem[]> Compiled = new(() => Compiler.Compile(Problems.Select(problem => problem.Formula)));

    public static TheoryData<int> Seeds => Soak.Seeds(usual: 1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Settings_agree_on_network_problems(int seed)
    {
        var random = new Random(seed);
        foreach (var (problem, (width, _)) in Compiled.Value.Zip(Problems))
        {
            Compare(random, problem, Draw(random, problem, random.Next(Math.Min(4, width), width + 1)));
        }
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Settings_agree_on_random_local_formulas(int seed)
    {
        var random = new Random(seed);
        CompareAll(random, new(random, isExtended: true, mostChoices: 4, mostTests: 2) { IsLocal = true });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Settings_agree_on_random_formulas_with_connected_sets_and_forests(int seed)
    {
        var random = new Random(seed);
        CompareAll(random, new(random, isExtended: true, mostChoices: 4, mostTests: 1) { IsShaped = true });
    }

    /// <summary>Widens the graph until the plain setting has real work, whatever the formula costs.</summary>
    private static void CompareAll(Random random, RandomProblems problems)
    {
        foreach (var problem in Compiler.Compile(problems.Draw(30)))
        {
            var instance = Draw(random, problem, width: 2);
            for (int width = 3; width <= 8 && problem.On(instance, Setting.Plain.For(instance)).Statistics() is { LargestTable: < 200 }; width++)
            {
                instance = Draw(random, problem, width);
            }

            Compare(random, problem, instance);
        }
    }

    private static Instance Draw(Random random, CompiledProblem problem, int width)
    {
        var graph = RandomInstances.PartialKTree(random, random.Next(20, 61), width, density: random.Pick(0.35, 0.6, 0.9));
        var instance = RandomInstances.Furnish(random, problem.Specification, graph);
        return instance with { Integers = instance.Integers.ToDictionary(pair => pair.Key, pair => Math.Min(pair.Value, 6)) };
    }

    private static void Compare(Random random, CompiledProblem problem, Instance instance)
    {
        var (optimum, answers) = ((long?)null, "");
        Judge.Run(problem, instance, Setting.Plain, call => (optimum, answers) = (call.Optimum(), OtherAnswers(call)));
        foreach (var setting in Setting.Draw(random).Where(setting => setting != Setting.Plain))
        {
            Judge.Run(problem, instance, setting, call => Judge.Same("Solve", optimum, call.Optimum()));
        }

        foreach (var setting in new[] { Setting.Eager, random.Pick(Setting.Mixed) })
        {
            Judge.Run(problem, instance, setting, call => Judge.Same("Count, CountOptimal and Enumerate", answers, OtherAnswers(call)));
        }

        string alone = null;
        Judge.Run(problem, instance, Setting.Eager with { Threads = 1 }, call => alone = $"{call.Solve()}");
        Judge.Run(problem, instance, Setting.Eager, call => Judge.Same("The solution of one thread", alone, $"{call.Solve()}"));
    }

    private static string OtherAnswers(Call call) => $"{call.Count()}, {call.CountOptimal()}, {string.Join(" ", call.Best(5))}";
}
