using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using TreeDp.Api;
using TreeDp.Decomposition;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>
/// Finds an optimum with tables that are arrays of costs, for formulas whose vertices have a few labels.
/// </summary>
internal sealed class DenseEngine : Engine
{
    public const int MostValues = 32;
    private const int MostLabels = 256;
    private const double NanosecondsPerByte = 0.12;
    private readonly Job job;
    private readonly Layout layout;

    public DenseEngine(Job job, CostModel[] models)
    {
        this.job = job;
        var mean = job.Rules.Average(models);
        var plan = job.Plan(new(int.MaxValue, NewcomersAtJoin: mean.JoinPairs <= mean.Labels));
        Forecast = new(plan, job.Rules, models);
        layout = new(plan, Forecast, job);
    }

    public override Forecast Forecast { get; }

    public override double Bytes => (double)(layout.KeptCells + layout.PooledCells) * FirstCellSize;

    /// <summary>
    /// The cells of one table seldom differ by more than the costs of its bag, so that size is tried first.
    /// </summary>
    private int FirstCellSize =>
        CellSize(Math.Min(job.Objective.TotalCost, 2 * (job.Tree.Width + 2) * job.Objective.LargestCost));

    public static bool Suits(Rules rules) =>
        rules.Tracks == 0
        && !rules.HasTally
        && rules.MostValues <= MostValues
        && Array.TrueForAll(rules.Alphabets, alphabet => alphabet.LabelCount <= MostLabels);

    /// <summary>One for each alphabet.</summary>
    public static CostModel[] CostModels(Rules rules, Objective objective)
    {
        var sources = new Sources(rules);
        var models = new CostModel[rules.Alphabets.Length];
        foreach (var alphabet in rules.Alphabets)
        {
            models[alphabet.Number] = new(
                alphabet.LabelCount,
                sources.Plain(alphabet, Sides.Both).All.Length,
                NanosecondsPerByte * LikelyCellSize(objective));
        }

        return models;
    }

    /// <summary>The size of a cell, as far as it can be told before the width is known.</summary>
    public static int LikelyCellSize(Objective objective) => CellSize(32 * objective.LargestCost);

    public static int VectorBytes(Levers levers) =>
        levers.HasFlag(Levers.Vectors128) ? 16
        : levers.HasFlag(Levers.Vectors256) ? 32
        : levers.HasFlag(Levers.Vectors512) || (Avx512Vbmi.IsSupported && Vector512.IsHardwareAccelerated) ? 64
        : Vector256.IsHardwareAccelerated ? 32
        : 16;

    /// <summary>False if even 64-bit cells cannot tell a huge cost from no model.</summary>
    public bool TrySolve(out Assignment? model)
    {
        for (int size = FirstCellSize; ; size *= 2)
        {
            bool holdsAll = job.Objective.TotalCost < Capacity(size);
            model = size switch
            {
                1 => Solve<byte>(holdsAll),
                2 => Solve<ushort>(holdsAll),
                4 => Solve<uint>(holdsAll),
                _ => Solve<ulong>(holdsAll),
            };
            if (model is not null || holdsAll || size == sizeof(ulong))
            {
                return model is not null || holdsAll;
            }
        }
    }

    private static int CellSize(double cost) =>
        cost < Capacity(1) ? 1
        : cost < Capacity(2) ? 2
        : cost < Capacity(4) ? 4
        : 8;

    /// <summary>A little below the largest cell, which leaves room for rounding.</summary>
    private static double Capacity(int size) => Math.ScaleB(0.99, 8 * size);

    private Assignment? Solve<TCell>(bool holdsAll)
        where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
    {
        var schedule = job.Schedule(layout.Plan, Forecast);
        using var tables = new DenseTables<TCell>(job, layout, schedule, shifts: !holdsAll);
        schedule.Run(tables);
        job.TablesAreFull(layout.LargestTable, layout.TotalCells);
        return new Traceback<TCell>(job, layout, tables).Read();
    }
}
