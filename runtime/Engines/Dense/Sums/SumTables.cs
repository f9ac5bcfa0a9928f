using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense.Sums;

/// <summary>A dense table in one or more planes, which follow each other.</summary>
/// <param name="Cells">The first cell.</param>
/// <param name="Count">The cells of a plane.</param>
/// <param name="Planes">With one, it serves for all.</param>
/// <param name="Total">The sum of its cells, if the algebra wants it.</param>
/// <param name="Shift">What its cells were shifted by.</param>
internal readonly unsafe record struct SumTable<TCell>(nint Cells, long Count, int Planes, TCell Total, TCell Shift)
    where TCell : unmanaged
{
    public TCell* this[int plane] => (TCell*)Cells + (Planes > 1 ? plane * Count : 0);
}

/// <summary>
/// Dense tables that sum up all models. A table has a plane for each algebra of a pass, as for each modulus of a count,
/// so that a step is prepared once for all of them.
/// </summary>
internal sealed unsafe class SumTables<TCell, TCells> : IStepFiller, IPassUp<TCell, TCells>
    where TCell : unmanaged
    where TCells : struct, ICellAlgebra<TCell>
{
    private readonly TableLayout layout;
    private readonly Schedule schedule;
    private readonly TablePool pool;
    private readonly SumTable<TCell>[] tables;
    private readonly Func<SumWorker> newWorker;
    private readonly SumWorker?[] workers;
    private bool[]? isPlain;

    /// <param name="rules">The rules.</param>
    /// <param name="newGeometry">Makes a thread's geometry, which knows the weights.</param>
    /// <param name="layout">The sizes of the tables.</param>
    /// <param name="schedule">The order of the steps.</param>
    /// <param name="cells">The most cells that are needed at once.</param>
    /// <param name="resources">What the solve may use.</param>
    /// <param name="heap">The memory of this pass.</param>
    /// <exception cref="OutgrownException">So many cells do not fit.</exception>
    public SumTables(
        Rules rules,
        Func<StepGeometry> newGeometry,
        TableLayout layout,
        Schedule schedule,
        double cells,
        Resources resources,
        Heap heap)
    {
        if (cells * sizeof(TCell) > heap.Available)
        {
            throw new OutgrownException(cells * sizeof(TCell));
        }

        Rules = rules;
        Plan = layout.Plan;
        this.layout = layout;
        this.schedule = schedule;
        pool = new(heap, ((long)cells * sizeof(TCell)) + (2 * TablePool.Margin));
        tables = new SumTable<TCell>[Plan.Count];
        workers = new SumWorker[schedule.Workers];
        newWorker = () => new(Rules, newGeometry(), Plan, schedule, resources, heap);

        int ones = Math.Max(Rules.MostLabels, TablePool.Margin);
        Ones = new((nint)pool.Rent(ones * sizeof(TCell)), ones, 1, TCells.One, TCells.One);
        new Span<TCell>(Ones[0], ones).Fill(TCells.One);
    }

    public Rules Rules { get; }

    public Plan Plan { get; }

    /// <summary>The algebra of each plane.</summary>
    public TCells[] Algebras { get; set; } = [];

    /// <summary>The kernels of the calling thread.</summary>
    public Worker<TCell, TCells> Kernels => WorkerAt(0);

    /// <summary>The table that stands for a missing input.</summary>
    public SumTable<TCell> Ones { get; }

    /// <summary>The table of a step. Its cells are there until the step above has read them, or all are kept.</summary>
    public SumTable<TCell> this[int step] => step < 0 ? Ones : tables[step];

    /// <summary>Whether the tables of the pass up stay for a pass down.</summary>
    public bool KeepsAll { get; init; }

    public TCell ShiftOf(int step) => tables[step].Shift;

    public TCell[] Up(TCells[] planes, bool[]? plain = null)
    {
        Algebras = planes;
        isPlain = plain;
        schedule.Run(this);
        var sums = new TCell[planes.Length];
        for (int plane = 0; plane < sums.Length; plane++)
        {
            sums[plane] = *tables[^1][plane];
        }

        Return(tables[^1]);
        return sums;
    }

    [MethodImpl(Jit.Hot)]
    public void Fill(int index, int worker, bool alone)
    {
        ref readonly var step = ref Plan[index];
        var table = Rent(index, layout.Cells[index]);
        tables[index] = Fill(new(index), table, this[step.Left], this[step.Right], worker, alone);
        foreach (int input in KeepsAll ? default : step.InputSteps)
        {
            Return(tables[input]);
        }
    }

    /// <summary>Works out one table of a step from the other two, while no other step is running.</summary>
    public SumTable<TCell> Derive(in StepView view, in SumTable<TCell> left, in SumTable<TCell> right, long cells) =>
        Fill(view, Rent(view.Index, cells), left, right);

    /// <summary>The same in memory of the caller's. Returns the table with its total and its shift.</summary>
    public SumTable<TCell> Fill(
        in StepView view,
        in SumTable<TCell> table,
        in SumTable<TCell> left,
        in SumTable<TCell> right
    ) => Fill(view, table, left, right, worker: 0, alone: schedule.Workers > 1);

    public long CellsOf(int step) => layout.Cells[step];

    [MethodImpl(Jit.Inline)]
    private SumTable<TCell> Rent(int index, long cells)
    {
        int planes = isPlain?[index] == true ? 1 : Algebras.Length;
        return new((nint)pool.Rent(cells * planes * sizeof(TCell)), cells, planes, default, default);
    }

    [MethodImpl(Jit.Hot)]
    private SumTable<TCell> Fill(
        in StepView view,
        SumTable<TCell> table,
        in SumTable<TCell> left,
        in SumTable<TCell> right,
        int worker,
        bool alone)
    {
        var self = WorkerAt(worker);
        int planes = table.Planes;
        long cells = table.Count;
        Debug.Assert(
            (left.Planes == 1 || left.Planes == planes) && (right.Planes == 1 || right.Planes == planes),
            "An input has the plane that is read.");
        var shift = Algebras[0].ShiftFor(left.Total, right.Total);
        table = table with { Shift = shift };
        long work = view.Known is null ? layout.Cells[view.Index] : cells;
        var total = TCells.Zero;
        if (view.Known is null && layout.IsTiny(view.Index))
        {
            var recipe = view.Arc < 0 ? self.Recipes.OfStep(view.Index) : self.Recipes.OfView(view);
            self.Lines.Prepare(Plan[view.Index]);
            for (int plane = 0; plane < planes; plane++)
            {
                var operands = new Operands<TCell>(table[plane], left[plane], right[plane], shift);
                total = self.Lines.Fill(Algebras[plane], recipe, view.Toward, operands, cells);
            }
        }
        else if (alone && (schedule.IsEager || work * planes >= SumWorker.CellsWorthThreads))
        {
            total = FillTogether(view, work, table, left, right);
        }
        else
        {
            self.Geometry.Focus(view);
            long chunks = self.Vector.Prepare();
            for (int plane = 0; plane < planes; plane++)
            {
                total = self.Vector.Fill(
                    Algebras[plane],
                    new(table[plane], left[plane], right[plane], shift),
                    0,
                    chunks);
            }
        }

        return table with
        {
            Total = total,
        };
    }

    /// <summary>The sum of the products of some cells of two tables in one plane.</summary>
    public TCell Dot(in SumTable<TCell> left, in SumTable<TCell> right, long first, long count) =>
        WorkerAt(0).Vector.Dot(Algebras[0], left[0] + first, right[0] + first, count);

    public void Return(in SumTable<TCell> table)
    {
        if (table.Cells != Ones.Cells)
        {
            pool.Return(table[0], table.Count * table.Planes * sizeof(TCell));
        }
    }

    public void Dispose() => pool.Dispose();

    private TCell FillTogether(
        StepView view,
        long work,
        SumTable<TCell> table,
        SumTable<TCell> left,
        SumTable<TCell> right)
    {
        var planes = new (TCells, Operands<TCell>)[table.Planes];
        for (int plane = 0; plane < planes.Length; plane++)
        {
            planes[plane] = (Algebras[plane], new(table[plane], left[plane], right[plane], table.Shift));
        }

        return SumWorker.FillTogether(schedule, WorkerAt, view, work, planes);
    }

    private SumWorker WorkerAt(int number) => workers[number] ??= newWorker();

    private sealed class SumWorker(
        Rules rules,
        StepGeometry geometry,
        Plan plan,
        Schedule schedule,
        Resources resources,
        Heap heap
    ) : Worker<TCell, TCells>(rules, geometry, plan, schedule, resources, heap)
    {
        public LineKernel<TCell, TCells> Lines { get; } = new(rules, geometry, heap);
    }
}
