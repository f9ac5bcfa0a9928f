using System.Collections.Concurrent;
using TreeDp.Core;

namespace TreeDp.Tests.Solver;

/// <summary>
/// Random formulas seldom have the shape that a shortcut needs. So each gets formulas of its own, and the trace must
/// show that it was taken.
/// </summary>
public sealed class RandomShortcutTests
{
    private const int Graphs = 12;
    private const string Near = "S(x) | exists y: E(x, y) & S(y)";
    private const string Covers = "forall x, y: E(x, y) -> S(x) | S(y)";

    private static readonly Shortcut[] Shortcuts =
    [
        new(
            "budget prices",
            Optimizations.BudgetPricing,
            $"given int k: exists S: max C: size(S) <= k; forall x: C(x) -> {Near}",
            $"given int cost/1, int k: exists S: max C: sum(S, cost) <= k; forall x: C(x) <-> {Near}",
            "given int k: exists S: min edges C: size(S) = k; forall x, y: E(x, y) & S(x) & !S(y) -> C(x, y)",
            $"given int k: min S: count(x: {Near}) >= k",
            "given T: max connected edges F: size(F) > 3; count(x: T(x) & exists y: F(x, y)) <= 2",
            $"given T, int a, int b: min S: count(x: S(x) & T(x)) <= a; size(S) >= b; {Covers}",
            "given int load/1, int k: exists partition connected A, B: min edges Cut: "
                + "abs(sum(A, load) - sum(B, load)) <= k; forall x, y: E(x, y) & A(x) & B(y) -> Cut(x, y)"),
        new(
            "budget as a vertex",
            Optimizations.TallyVertex | Optimizations.LabelOrder,
            $"given int k: exists S: max C: size(S) <= k; forall x: C(x) <-> {Near}",
            "given int k: exists S: min edges C: size(S) = k; forall x, y: E(x, y) & S(x) & !S(y) -> C(x, y)",
            "given T: max A, B: size(A) + 2 * size(B) <= 3; forall x, y: E(x, y) & T(x) -> !(A(x) & B(y))",
            "given int k: min S: size(S) >= count(x: true) - k; forall x: !S(x) -> exists y: E(x, y) & S(y)"),
        new(
            "set cover",
            Optimizations.Covering,
            "given int r: min S: forall x: dist(x, S) <= r",
            "given int len/2, int r: min S: forall x: dist(x, S, len) <= r",
            "given T, Site, int r/1: min S: forall x: (S(x) -> Site(x)) & (T(x) -> dist(x, S) < r(x))",
            "given int len/2, int r: min S, Left: forall x: Left(x) | dist(x, S, len) <= r",
            "given int k, int r: exists S: max C: size(S) <= k; forall x: C(x) -> dist(x, S) <= r",
            "given int cost/1, int k: min S: sum(S, cost) >= k; forall x: dist(x, S) <= 2",
            "min A, B: forall x: dist(x, A) <= 1 & dist(x, B) <= 1 & !(A(x) & B(x))",
            "given int k: exists A: min C: size(A) = k; forall x: (C(x) | dist(x, A) <= 1) & dist(x, A) <= 2",
            "given T: exists S: max C: size(S) <= 3; count(x: S(x) & T(x)) <= 1; forall x: C(x) -> dist(x, S) <= 2",
            "max A: min C: forall x: dist(x, A) <= 2 -> C(x)",
            "min S: forall x: exists y: E(x, y) & S(y)",
            "given D/2: min S, Left: forall x: Left(x) | exists y: E(x, y) & D(y, x) & S(y)",
            "min int f in 0..2: forall x: f(x) = 0 -> exists y: E(x, y) & f(y) = 2",
            $"given int k: min S: count(x: {Near}) >= k + 2",
            $"given int cost/1, int k: exists S: max C: sum(S, cost) <= k; forall x: C(x) <-> {Near}",
            $"given T, int k: min S: max C: count(x: S(x) & T(x)) <= 1; size(S) <= k; forall x: C(x) -> {Near}"),
        new(
            "independent parts",
            Optimizations.IndependentParts,
            $"min A, B: {Covers.Replace('S', 'A')}; forall x: {Near.Replace('S', 'B')}",
            $"given int k: min S: max edges F: size(S) <= k + 3; {Covers}; forall x: count(y: F(x, y)) <= 1",
            "given T: min connected A, B: forall x: T(x) -> A(x) & exists y: E(x, y) & B(y)",
            "max arcs A: min edges F: forall x: count(y: A(x, y)) <= 1; forall x: count(y: F(x, y)) != 2",
            "min A, B: forall x: dist(x, A) <= 1; forall x: B(x) | dist(x, B) = 2",
            $"min A, B: exists x: A(x) & B(x); {Covers.Replace('S', 'A')}; forall x: {Near.Replace('S', 'B')}",
            "min A, B: forall x, y: E(x, y) -> A(x) | A(y); "
                + "forall x: B(x) | exists y: E(x, y) & (B(y) | exists z: E(y, z) & B(z))"),
        new(
            "corridors",
            Optimizations.Corridors,
            "given T: min connected edges F: forall x: T(x) -> exists y: F(x, y)",
            "given T: max connected S: forall x: T(x) -> S(x)",
            "given P, Q: min connected A, B: min C: forall x: (P(x) -> A(x)) & (Q(x) -> B(x)) & (A(x) & B(x) -> C(x))",
            "given P: min connected A: max forest B: forall x: (P(x) -> A(x)) & !(A(x) & B(x))",
            "given P, Q: min connected edges F, G: forall x, y: !(F(x, y) & G(x, y)); "
                + "forall x: (P(x) -> exists y: F(x, y)) & (Q(x) -> exists y: G(x, y))"),
        new(
            "free edges",
            Optimizations.FreeEdges,
            "exists partition A, B, C: min edges F: "
                + "forall x, y: E(x, y) & (A(x) & A(y) | B(x) & B(y) | C(x) & C(y)) -> F(x, y)",
            "exists int c in 1..4: min edges F: forall x, y: E(x, y) & abs(c(x) - c(y)) < 2 -> F(x, y)",
            "given D/2: exists int c in 1..3: max arcs F: forall x, y: F(x, y) -> c(x) != c(y) | D(x, y)"),
        new(
            "cases",
            Optimizations.Cases,
            $"min S: ({Covers}) | (forall x: S(x) | count(y: E(x, y) & S(y)) >= 2)",
            $"given T: min S: (forall x: T(x) -> S(x)) | (forall x: {Near}) & exists x: !S(x)"),
        new(
            "without the tally",
            Optimizations.LazyConditions,
            $"min S: exists x: count(y: E(x, y) & S(y)) >= 2; forall x: {Near}",
            $"min S: exists x: !S(x) & forall y: E(x, y) -> !S(y); {Covers}"),
        new(
            "without tracks",
            Optimizations.LazyConditions,
            $"min connected S: {Covers}",
            "given T: max forest S: forall x: S(x) -> T(x)",
            $"given T: min S: forall x: S(x) -> reach(x, T, S); {Covers}"),
        new(
            "waivers",
            Optimizations.Waivers,
            $"min S: max C: forall x: C(x) -> {Near}",
            $"min S, Left: forall x: Left(x) | {Near}",
            "given int k: exists S: max C: size(S) <= k; forall x: C(x) <-> count(y: E(x, y) & S(y)) >= 2"),
        new(
            "dominated moves",
            Optimizations.DominatedGuesses,
            "exists partition A, B, C: min edges F: forall x, y: E(x, y) & (A(x) & A(y) | B(x) & B(y)) -> F(x, y)",
            "given T: max S: min edges F: forall x: S(x) -> reach(x, T, F); forall x, y: E(x, y) & T(x) -> F(x, y)"),
    ];

    private static readonly Lazy<ILookup<string, CompiledProblem>> Compiled = new(() =>
        Shortcuts
            .SelectMany(shortcut => shortcut.Formulas, (shortcut, _) => shortcut.Strategy)
            .Zip(Compiler.Compile([.. Shortcuts.SelectMany(shortcut => shortcut.Formulas)]))
            .ToLookup(pair => pair.First, pair => pair.Second));

    public static TheoryData<int> Seeds => Soak.Seeds(usual: 1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_is_taken_and_keeps_the_optimum(int seed)
    {
        var random = new Random(seed);
        foreach (var (strategy, lever, _) in Shortcuts)
        {
            var attempts = new ConcurrentBag<SolveAttempt>();
            Setting[] settings =
            [
                new(lever | Optimizations.Eager) { Trace = attempts.Add },
                Setting.Default with { Trace = attempts.Add },
                Setting.Eager with { Threads = 1, Trace = attempts.Add },
                new(Optimizations.All | Optimizations.EagerBounds),
                new(Optimizations.All & ~lever),
            ];
            foreach (var problem in Compiled.Value[strategy].SelectMany(problem => Enumerable.Repeat(problem, Graphs)))
            {
                Optima.Check(random, problem, settings, mostVertices: 14);
            }

            Assert.True(
                attempts.Any(attempt => attempt.Strategy == strategy && attempt.Outcome is "solved" or "simplified"),
                $"The strategy '{strategy}' never succeeded.");
        }
    }

    private sealed record Shortcut(string Strategy, Optimizations Lever, params string[] Formulas);
}
