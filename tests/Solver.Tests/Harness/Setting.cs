using Levers = TreeDp.Api.Levers;

namespace TreeDp.Tests.Solver.Harness;

/// <summary>One way to run the solver. No setting may change an answer.</summary>
internal sealed record Setting(
    Levers Levers,
    int Threads = 1,
    long MemoryLimit = 1L << 30,
    int? DecompositionSeed = null)
{
    private static readonly Levers[] Singles =
    [
        .. Enum.GetValues<Levers>().Where(lever => int.IsPow2((int)lever) && Levers.All.HasFlag(lever)),
    ];

    /// <summary>
    /// Whether to pass the first heuristic's decomposition, so that no time goes into a search for a better one.
    /// </summary>
    public bool SkipsSearch { get; init; }

    public static Setting Default { get; } = new(Levers.All);

    public static Setting Plain { get; } = new(Levers.None);

    public static Setting Eager { get; } = new(Levers.All | Levers.Eager, Threads: 3);

    /// <summary>Each lever alone and each lever missing, with and without <see cref="Levers.Eager"/>.</summary>
    public static Setting[] Mixed { get; } =
    [
        .. from lever in Singles
        from levers in new[] { lever, Levers.All & ~lever }
        from eager in new[] { Levers.Eager, Levers.None }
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
            new(((Levers)random.Next() & Levers.All) | Levers.Eager, Threads: 2),
            new(Eager.Levers | random.Pick(Levers.Vectors128, Levers.Vectors256, Levers.Vectors512)),
            new(
                (random.Pick(Levers.All, (Levers)random.Next()) & Levers.All & ~Levers.Probe)
                    | Levers.Bounds
                    | Levers.EagerBounds),
        ];

    public SolveOptions For(Instance instance) =>
        new()
        {
            Levers = Levers,
            Threads = Threads,
            MemoryLimit = MemoryLimit,
            Decomposition =
                DecompositionSeed is { } seed ? OddDecomposition.Of(instance, new Random(seed))
                : SkipsSearch ? TreeDecomposition.Compute(instance.ToGraph(), effort: 0)
                : null,
        };
}
