namespace TreeDp.Tests.Solver;

/// <summary>Corners of the language that random formulas seldom reach, against brute force.</summary>
public sealed class ConstructTests
{
    [Fact]
    public void A_connected_edge_set_has_one_run_for_each_model() =>
        Check(
            "max connected edges F: true",
            "min connected edges F: exists x, y: F(x, y)",
            "min connected edges F: count(x: exists y: F(x, y)) <= 1",
            "max connected edges F: forall x: !F(x, x)",
            "max connected edges F: exists x: forall y: !F(x, y)",
            "max partition connected edges F, G: true",
            "max connected forest edges F: forall x: exists y: E(x, y) & exists z: F(y, z)",
            "given T: min connected edges F: count(x: T(x)) <= 1 | forall x: T(x) -> exists y: F(x, y)");

    [Fact]
    public void Tests_that_share_a_counter_keep_their_own_bounds() =>
        Check(
            "max S: size(S) = 1 | size(S) = 4 | size(S) % 3 = 2",
            "given int k, int m: max S: size(S) > m & size(S) <= k | size(S) = 2",
            "given int k: max S: forall x: count(y: E(x, y) & S(y)) >= k | count(y: E(x, y) & S(y)) = 1",
            "given int k: min S: size(S) % 3 = k | count(x: false) > k",
            "max S: size(S) <= 2147483647 & size(S) != 1000000 & !(size(S) >= 2147483647)",
            "max S: forall x: count(y: E(x, y) & S(y)) <= 1000000; size(S) % 1000000 != 1");

    [Fact]
    public void Nested_tests_share_their_guesses() =>
        Check(
            "min S: forall x: (exists y: E(x, y) & S(y)) | forall y: E(x, y) -> exists z: E(y, z) & S(z)",
            "min S: forall x, y: E(x, y) -> ((exists z: E(x, z) & S(z)) <-> forall z: E(y, z) -> !S(z))",
            "min S: forall x: exists y: E(x, y) & exists x: E(y, x) & exists y: E(x, y) & S(y)",
            "given T: min S: forall x, y: E(x, y) -> (S(x) -> S(y) | exists z: E(y, z) & S(z)) & (T(x) -> T(y) | "
                + "exists z: E(y, z) & S(z))",
            "given D/2: min S: forall x: exists y: E(x, y) & !S(y) & D(x, y) & (D(y, y) <-> exists z: E(y, "
                + "z) & S(z)) & count(z: E(y, z)) != 2",
            "given T: max S: forall x: S(x) -> exists y: E(x, y) & count(z: E(y, z) & T(z)) % 2 = 1");

    [Fact]
    public void States_and_tallies_may_be_wider_than_a_word() =>
        Check(
            "given int k: max A, B: count(x: A(x)) <= k; count(x: B(x)) >= k | count(x: A(x) & !B(x)) = k",
            "given int k: max S: forall x: count(y: E(x, y) & S(y)) <= k | count(y: E(x, y) & !S(y)) > k & count(y: "
                + "E(x, y) & S(x)) != k");

    [Fact]
    public void Givens_alone_may_decide() =>
        Check(
            "true",
            "false",
            "min S: forall x: false",
            "given T: forall x: T(x)",
            "given T: max S: exists x: T(x) & !E(x, x)",
            "given T, int k: max S: size(T) < k <-> exists x: S(x)",
            "given R/4: max S: forall x, y: E(x, y) & R(x, y, y, x) -> S(x) & !S(y) | R(y, y, y, y)");

    [Fact]
    public void Quantifiers_that_the_checker_rewrites_keep_their_meaning() =>
        Check(
            "min S: forall x: exists y: E(x, y) -> S(y)",
            "max S: exists x: S(x) | forall y: E(x, y) & S(y)",
            "min S: forall x: exists y: (x = y | E(x, y)) & S(y)",
            "min S: forall x: count(y: (x = y | E(x, y)) & S(y)) = 2",
            "min S: forall x: count(y: (x = y | E(x, y)) & S(y)) % 2 = 1",
            "given T: max S: forall x: S(x) -> T(x) | size(S) <= 2",
            "max S: forall x: exists y: E(x, y) & (S(y) | forall z: !S(z))");

    [Fact]
    public void A_long_chain_of_equivalences_is_a_parity() =>
        Check(
            $"max A, B: {Chain(i => $"size({(i % 3 == 0 ? "A" : "B")}) >= {1 + (i % 7)}")}; forall x: "
                + $"{Chain(i => i % 2 == 0 ? "A(x)" : $"count(y: E(x, y) & B(y)) = {i % 4}")}");

    [Fact]
    public void A_limited_sum_of_sums_counts_each_arc_once() =>
        Check(
            "given int len/2, int k: max S: sum(x: S(x), sum(y: E(x, y) & !S(y), len(x, y))) <= k",
            "given int cost/1: min edges Summed1: sum(x: true, cost(x) - 2 * sum(y: Summed1(x, y), cost(y))) = 1",
            "max S: abs(sum(x: exists y: E(x, y) & S(y), count(y: E(x, y) & !S(y))) - size(S)) <= 1");

    [Fact]
    public void The_formulas_of_the_cookbook_mean_what_they_say()
    {
        string[] formulas =
        [
            .. File.ReadLines(Path.Combine(Repository.Root, "docs", "language.md"))
                .SkipWhile(line => line != "## Cookbook")
                .Skip(1)
                .TakeWhile(line => !line.StartsWith('#'))
                .Where(line => line.Contains('`'))
                .Select(line => line.Split('`')[^2].Replace("\\|", "|")),
        ];
        Assert.NotEmpty(formulas);
        Check(formulas);
    }

    private static string Chain(Func<int, string> link) => string.Join(" <-> ", Enumerable.Range(0, 31).Select(link));

    private static void Check(params string[] formulas)
    {
        var random = new Random(1);
        foreach (var problem in Compiler.Compile(formulas))
        {
            Instance[] corners =
            [
                new(0, []),
                new(1, []),
                new(1, [(1, 1)]),
                new(3, [(1, 1), (1, 2), (3, 1)]),
                new(4, [(1, 2), (3, 4), (4, 4)]),
            ];
            var instances = corners
                .Select(graph => RandomInstances.Furnish(random, problem.Specification, graph))
                .Concat(
                    Enumerable
                        .Range(0, Soak.IsOn ? 60 : 6)
                        .Select(_ => RandomInstances.Small(random, problem.Specification, mostAssignments: 256)));
            foreach (var instance in instances)
            {
                Judge.AgainstBruteForce(problem, instance, Setting.Draw(random));
            }
        }
    }
}
