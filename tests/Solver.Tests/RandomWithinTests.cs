using TreeDp.Core;

namespace TreeDp.Tests.Solver;

/// <summary>
/// <c>SolveWithin</c> on graphs that a handicap makes too wide. The optimum must lie between the solution and the
/// bound.
/// </summary>
public sealed class RandomWithinTests
{
    private const int Formulas = 24;
    private const int Graphs = 6;

    /// <summary>Each construct that a region or a relaxation treats in its own way.</summary>
    private static readonly Lazy<CompiledProblem[]> Classics = new(() =>
        Compiler.Compile([
            "min S: forall x: S(x) | exists y: E(x, y) & S(y)",
            "min S: forall x: S(x) | count(y: E(x, y) & S(y)) = 1",
            "max S: forall x: count(y: (x = y | E(x, y)) & S(y)) <= 1",
            "min S: exists L: forall x, y: E(x, y) -> S(x) | S(y) | (L(x) <-> !L(y))",
            "exists S: max edges C: forall x, y: E(x, y) -> (C(x, y) <-> (S(x) <-> !S(y)))",
            "max edges M: forall x: count(y: M(x, y)) <= 1",
            "min S: exists forest F: forall x: S(x) | F(x)",
            "min connected S: forall x: S(x) | exists y: E(x, y) & S(y)",
            "given T: min connected edges F: forall x: T(x) -> exists y: F(x, y)",
            "max connected edges F: forall x: count(y: F(x, y)) = 0 | count(y: F(x, y)) = 2",
            "min connected edges F: forall x: count(y: F(x, y)) = 1 | count(y: F(x, y)) = 2",
            "given T: min connected A, B: forall x: !(A(x) & B(x)) & (T(x) -> A(x) | B(x)); exists x: B(x)",
            "min connected forest edges F: forall x: exists y: F(x, y)",
            "exists S: max C: size(S) <= 3; forall x: C(x) <-> S(x) | exists y: E(x, y) & S(y)",
            "exists S: min edges C: size(S) = 6; forall x, y: E(x, y) & S(x) & !S(y) -> C(x, y)",
            "given T: min edges F: forall x: reach(x, T, F)",
            "given T: min arcs A: forall x: reach(x, T, A)",
            "given T: min S: forall x: !reach(x, T, S) -> exists y: E(x, y) & S(y)",
            "max acyclic arcs A: forall x: count(y: A(x, y)) <= 2",
            "min S: forall x: dist(x, S) <= 2",
            "min S: exists x, y: E(x, y) & S(x) & S(y); exists x: !S(x) & forall y: E(x, y) -> S(y)",
        ]));

    private static readonly Lazy<CompiledProblem[]> Covers = new(() =>
        Compiler.Compile([
            "given int len/2: exists S: max C: size(S) <= 3; forall x: C(x) -> dist(x, S, len) <= 2",
            "given int len/2: min A, B: forall x: dist(x, A, len) <= 2 | dist(x, B, len) <= 4",
            "given int len/2: min A, B: forall x: dist(x, A, len) <= 2 & (A(x) -> dist(x, B, len) <= 3)",
        ]));

    public static TheoryData<int> Seeds => Soak.Seeds(usual: 1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_optimum_of_brute_force_lies_between_solution_and_bound(int seed)
    {
        var random = new Random(seed);
        Specification[] problems =
        [
            .. new RandomProblems(random, true) { HasNumbers = true }.Draw(Formulas / 3),
            .. new RandomProblems(random, true).Draw(Formulas / 3),
            .. new RandomProblems(random, true) { IsLocal = true }.Draw(Formulas / 3),
        ];
        var tally = new Tally();
        foreach (var problem in Compiler.Compile(problems))
        {
            for (int i = 0; i < Graphs; i++)
            {
                var instance = RandomInstances.Small(random, problem.Specification);
                var values = new Semantics(problem.Specification, instance).AllValues();
                Check(random, problem, instance, values.Length == 0 ? null : (long)values[0], tally);
            }
        }

        tally.AssertMostAreFound();
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_optimum_of_a_larger_graph_lies_between_solution_and_bound(int seed)
    {
        var random = new Random(seed);
        var tally = new Tally();
        foreach (var problem in Classics.Value)
        {
            for (int i = 0; i < Graphs; i++)
            {
                var graph = RandomInstances.PartialKTree(random, random.Next(10, 26), random.Next(2, 5), 0.6);
                var instance = RandomInstances.Furnish(random, problem.Specification, graph);
                Check(random, problem, instance, problem.On(instance).Optimum(), tally);
            }
        }

        tally.AssertMostAreFound();
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_set_cover_that_is_stopped_leaves_its_best_model_and_a_bound(int seed)
    {
        var random = new Random(seed);
        var tally = new Tally();
        foreach (var problem in Covers.Value.SelectMany(problem => Enumerable.Repeat(problem, 3 * Graphs)))
        {
            var graph = RandomInstances.PartialKTree(random, random.Next(60, 100), width: 2, density: 0.3);
            var instance = RandomInstances.Furnish(random, problem.Specification, graph);
            instance = instance with
            {
                Weights = instance.Weights.ToDictionary(set => set.Key, set => Redraw(set.Value, 50)),
                Numbers = instance.Numbers.ToDictionary(given => given.Key, given => Redraw(given.Value, 3)),
            };
            using var enough = new CancellationTokenSource();
            var setting = new Setting(Optimizations.All | Optimizations.Eager)
            {
                FinishEarly = enough.Token,
                Trace = attempt => (attempt.Outcome == "cut" ? enough : null)?.Cancel(),
            };
            Check(problem, instance, setting, problem.On(instance).Optimum(), tally);
        }

        tally.AssertSomeAreUnproved();

        Dictionary<(int, int), long> Redraw(Dictionary<(int, int), long> numbers, int most) =>
            numbers.ToDictionary(number => number.Key, _ => random.NextInt64(1, most + 1));
    }

    [Fact]
    public void The_first_model_of_a_large_mesh_follows_cheap_routes()
    {
        const int Side = 60;
        var problem = Classics.Value.First(classic =>
            classic.Specification.Text.StartsWith("given T: min connected edges", StringComparison.Ordinal));
        var mesh = Shapes.Grid(Side, Side) with { Relations = new() { ["T"] = [[1], [Side], [Side * Side]] } };
        var setting = new Setting(Optimizations.All) { Handicap = new(1, Steps: 3) };
        Judge.Run(problem, mesh, setting, call =>
            Judge.Same("Value", 2L * (Side - 1), call.SolveWithin(Timeout.InfiniteTimeSpan).Solution.Value));
    }

    private static void Check(Random random, CompiledProblem problem, Instance instance, long? optimum, Tally tally)
    {
        var levers = random.Pick(
            Optimizations.All,
            Optimizations.All,
            (Optimizations)random.Next() & Optimizations.All);
        var setting = new Setting(levers, Threads: random.Pick(1, 1, 3))
        {
            Handicap = optimum is not null && random.Chance(0.1) ? null : new(random.Next(1, 4), Steps: 25),
        };
        Check(problem, instance, setting, optimum, tally);
    }

    private static void Check(CompiledProblem problem, Instance instance, Setting setting, long? optimum, Tally tally)
    {
        int sign = problem.Specification.Direction == "max" ? -1 : 1;
        Judge.Run(problem, instance, setting, call =>
        {
            var (status, solution, bound) = call.SolveWithin(Timeout.InfiniteTimeSpan);
            long? value = call.Verified([solution]).SingleOrDefault()?.Value;
            string story = $"{status}: solution {value}, optimum {optimum}, bound {bound}.";
            Assert.True((status is SolveStatus.Optimal or SolveStatus.Feasible) == value is not null, story);
            Assert.True(optimum is null || (status != SolveStatus.Infeasible && sign * bound <= sign * optimum), story);
            Assert.True(status != SolveStatus.Optimal || (value == optimum && bound == optimum), story);
            tally.Add(optimum, value, bound);
        });
    }

    /// <summary>A search that found nothing would never be wrong.</summary>
    private sealed class Tally
    {
        private int satisfiable;
        private int found;
        private int best;
        private int tight;
        private int unproved;

        public void Add(long? optimum, long? value, long bound)
        {
            satisfiable += optimum is null ? 0 : 1;
            found += value is null ? 0 : 1;
            best += value is not null && value == optimum ? 1 : 0;
            unproved += value is not null && value != bound ? 1 : 0;
            tight += bound == optimum ? 1 : 0;
        }

        public void AssertSomeAreUnproved() =>
            Assert.True(unproved > 0, $"All of the {found} models were proved to be the best.");

        public void AssertMostAreFound() =>
            Assert.True(
                found > 0.9 * satisfiable && best > 0.6 * satisfiable && tight > 0.2 * satisfiable,
                $"Of {satisfiable} with a model, {found} got one, {best} the best, and {tight} the best bound.");
    }
}
