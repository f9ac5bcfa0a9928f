using TreeDp.Core;

namespace TreeDp.Tests.Solver.Harness;

/// <summary>One way to run the solver. No setting may change an answer.</summary>
internal sealed record Setting(
    Optimizations Optimizations,
    int Threads = 1,
    long MemoryLimit = 1L << 30,
    int? DecompositionSeed = null)
{
    private static readonly Optimizations[] Singles =
    [
        .. Enum.GetValues<Optimizations>().Where(lever => int.IsPow2((int)lever) && Optimizations.All.HasFlag(lever)),
    ];

    /// <summary>
    /// Whether to pass the first heuristic's decomposition, so that no time goes into a search for a better one.
    /// </summary>
    public bool SkipsSearch { get; init; }

    public Action<SolveAttempt> Trace { get; init; }

    /// <summary>Makes <c>SolveWithin</c> treat the graph as too wide.</summary>
    public Strategies.Within.Handicap Handicap { get; init; }

    public CancellationToken FinishEarly { get; init; }

    /// <summary>Whether slices are allowed, and where they are solved.</summary>
    public Slices Slices { get; init; }

    public static Setting Default { get; } = new(Optimizations.All);

    public static Setting Plain { get; } = new(Optimizations.None);

    public static Setting Eager { get; } = new(Optimizations.All | Optimizations.Eager, Threads: 3);

    /// <summary>Each lever alone and each lever missing, with and without <see cref="Optimizations.Eager"/>.</summary>
    public static Setting[] Mixed { get; } =
    [
        .. from lever in Singles
        from levers in new[] { lever, Optimizations.All & ~lever }
        from eager in new[] { Optimizations.Eager, Optimizations.None }
        select new Setting(levers | eager),
    ];

    /// <summary>
    /// The three main settings, a few of the others and any mix of levers and vectors; a soak takes more.
    /// </summary>
    public static Setting[] Draw(Random random) =>
        [
            Default,
            Plain,
            Eager,
            .. random.GetItems(Mixed, Soak.IsOn ? 8 : 2),
            new(((Optimizations)random.Next() & Optimizations.All) | Optimizations.Eager, Threads: 2),
            new(
                Eager.Optimizations
                    | random.Pick(Optimizations.Vectors128, Optimizations.Vectors256, Optimizations.Vectors512)),
            new(
                (
                    random.Pick(Optimizations.All, (Optimizations)random.Next())
                    & Optimizations.All
                    & ~Optimizations.Probe)
                    | Optimizations.Bounds
                    | Optimizations.EagerBounds),
        ];

    public SolveOptions For(Instance instance) =>
        new()
        {
            Optimizations = Optimizations,
            Threads = Threads,
            Handicap = Handicap,
            MemoryLimit = MemoryLimit,
            Trace = Trace,
            FinishEarly = FinishEarly,
            Slicing = Slices == Slices.Here,
            Cluster = Slices == Slices.ByMessage ? new MessageCluster() : null,
            Decomposition =
                DecompositionSeed is { } seed ? OddDecomposition.Of(instance, new Random(seed))
                : SkipsSearch ? TreeDecomposition.Compute(instance.ToGraph(), effort: 0)
                : null,
        };
}
