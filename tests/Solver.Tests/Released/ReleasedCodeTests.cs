namespace TreeDp.Tests.Solver.Released;

/// <summary>
/// A library that was compiled with release 0.1.0 (d1a7ce8) must run on every later runtime. The files beside this one
/// are that release's generated code, and are never regenerated. Together they use all of its <c>CompilerServices</c>.
/// </summary>
public sealed class ReleasedCodeTests
{
    [Theory]
    [InlineData(typeof(Domination), "min S: forall x: S(x) | exists y: E(x, y) & S(y)")]
    [InlineData(
        typeof(Steiner),
        "given T: min connected forest edges F: forall x: T(x) -> count(y: F(x, y) & x != y) = 1")]
    [InlineData(
        typeof(Budgeted),
        "given D/2, int k: max partition A, B: size(A) <= k | size(B) % 3 = 1; "
            + "forall x, y: E(x, y) & D(x, y) -> A(x) | B(y)")]
    [InlineData(
        typeof(Nested),
        "max connected C: min forest W: forall x: W(x) | E(x, x) | (forall y: E(x, y) & C(y)) "
            + "| exists y: E(x, y) & !C(y) & exists z: E(y, z) & C(z)")]
    public void The_released_generator_s_code_gives_the_answers_of_brute_force(Type generated, string formula)
    {
        var random = new Random(1);
        var problem = new CompiledProblem(FormulaReader.Read(formula), generated);
        int models = 0;
        for (int i = 0; i < 12; i++)
        {
            var instance = RandomInstances.Small(random, problem.Specification, mostAssignments: 256);
            models += Judge.AgainstBruteForce(problem, instance, Setting.Draw(random));
        }

        Assert.NotEqual(0, models);
    }

    /// <summary>
    /// The build holds the runtime to the signatures that were shipped, and so to those that old binaries call, unless
    /// one is marked as removed.
    /// </summary>
    [Fact]
    public void No_released_member_is_removed() =>
        Assert.DoesNotContain(
            File.ReadLines(Path.Combine(Repository.Root, "runtime", "PublicAPI.Unshipped.txt")),
            line => line.StartsWith("*REMOVED*", StringComparison.Ordinal));
}
