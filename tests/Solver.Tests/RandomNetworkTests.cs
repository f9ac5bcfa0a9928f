namespace TreeDp.Tests.Solver;

/// <summary>
/// Graphs too large for brute force, where the optimisations have work to do: all settings must agree with the plain
/// one.
/// </summary>
public sealed class RandomNetworkTests
{
    private const int MostWidth = 12;
    private const int TrialBytes = 2 << 20;
    private const int CellsPerState = 10;

    private static readonly string[] Problems =
    [
        "max S: forall x, y: E(x, y) -> !(S(x) & S(y))",
        "given T: min S: forall x: T(x) | S(x) | exists y: E(x, y) & S(y)",
        "min S: forall x: S(x) | count(y: E(x, y) & S(y)) >= 2",
        "min S: forall x: count(y: E(x, y) & S(y)) % 2 = 1 <-> !S(x)",
        "max S: forall x: S(x) -> count(y: E(x, y) & S(y)) <= 1",
        "min partition A, B, C: forall x, y: E(x, y) -> !(A(x) & A(y)) & !(B(x) & B(y))",
        "exists partition A, B, C, D: forall x, y: E(x, "
            + "y) -> !(A(x) & A(y)) & !(B(x) & B(y)) & !(C(x) & C(y)) & !(D(x) & D(y))",
        "given int k: exists S: max C: size(S) <= k; forall x: C(x) -> exists y: E(x, y) & S(y)",
        "given D/2: min S: forall x: S(x) | exists y: E(x, y) & !D(x, y) & exists z: E(y, z) & S(z)",
        "exists S: max edges C: forall x, y: C(x, y) -> S(x) & !S(y) | S(y) & !S(x)",
        "max edges M: forall x: count(y: M(x, y)) < 2",
        "max forest F: true",
        "max connected forest F: true",
        "min X: exists forest F: forall x: !X(x) -> F(x)",
        "given T: min connected S: forall x: T(x) -> S(x)",
        "min connected S: forall x: !S(x) -> exists y: E(x, y) & S(y)",
        "max connected S: size(S) % 3 = 1; exists x: !S(x)",
        "max connected S: forall x: S(x) -> count(y: E(x, y) & S(y)) <= 2",
        "exists partition forest A, B: true",
        "max partition connected A, B: exists x: A(x); exists x: B(x)",
        "min connected A: max forest B: forall x: A(x) | B(x)",
        "given T: min connected edges F: forall x: T(x) -> exists y: F(x, y)",
        "given T: min connected forest edges F: size(F) = 0 | forall x: T(x) -> exists y: F(x, y)",
        "max forest edges F: true",
        "max forest edges F: forall x: count(y: F(x, y)) <= 2",
        "max connected edges F: forall x: count(y: F(x, y)) % 2 = 0",
        "min connected edges F: forall x: count(y: F(x, y)) = 2",
        "max connected forest edges F: max L: forall x: L(x) <-> count(y: F(x, y)) = 1",
        "given int k: max connected edges F: size(F) <= k",
        "max connected edges F: forall x: count(y: F(x, y)) = 0 | count(y: F(x, y)) = 2",
        "given T: max connected forest edges F: forall x: count(y: F(x, y)) <= 2 & (count(y: F(x, y)) = 1 -> T(x))",
        "min connected edges F: forall x: count(y: F(x, y)) != 1 & exists y: E(x, y) & exists z: F(y, z)",
        "max connected S: exists x, y: E(x, y) & S(x) & !S(y); forall x: S(x) -> exists y: E(x, y) & !S(y)",
        "min partition forest edges F, G: true",
        "given T: max Served: min edges F: forall x: Served(x) -> reach(x, T, F)",
        "given T: max Served: min arcs A: forall x: Served(x) -> reach(x, T, A)",
        "given T, D/2: min S: forall x: T(x) -> reach(x, S, D)",
        "given T: max edges F: min Fed: forall x: reach(x, T, F) -> Fed(x)",
        "max acyclic arcs A: forall x: count(y: A(y, x)) <= 2",
        "given int len/2: min S: forall x: dist(x, S, len) <= 4",
        "given int cost/1: max int f in 0..2: forall x, y: E(x, y) -> f(x) != 1 | f(y) > cost(y)",
    ];

    private static readonly Lazy<CompiledProblem[]> Compiled = new(() => Compiler.Compile(Problems));

    public static TheoryData<int> Seeds => Soak.Seeds(usual: 1);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Settings_agree_on_network_problems(int seed) =>
        Compare(new Random(seed), Compiled.Value, enoughStates: Soak.IsOn ? 20_000 : 8000);

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Settings_agree_on_local_formulas(int seed)
    {
        var random = new Random(seed);
        var problems = new RandomProblems(random, isExtended: true, mostChoices: 4, mostTests: 2) { IsLocal = true };
        Compare(random, Compiler.Compile(problems.Draw(25)), enoughStates: 5000);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Settings_agree_on_connected_sets_and_forests(int seed)
    {
        var random = new Random(seed);
        var problems = new RandomProblems(random, isExtended: true, mostChoices: 4, mostTests: 1) { IsShaped = true };
        Compare(random, Compiler.Compile(problems.Draw(25)), enoughStates: 5000);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Settings_agree_on_colourings(int seed)
    {
        var random = new Random(seed);
        var outcomes = new HashSet<bool>();
        foreach (
            var problem in Compiler
                .Compile(Enumerable.Range(0, 15).Select(_ => Colouring(random)))
                .SelectMany(problem => Enumerable.Repeat(problem, 8)))
        {
            var graph = RandomInstances.PartialKTree(
                random,
                random.Next(20, 41),
                width: 5,
                density: random.Pick(0.15, 0.25, 0.35, 0.5));
            Agree(
                problem,
                RandomInstances.Furnish(random, problem.Specification, graph),
                Setting.Draw(random),
                call =>
                {
                    long? optimum = call.Optimum();
                    outcomes.Add(optimum is null);
                    return $"Solve {optimum}";
                });
        }

        Assert.Equal(2, outcomes.Count);
    }

    /// <summary>
    /// Forbids pairs of colours on edges, some only at given vertices or arcs: what a search for guesses can decide.
    /// </summary>
    private static string Colouring(Random random)
    {
        var colours = random.Pick("ABC", "ABC", "ABCF");
        var pairs =
            from a in colours
            from b in colours
            where random.Chance(a == b ? 0.95 : 0.12)
            select $"!({a}(x) & {b}(y){(a == b ? "" : random.Pick("", " & T(x)", " & D(x, y)", " & !G(x, y)"))})";
        return $"given T, D/2: {random.Pick("exists", "exists", "min")} partition "
            + $"{string.Join(", ", colours.ToCharArray())}: exists edges G: "
            + $"forall x, y: E(x, y) -> {string.Join(" & ", pairs.Append("!(G(x, y) & T(y))"))}";
    }

    private static void Compare(Random random, CompiledProblem[] problems, int enoughStates)
    {
        foreach (var problem in problems)
        {
            var instances = Widening(random, problem, enoughStates).ToList();
            Assert.True(
                instances.Count > 0 || Soak.IsOn,
                $"No graph is narrow enough for {problem.Specification.Text}");
            foreach (var instance in instances.TakeLast(2))
            {
                Agree(
                    problem,
                    instance,
                    [.. Setting.Draw(random).Select(Tight)],
                    call => $"Solve {call.Optimum()}",
                    reference: Tight(Setting.Plain));
                Agree(
                    problem,
                    instance,
                    [Tight(Setting.Eager)],
                    call => $"Solve {call.Solve()}",
                    reference: Tight(Setting.Eager) with
                    {
                        Threads = 1,
                    });
            }

            // Listing keeps every way to each state, so it gets a narrower graph.
            foreach (var instance in instances.Skip((instances.Count - 1) / 2).Take(1))
            {
                Agree(problem, instance, [Setting.Eager, random.Pick(Setting.Mixed)], call =>
                    $"Count {call.Count()}, CountOptimal {call.CountOptimal()}, "
                        + $"Enumerate {string.Join(" ", call.Best(5))}");
            }
        }
    }

    /// <summary>
    /// Where few states live, dense tables can be far slower than the plain setting. The limit sends those cases to
    /// sparse ones.
    /// </summary>
    private static Setting Tight(Setting setting) =>
        setting with
        {
            MemoryLimit = 2 * TrialBytes,
            SkipsSearch = true,
        };

    private static void Agree(
        CompiledProblem problem,
        Instance instance,
        Setting[] settings,
        Func<Call, string> ask,
        Setting reference = null)
    {
        string expected = null;
        foreach (var setting in settings.Prepend(reference ?? Setting.Plain).Distinct())
        {
            Judge.Run(
                problem,
                instance,
                setting,
                call =>
                {
                    string answer = ask(call);
                    Judge.Same($"Against {reference ?? Setting.Plain}", expected ??= answer, answer);
                });
        }
    }

    /// <summary>
    /// Ever wider graphs, until sparse or dense tables have real work, or the formula has had no model three times.
    /// </summary>
    private static IEnumerable<Instance> Widening(Random random, CompiledProblem problem, int enoughStates)
    {
        for (int width = 2, failures = 0; width <= MostWidth && failures < 3; width++)
        {
            var graph = RandomInstances.PartialKTree(
                random,
                random.Next(20, 61),
                width,
                density: random.Pick(0.35, 0.6, 0.9));
            var instance = RandomInstances.Furnish(random, problem.Specification, graph);
            long? states = States(problem, instance, Setting.Plain);
            if (states == long.MaxValue)
            {
                yield break;
            }

            yield return instance;
            failures += states is null ? 1 : 0;
            if (states >= enoughStates || States(problem, instance, Setting.Default) >= CellsPerState * enoughStates)
            {
                yield break;
            }
        }
    }

    /// <summary>
    /// The states that a solve visits: null if there is no model, and the largest number if they outgrow a few
    /// megabytes.
    /// </summary>
    private static long? States(CompiledProblem problem, Instance instance, Setting setting)
    {
        long? states = long.MaxValue;
        Judge.Run(
            problem,
            instance,
            setting with
            {
                MemoryLimit = TrialBytes,
                SkipsSearch = true,
            },
            call =>
            {
                try
                {
                    states = call.Statistics()?.TotalStates;
                }
                catch (MemoryLimitException)
                {
                    // Too wide.
                }
            });
        return states;
    }
}
