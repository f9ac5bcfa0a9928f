using System.Numerics;
using TreeDp.Algebra;
using TreeDp.Engines.Dense.Sums;
using TreeDp.Model;

namespace TreeDp.Engines.Dense.Slices;

/// <summary>An optimal model from local slices. It gives up if cells of its size cannot tell.</summary>
internal sealed class SlicedOptimum(Problem problem, int cellSize) : DenseSum(problem.Rules)
{
    /// <summary>The share of the memory that each fill leaves for tables which the traceback will read.</summary>
    public const double Kept = 0.3;

    public override int CellSize => cellSize;

    public override double KeptShare => Kept;

    /// <summary>The same with cells of twice the size; null if there are none.</summary>
    public SlicedOptimum? Wider => cellSize < sizeof(ulong) ? new(problem, 2 * cellSize) : null;

    public override Outcome Run(SumEngine engine, Heap heap, Action<double>? advanced) =>
        cellSize switch
        {
            1 => Run<byte>(engine, heap, advanced),
            2 => Run<ushort>(engine, heap, advanced),
            4 => Run<uint>(engine, heap, advanced),
            _ => Run<ulong>(engine, heap, advanced),
        };

    private Outcome Run<TCell>(SumEngine engine, Heap heap, Action<double>? advanced)
        where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
    {
        var objective = problem.Objective;
        bool holdsAll = objective.TotalCost < DenseEngine.Capacity(cellSize);
        using var tables = (SlicedTables<TCell, CostCells<TCell>>)engine.NewPassUp<TCell, CostCells<TCell>, Cheapest>(
            new(objective),
            objective.WeighsEdges,
            engine.NewSchedule(advanced, passes: 1),
            heap);
        var traceback = new SlicedTraceback<TCell>(problem, engine.Plan, engine.Slicing!, tables, heap);
        var root = tables.Up(new(shifts: !holdsAll), traceback.Checkpoints(engine.Slicing!.Slices));
        if (root == TCell.MaxValue)
        {
            return holdsAll ? Outcome.NoModel : Outcome.GaveUp;
        }

        // Saturated cells are too low, so this is a bound, and a model that meets it is optimal.
        ulong bound = ulong.CreateTruncating(root);
        for (int index = 0; index < engine.Plan.Count; index++)
        {
            bound = Costs.Add(bound, ulong.CreateTruncating(tables.ShiftOf(index)));
        }

        return bound < Costs.Saturated && traceback.Read() is { } model && objective.CostOf(model) == bound
            ? new Solved(model)
            : Outcome.GaveUp;
    }
}
