namespace TreeDp.Tests.Solver;

/// <summary>
/// Connected sets with limits on their degrees, where vertices enter late and are sealed early. Random formulas seldom
/// have this shape.
/// </summary>
public sealed class RandomDegreeTests
{
    public static TheoryData<int> Seeds => Soak.Seeds(usual: 1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Sets_of_edges_give_the_answers_of_brute_force(int seed) => Check(new(seed), OfEdges);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Sets_of_vertices_give_the_answers_of_brute_force(int seed) => Check(new(seed), OfVertices);

    [Fact]
    public void A_vertex_that_two_branches_seal_is_one_component()
    {
        var problem = Compiler.Compile(
            "max connected A: max B: forall x: A(x) & (exists y: E(x, y) & B(y)) -> !exists y: E(x, y) & A(y)");
        Judge.AgainstBruteForce(problem, Shapes.Star(3), [Setting.Default, Setting.Eager]);
    }

    private static void Check(Random random, Func<Random, string> formula)
    {
        foreach (
            var problem in Compiler
                .Compile(Enumerable.Range(0, 30).Select(_ => formula(random)))
                .SelectMany(problem => Enumerable.Repeat(problem, 6)))
        {
            Judge.AgainstBruteForce(
                problem,
                RandomInstances.Small(random, problem.Specification),
                [Setting.Default, Setting.Eager, random.Pick(Setting.Mixed)]);
        }
    }

    /// <summary>Edges that link nothing may seal a vertex too.</summary>
    private static string OfVertices(Random random)
    {
        string[] others = ["!A(y)", "T(y)", "B(y)", "B(y) & !A(y)"],
            bounds = ["= 0", "<= 1", "= 1", "<= 2", ">= 1", ">= 2"];
        string[] sentences =
        [
            "true",
            "true",
            $"size(B) {random.Pick(bounds)}",
            "size(A) % 2 = 1",
            "exists x, y: E(x, y) & A(x) & B(y)",
        ];
        return $"given T: {random.Pick("min", "max")} "
            + $"{random.Pick("connected", "connected", "forest", "connected forest", "")} A: "
            + $"max {random.Pick("", "", "connected ")}B: "
            + $"forall x: A(x) -> count(y: E(x, y) & {random.Pick(others)}) {random.Pick(bounds)} "
            + $"{random.Pick("|", "->", "&", "<->")} count(y: E(x, y) & A(y)) {random.Pick(bounds)}; "
            + random.Pick(sentences);
    }

    private static string OfEdges(Random random)
    {
        string[] degrees = ["= 2", "<= 2", "% 2 = 0", ">= 2", "= 1", "= 3"];
        string[] others =
        [
            "true",
            "true",
            "T(x)",
            "exists y: E(x, y) & T(y) & !F(x, y)",
            "exists y: E(x, y) & exists z: F(y, z)",
            "forall y: E(x, y) -> F(x, y) | !exists z: F(y, z)",
        ];
        string[] sentences =
        [
            "true",
            "true",
            "size(F) % 2 = 1",
            "count(x: count(y: F(x, y)) = 1) = 2",
            "exists x, y: F(x, y) & T(x)",
        ];
        return $"given T: {random.Pick("min", "max", "max")} connected {random.Pick("", "", "forest ")}edges F: "
            + $"forall x: count(y: F(x, y)) {random.Pick(degrees)} | ({random.Pick(others)}) & count(y: F(x, "
            + $"y)) {random.Pick("= 0", "= 0", "<= 1")}; {random.Pick(sentences)}";
    }
}
