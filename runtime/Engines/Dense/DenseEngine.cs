using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using TreeDp.Decomposition;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>
/// Finds an optimum with tables that are arrays of costs, for formulas whose vertices have a few labels.
/// </summary>
internal class DenseEngine : Engine
{
    public DenseEngine(Problem problem, Plan plan, CostModel[] models, Resources resources)
        : base(problem, plan, new(plan, problem.Rules, models), resources)
    {
        MeanLabels = problem.Rules.Average(models).Labels;
    }

    /// <summary>The factor by which one more vertex grows a table.</summary>
    public double MeanLabels { get; }

    public override double Bytes => (double)(Layout.KeptCells + Layout.PooledCells) * FirstCellSize;

    private TableLayout Layout => field ??= new(Plan, Forecast, Problem.Rules, Resources);

    /// <summary>
    /// The cells of one table seldom differ by more than the costs of its bag, so that size is tried first.
    /// </summary>
    public int FirstCellSize =>
        CellSize(Math.Min(Problem.Objective.TotalCost, 2 * (Plan.Tree.Width + 2) * Problem.Objective.LargestCost));

    public static bool Suits(Problem problem) => problem.IsLocal && problem.Rules.HasFewLabels;

    /// <summary>The steps that suit tables with this mean cost model.</summary>
    public static PlanningLimits LimitsFor(CostModel mean) =>
        new(int.MaxValue, NewcomersAtJoin: mean.JoinPairs <= mean.Labels);

    /// <summary>One for each alphabet.</summary>
    public static CostModel[] CostModels(Rules rules, LinearForm objective) =>
        CostModels(rules, bytesPerCell: LikelyCellSize(objective));

    /// <summary>One for each alphabet, if so many bytes are written for a cell in all passes.</summary>
    public static CostModel[] CostModels(Rules rules, double bytesPerCell)
    {
        var sources = new SourceLists(rules);
        var models = new CostModel[rules.Alphabets.Length];
        foreach (var alphabet in rules.Alphabets)
        {
            models[alphabet.Number] = new(
                alphabet.LabelCount,
                sources.Plain(alphabet, Sides.Both).All.Length,
                CostModel.DenseTimePerByte * bytesPerCell);
        }

        return models;
    }

    /// <summary>The size of a cell, as far as it can be told before the width is known.</summary>
    public static int LikelyCellSize(LinearForm objective) => CellSize(32 * objective.LargestCost);

    public static int VectorBytes(Optimizations optimizations) =>
        optimizations.HasFlag(Optimizations.Vectors128) ? 16
        : optimizations.HasFlag(Optimizations.Vectors256) ? 32
        : optimizations.HasFlag(Optimizations.Vectors512)
        || (Avx512Vbmi.IsSupported && Vector512.IsHardwareAccelerated)
            ? 64
        : Vector256.IsHardwareAccelerated ? 32
        : 16;

    /// <remarks>It gives up if even 64-bit cells cannot tell a huge cost from no model.</remarks>
    public override Outcome Solve(WorkBudget budget, PassListener listener) => Run(budget, listener, read: null);

    public override Engine With(LinearForm objective) => With(Problem with { Objective = objective }, Resources);

    public override Outcome Explore(
        ulong ceiling,
        WorkBudget budget,
        PassListener listener,
        Func<IFullTables, Heap, Outcome> read
    ) => With(Problem, Resources.Without(Optimizations.DroppedTables)).Run(budget, listener, read);

    private DenseEngine With(Problem problem, Resources resources) =>
        new(problem, Plan, CostModels(problem.Rules, problem.Objective), resources);

    private Outcome Run(WorkBudget budget, PassListener listener, Func<IFullTables, Heap, Outcome>? read)
    {
        for (int size = FirstCellSize; size <= sizeof(ulong) && Forecast.Nanoseconds <= budget.Remaining; size *= 2)
        {
            bool holdsAll = Problem.Objective.TotalCost < Capacity(size);
            var outcome = Pass(heap =>
                size switch
                {
                    1 => Solve<byte>(holdsAll, heap, listener, read),
                    2 => Solve<ushort>(holdsAll, heap, listener, read),
                    4 => Solve<uint>(holdsAll, heap, listener, read),
                    _ => Solve<ulong>(holdsAll, heap, listener, read),
                } ?? (holdsAll ? Outcome.NoModel : Outcome.GaveUp));
            budget.Spend(outcome is Unfinished { Bytes: > 0 } ? 0 : Forecast.Nanoseconds);
            if (outcome != Outcome.GaveUp)
            {
                return outcome;
            }
        }

        return Outcome.GaveUp;
    }

    /// <summary>The fewest bytes of a cell that holds this cost.</summary>
    public static int CellSize(double cost) =>
        cost < Capacity(1) ? 1
        : cost < Capacity(2) ? 2
        : cost < Capacity(4) ? 4
        : 8;

    /// <summary>A little below the largest cell, which leaves room for rounding.</summary>
    public static double Capacity(int size) => Math.ScaleB(0.99, 8 * size);

    /// <returns>Null if there is no model, or if cells of this size cannot tell.</returns>
    private Outcome? Solve<TCell>(
        bool holdsAll,
        Heap heap,
        PassListener listener,
        Func<IFullTables, Heap, Outcome>? read)
        where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
    {
        var schedule = new Schedule(Plan, Forecast, Resources, listener.Advanced);
        using var tables = new DenseTables<TCell>(Problem, Layout, schedule, Resources, heap, shifts: !holdsAll);
        schedule.Run(tables);
        listener.Filled(Layout.LargestTable, Layout.TotalCells);
        return new Traceback<TCell>(Problem.Rules, Layout, tables, heap).Read() switch
        {
            null => null,
            var model when read is null => new Solved(model),
            _ => read(new DenseWays<TCell>(Problem.Rules, Layout, tables), heap),
        };
    }
}
