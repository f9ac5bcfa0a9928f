namespace TreeDp.Tests.Solver;

/// <summary>Connected edge sets with limits on their degrees, where vertices enter late and are sealed early. Random formulas seldom have this shape.</summary>
public sealed class RandomDegreeTests
{
    public static TheoryData<int> Seeds => Soak.Seeds(usual: 1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_answer_is_that_of_brute_force(int seed)
    {
        var random = new Random(seed);
        foreach (var problem in Compiler.Compile(Enumerable.Range(0, 30).Select(_ => Formula(random))).SelectMany(problem => Enumerable.Repeat(problem, 6)))
        {
            Judge.AgainstBruteForce(problem, RandomInstances.Small(random, problem.Specification), [Setting.Default, Setting.Eager, random.Pick(Setting.Mixed)]);
        }
    }

    private static string Formula(Random random)
    {
        string[] degrees = ["= 2", "<= 2", "% 2 = 0", ">= 2", "= 1", "= 3"];
        string[] others = ["true", "true", "T(x)", "exists y: E(x, y) & T(y) & !F(x, y)", "exists y: E(x, y) & exists z: F(y, z)", "forall y: E(x, y) -> F(x, y) | !exists z: F(y, z)"];
        string[] sentences = ["true", "true", "size(F) % 2 = 1", "count(x: count(y: F(x, y)) = 1) = 2", "exists x, y: F(x, y) & T(x)"];
        return $"given T: {random.Pick("min", "max", "max")} connected {random.Pick("", "", "forest ")}edges F: "
            + $"forall x: count(y: F(x, y)) {random.Pick(degrees)} | ({random.Pick(others)}) & count(y: F(x, y)) {random.Pick("= 0", "= 0", "<= 1")}; {random.Pick(sentences)}";
    }
}
