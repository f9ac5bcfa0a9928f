using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>
/// The tables of a solve as arrays of costs. The largest cell stands for "this much or more", so every cell is
/// a lower bound, and a model whose cells are all below the largest is optimal.
/// </summary>
internal sealed unsafe class DenseTables<TCell> : IStepFiller, IDisposable
    where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
{
    private readonly Problem problem;
    private readonly Resources resources;
    private readonly Heap heap;
    private readonly TableLayout layout;
    private readonly Plan plan;
    private readonly Schedule schedule;
    private readonly SourceLists sources;
    private readonly nint[] tables;
    private readonly TCell[] floors;
    private readonly CostWorker<TCell>?[] workers;
    private readonly bool shifts;
    private readonly TablePool pool;
    private readonly TCell* zeros;
    private readonly TCell* kept;

    /// <param name="problem">The problem.</param>
    /// <param name="layout">Where the tables lie.</param>
    /// <param name="schedule">The order of the steps.</param>
    /// <param name="resources">What the solve may use.</param>
    /// <param name="heap">The memory of this pass.</param>
    /// <param name="shifts">Whether to keep cells small, by subtracting what all cells of the inputs share.</param>
    public DenseTables(
        Problem problem,
        TableLayout layout,
        Schedule schedule,
        Resources resources,
        Heap heap,
        bool shifts)
    {
        this.problem = problem;
        this.resources = resources;
        this.heap = heap;
        this.layout = layout;
        plan = layout.Plan;
        this.schedule = schedule;
        this.shifts = shifts;
        sources = new(problem.Rules);
        tables = new nint[plan.Count];
        floors = new TCell[plan.Count];
        workers = new CostWorker<TCell>[schedule.Workers];
        long bytes = (layout.KeptCells + layout.PooledCells) * sizeof(TCell);
        if (bytes > heap.Available)
        {
            throw new OutgrownException(bytes);
        }

        pool = new(heap, bytes + (2 * TablePool.Margin));
        zeros = (TCell*)pool.Rent(TablePool.Margin);
        new Span<byte>(zeros, TablePool.Margin).Clear();
        kept = Rent(layout.KeptCells);
    }

    /// <summary>The table of a step while it is there; for no step, a table of zeros.</summary>
    public TCell* this[int step]
    {
        get => step < 0 ? zeros : (TCell*)tables[step];
        set => tables[step] = (nint)value;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public TCell* Rent(long cells) => (TCell*)pool.Rent(cells * sizeof(TCell));

    public void Return(TCell* table, long cells) => pool.Return(table, cells * sizeof(TCell));

    [MethodImpl(Jit.Hot)]
    public void Fill(int index, int worker, bool alone)
    {
        var self = WorkerAt(worker);
        long cells = layout.Cells[index];
        this[index] = layout.IsKept(index) ? kept + layout.OffsetOf(index) : Rent(cells);
        var operands = OperandsOf(index);
        Debug.Assert(operands.Left is not null && operands.Right is not null, "The inputs are filled first.");
        floors[index] =
            layout.IsTiny(index) ? self.Scalar.Fill(plan[index], self.Recipes.OfStep(index), operands, cells)
            : alone && (schedule.IsEager || cells >= CostWorker<TCell>.CellsWorthThreads) ? FillTogether(index)
            : self.FillWithVectors(index, known: null, operands);
        foreach (int input in plan[index].InputSteps)
        {
            if (!layout.IsKept(input))
            {
                Return(this[input], layout.Cells[input]);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    public Operands<TCell> OperandsOf(int index)
    {
        ref readonly var step = ref plan[index];
        var left = shifts && step.Left >= 0 ? floors[step.Left] : TCell.Zero;
        var right = shifts && step.Right >= 0 ? floors[step.Right] : TCell.Zero;
        return new(this[index], this[step.Left], this[step.Right], left + TCell.Min(right, ~left));
    }

    [MethodImpl(Jit.Inline)]
    public CostWorker<TCell> WorkerAt(int number) => workers[number] ??= NewWorker();

    public void Dispose() => pool.Dispose();

    private TCell FillTogether(int index) =>
        CostWorker<TCell>.FillTogether(
            schedule,
            WorkerAt,
            new(index),
            layout.Cells[index],
            [(default, OperandsOf(index))]);

    private CostWorker<TCell> NewWorker() => new(problem, sources, plan, schedule, resources, heap);
}
