using System.Numerics;
using TreeDp.Algebra;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense.Sums;

/// <summary>
/// The least cost with each choice, from a pass up and a pass down. Cells hold the cost of any model, so a saturated
/// one stands for none.
/// </summary>
internal sealed class DenseWhatIf(Problem problem) : DenseSum(problem.Rules)
{
    public override int CellSize { get; } = DenseEngine.CellSize(problem.Objective.TotalCost);

    public override bool PassesDown => true;

    public override Outcome Run(SumEngine engine, Heap heap, Action<double>? advanced)
    {
        var schedule = engine.NewSchedule(advanced, passes: 2);
        return CellSize switch
        {
            1 => Run<byte>(engine, schedule, heap),
            2 => Run<ushort>(engine, schedule, heap),
            4 => Run<uint>(engine, schedule, heap),
            _ when problem.Objective.TotalCost < DenseEngine.Capacity(CellSize) => Run<ulong>(engine, schedule, heap),
            _ => Outcome.GaveUp,
        };
    }

    private Outcome Run<TCell>(SumEngine engine, Schedule schedule, Heap heap)
        where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
    {
        using var tables = engine.NewTables<TCell, CostCells<TCell>, Cheapest>(
            new(problem.Objective),
            problem.Objective.WeighsEdges,
            schedule,
            heap);
        if (tables.Up([default])[0] == TCell.MaxValue)
        {
            return Outcome.NoModel;
        }

        var memberships = new Memberships<ulong>(Cheapest.Plus);
        new DensePassDown<TCell, CostCells<TCell>, ulong>(tables, schedule, isSound: null, ulong.CreateTruncating).Run(
            memberships);
        return memberships;
    }
}
