using System.Text.RegularExpressions;
using TreeDp.Core;

namespace TreeDp.Tests.Solver;

/// <summary>Formulas in which vertices meet through distances, whatever they ask of each vertex.</summary>
public sealed class RandomCoverTests
{
    private const int Formulas = 30;
    private const int Graphs = 6;

    public static TheoryData<int> Seeds => Soak.Seeds(usual: 1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_set_cover_solves_nearly_all_and_keeps_the_optimum(int seed)
    {
        var random = new Random(seed);
        List<SolveAttempt> attempts = [];
        Setting[] settings =
        [
            new(Optimizations.Covering | Optimizations.Eager) { Trace = attempts.Add },
            Setting.Default,
            Setting.Eager,
        ];
        foreach (var problem in Compiler.Compile([.. Enumerable.Range(0, Formulas).Select(_ => Formula(random))]))
        {
            for (int i = 0; i < Graphs; i++)
            {
                Optima.CheckSmall(random, problem, settings, mostAssignments: 4096);
            }
        }

        var ends = attempts.Where(attempt => attempt.Strategy == "set cover").ToLookup(attempt => attempt.Outcome);
        Assert.True(
            ends["solved"].Count() > Math.Max(Formulas * Graphs / 3, 4 * ends["gave up"].Count()),
            string.Join(", ", ends.Select(end => $"{end.Key} {end.Count()}")));
    }

    [Fact]
    public void A_small_constant_limits_a_cover_as_a_given_one_does()
    {
        var problem = Compiler.Compile(
            "given int len/2: exists S: max C: size(S) <= 2; forall x: C(x) -> dist(x, S, len) <= 15");
        var path = Shapes.Grid(1, 40);
        path = path with { Numbers = new() { ["len"] = path.Elements(2).ToDictionary(edge => edge, _ => 5L) } };
        List<SolveAttempt> attempts = [];

        // Each site reaches three vertices on either side.
        var setting = Setting.Default with { Trace = attempts.Add };
        Judge.Run(problem, path, setting, call => Assert.Equal(14, call.Optimum()));
        Assert.Equal(("set cover", "solved"), (attempts[^1].Strategy, attempts[^1].Outcome));
    }

    private static string Formula(Random random)
    {
        string[] distances = [Distance(random, "A"), Distance(random, random.Pick("A", "B", "B"))];
        string[] atoms = [.. distances, .. distances, "A(x)", "B(x)", "C(x)", "T(x)"];
        atoms = random.Chance(0.2) ? [.. atoms, "(exists y: E(x, y) & B(y))"] : atoms;
        List<string> sentences = [$"forall x: {distances[0]} | {Clause()}", $"forall x: {Clause()}"];
        AddSometimes("forall x: !(A(x) & B(x))", "forall x: B(x) -> A(x)", $"forall x: C(x) <-> {distances[1]}");
        AddSometimes("forall x, y: E(x, y) -> !(A(x) & A(y))", "forall x, y: E(x, y) & B(x) -> A(y) | C(y)");
        AddSometimes("size(A) <= k", "size(A) = k", "size(B) >= k", "sum(A, cost) + sum(B, cost) <= k");
        AddSometimes("size(B) <= 2", "count(x: T(x) & !C(x)) <= 1");
        string formula =
            "given T, int len/2, int cost/1, int r, int range/1, int k: "
            + $"{random.Pick("min", "min", "exists")} A: {random.Pick("min", "min", "max")} B: "
            + $"{random.Pick("min", "max")} C: {string.Join("; ", sentences)}";

        // With C given, brute force reaches larger graphs.
        return random.Chance(0.5) ? formula : "given C, " + Regex.Replace(formula[6..], "(min|max) C: ", "");

        string Literal() => (random.Chance(0.3) ? "!" : "") + random.Pick(atoms);

        string Clause() =>
            random.Pick(
                $"{Literal()} | {Literal()}",
                $"{Literal()} | {Literal()} & {Literal()}",
                $"!C(x) | {Literal()} | {Literal()}");

        void AddSometimes(params string[] choices) =>
            sentences.AddRange(random.Chance(0.3) ? [random.Pick(choices)] : []);
    }

    private static string Distance(Random random, string set) =>
        $"(dist(x, {set}{random.Pick("", ", len")}) {random.Pick("<=", "<=", "<=", "<", ">", "=")} "
        + $"{random.Pick("1", "2", "r", "range(x)")})";
}
