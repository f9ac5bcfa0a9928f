using TreeDp.Core;

namespace TreeDp.Tests.Solver;

/// <summary>
/// The presolve needs vertices with nested neighbourhoods, so it gets many graphs of its own for each formula.
/// </summary>
public sealed class RandomPresolveTests
{
    private const Optimizations Eagerly = Optimizations.Presolve | Optimizations.DenseTables | Optimizations.Eager;

    private static readonly Setting[] Settings =
    [
        new(Eagerly),
        new(Eagerly | Optimizations.MergedLabels),
        new((Optimizations.All & ~Optimizations.Probe) | Eagerly),
    ];

    private static readonly string[] Problems =
    [
        "min S: forall x, y: E(x, y) -> S(x) | S(y)",
        "min S: forall x: S(x) | exists y: E(x, y) & S(y)",
        "given T: min S: forall x: T(x) | exists y: E(x, y) & S(y)",
        "min S: forall x: S(x) | count(y: E(x, y) & S(y)) >= 2",
        "min S: forall x: S(x) <-> !exists y: E(x, y) & S(y)",
        "min S: forall x: S(x) | count(y: E(x, y) & S(y)) = 1",
        "max S: forall x: count(y: E(x, y) & S(y)) <= 1",
        "max S: forall x: S(x) -> count(y: E(x, y) & S(y)) <= 1",
        "max S: forall x: S(x) -> count(y: E(x, y) & S(y)) % 2 = 0",
        "given D/2: min S: forall x: S(x) | exists y: E(x, y) & D(y, x) & S(y)",
        "min S: forall x: S(x) | exists y: E(x, y) & (S(y) | exists z: E(y, z) & S(z))",
        "min S: exists L: forall x, y: E(x, y) -> S(x) | S(y) | (L(x) <-> !L(y))",
        "min A, B: forall x: A(x) | exists y: E(x, y) & A(y) & B(y)",
        "given int k: exists S: max C: size(S) <= k; forall x: C(x) -> S(x) | exists y: E(x, y) & S(y)",
    ];

    private static readonly Lazy<CompiledProblem[]> Compiled = new(() => Compiler.Compile(Problems));

    public static TheoryData<int> Seeds => Soak.Seeds(usual: 1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void It_keeps_the_optimum_of_network_problems(int seed) => Check(new(seed), Compiled.Value, graphs: 60);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void It_keeps_the_optimum_of_random_formulas(int seed)
    {
        var random = new Random(seed);
        var problems = new RandomProblems(random, isExtended: true, mostChoices: 4, mostTests: 2)
        {
            IsLocal = true,
        }.Draw(70);
        Check(
            random,
            Compiler.Compile(problems.Where(problem => !problem.Binders.Any(binder => binder.OfEdges)).ToArray()),
            graphs: 15);
    }

    private static void Check(Random random, CompiledProblem[] problems, int graphs)
    {
        foreach (var problem in problems.SelectMany(problem => Enumerable.Repeat(problem, graphs)))
        {
            Optima.Check(random, problem, Settings, mostVertices: 24);
        }
    }
}
