using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Engines.Dense.Sums;
using TreeDp.Planning;
using TreeDp.Planning.Slicing;

namespace TreeDp.Engines.Dense.Slices;

/// <summary>Fills dense tables in the order of <see cref="LocalSlices"/>, one plane after another.</summary>
internal sealed unsafe class SlicedTables<TCell, TCells> : IPassUp<TCell, TCells>
    where TCell : unmanaged
    where TCells : struct, ICellAlgebra<TCell>
{
    /// <summary>The depth of a table that stays until it is let go.</summary>
    private const int Kept = -1;

    private readonly SumTables<TCell, TCells> filler;
    private readonly LocalSlices whole;
    private readonly Schedule schedule;
    private readonly Plan plan;
    private readonly KnownGuesses known;
    private readonly SlidingArena arena;
    private readonly CancellationToken cancellationToken;
    private readonly Held[] tables;

    /// <summary>The total by which the step above shifts its table.</summary>
    private readonly TCell[] totals;
    private readonly TCell[] shifts;
    private TCells algebra;

    /// <summary>The share of a pass up that a nanosecond is; 0 outside one.</summary>
    private double pace;

    /// <param name="filler">Fills single tables.</param>
    /// <param name="pass">The slices of a pass up.</param>
    /// <param name="schedule">Hears of the progress of that pass.</param>
    /// <param name="heap">The memory of the pass.</param>
    public SlicedTables(SumTables<TCell, TCells> filler, SlicedPass pass, Schedule schedule, Heap heap)
    {
        this.filler = filler;
        this.schedule = schedule;
        whole = pass.Slices;
        known = pass.Known;
        plan = filler.Plan;
        cancellationToken = heap.CancellationToken;
        tables = new Held[plan.Count];
        totals = new TCell[plan.Count];
        shifts = new TCell[plan.Count];
        arena = new(heap, pass.Bytes, (index, place) => tables[index].Place = place);
    }

    public Worker<TCell, TCells> Kernels => filler.Kernels;

    public double FreeCells => arena.Available / sizeof(TCell);

    public bool Has(int index) => tables[index].Place != 0;

    public TCell ShiftOf(int step) => shifts[step];

    public TCell[] Up(TCells[] planes, bool[]? plain = null) =>
        Array.ConvertAll(planes, plane =>
        {
            var sum = Up(plane, keeps: null);
            LetGo(plan.Count - 1);
            return sum;
        });

    /// <summary>Runs the pass up, and returns the root's one cell.</summary>
    public TCell Up(TCells plane, Predicate<int>? keeps)
    {
        filler.Algebras = [algebra = plane];
        pace = 1 / whole.Nanoseconds;
        Fill(whole, keeps);
        pace = 0;
        return *(TCell*)tables[^1].Place;
    }

    /// <summary>Fills the table of the last stage. It is kept, as are those that are asked for.</summary>
    public void Fill(LocalSlices slices, Predicate<int>? keeps)
    {
        foreach (var stage in slices.Stages)
        {
            int index = stage.Step;
            foreach (int step in stage.Loop?.Steps ?? [])
            {
                AgreeOnShift(step);
            }

            Make(stage, depth: 0, into: null);
            totals[index] = tables[index].Total;
            tables[index].Depth = index == slices.Stages[^1].Step || keeps?.Invoke(index) == true ? Kept : 0;
        }
    }

    /// <summary>The inputs of a step, narrowed to all that is known now. They must be given back.</summary>
    /// <param name="index">The step.</param>
    /// <param name="cells">The size of one more table that is needed beside them.</param>
    [MethodImpl(Jit.Hot)]
    public (SumTable<TCell> Left, SumTable<TCell> Right) BorrowInputs(int index, long cells = 0)
    {
        ref readonly var step = ref plan[index];
        var left = NarrowerShapeOf(step.Left);
        var right = NarrowerShapeOf(step.Right);
        arena.Reserve(BytesOf(left?.Cells ?? 0) + BytesOf(right?.Cells ?? 0) + BytesOf(cells));
        return (Borrow(step.Left, left), Borrow(step.Right, right));
    }

    public void GiveBack(int index, in (SumTable<TCell> Left, SumTable<TCell> Right) inputs)
    {
        foreach (int input in plan[index].InputSteps)
        {
            nint place = input == plan[index].Left ? inputs.Left.Cells : inputs.Right.Cells;
            if (place != tables[input].Place)
            {
                arena.Return(place);
            }
        }
    }

    public void LetGo(int index)
    {
        arena.Return(tables[index].Place);
        tables[index] = default;
    }

    public void Dispose()
    {
        arena.Dispose();
        filler.Dispose();
    }

    private static long BytesOf(long cells) => TablePool.Rounded(cells * sizeof(TCell));

    /// <summary>All slices of a table must be shifted alike, so the tables outside the loop settle that.</summary>
    private void AgreeOnShift(int index)
    {
        TCell left = plan[index].Left < 0 ? TCells.One : totals[plan[index].Left];
        TCell right = plan[index].Right < 0 ? TCells.One : totals[plan[index].Right];
        shifts[index] = algebra.ShiftFor(left, right);
        totals[index] = algebra.ShiftCell(algebra.Multiply(left, right), shifts[index]);
    }

    /// <summary>Makes the table of a stage, or adds it to that of the loops around it.</summary>
    [MethodImpl(Jit.Hot)]
    private void Make(in Stage stage, int depth, int? into)
    {
        int index = stage.Step;
        if (stage.Loop is { } loop)
        {
            if (index != into)
            {
                tables[index] = Zeros(index, depth);
            }

            SumUp(loop, depth + 1);
            foreach (int input in loop.Inputs)
            {
                Release(input, depth);
            }

            return;
        }

        var made = Derive(index, depth);
        if (index == into)
        {
            Add(made, ref tables[index], index);
            arena.Return(made.Place);
        }
        else
        {
            tables[index] = made;
        }

        foreach (int input in plan[index].InputSteps)
        {
            Release(input, depth);
        }

        schedule.Advance(pace * stage.Nanoseconds);
    }

    private void SumUp(Loop loop, int depth)
    {
        for (int guess = 0; guess < loop.Bodies.Length; guess++)
        {
            // The cells that stay zero would be in no model.
            if (!known.Allows(loop.Vertex, guess))
            {
                schedule.Advance(pace * loop.Bodies[guess].Nanoseconds);
                continue;
            }

            known.Fix(loop.Vertex, guess);
            foreach (var stage in loop.Bodies[guess].Stages)
            {
                Make(stage, depth, into: loop.Steps[^1]);
            }

            known.Release(loop.Vertex);
        }
    }

    [MethodImpl(Jit.Hot)]
    private Held Derive(int index, int depth)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var shape = ShapeOf(index);
        long cells = shape?.Cells ?? filler.CellsOf(index);
        var inputs = BorrowInputs(index, cells);
        var table = new SumTable<TCell>(arena.Rent(index, cells * sizeof(TCell)), cells, 1, default, default);
        table = filler.Fill(new(index, Known: shape is null ? null : known), table, inputs.Left, inputs.Right);
        shifts[index] = table.Shift;
        GiveBack(index, inputs);
        return new(table.Cells, cells, shape, table.Total, depth);
    }

    private Held Zeros(int index, int depth)
    {
        var shape = new TableShape(filler.Rules, plan, index, known);
        arena.Reserve(BytesOf(shape.Cells));
        var cells = (TCell*)arena.Rent(index, shape.Cells * sizeof(TCell));
        for (long first = 0; first < shape.Cells; first += int.MaxValue)
        {
            new Span<TCell>(cells + first, (int)Math.Min(shape.Cells - first, int.MaxValue)).Fill(TCells.Zero);
        }

        return new((nint)cells, shape.Cells, shape, TCells.Zero, depth);
    }

    private void Add(in Held part, ref Held sum, int index)
    {
        var adder = new Adder(algebra, Kernels.Vector, (TCell*)part.Place, (TCell*)sum.Place);
        (part.Shape ?? WholeShapeOf(index)).VisitIn(sum.Shape!, adder, cancellationToken);
        sum.Total = algebra.Add(sum.Total, part.Total);
    }

    /// <summary>A table from outside a loop is read again in its next turn.</summary>
    private void Release(int index, int depth)
    {
        if (tables[index].Depth == depth)
        {
            LetGo(index);
        }
    }

    private SumTable<TCell> Borrow(int index, TableShape? narrower)
    {
        if (index < 0)
        {
            return filler.Ones;
        }

        Debug.Assert(Has(index), "An input is filled first.");
        var (place, cells, shape, _, _) = tables[index];
        if (narrower is not null)
        {
            nint part = arena.Rent(index, narrower.Cells * sizeof(TCell));
            narrower.Extract(shape ?? WholeShapeOf(index), (TCell*)place, (TCell*)part, cancellationToken);
            place = part;
            cells = narrower.Cells;
        }

        return new(place, cells, 1, totals[index], default);
    }

    private TableShape? NarrowerShapeOf(int index) =>
        index >= 0 && ShapeOf(index) is { } shape && shape.Cells < tables[index].Cells ? shape : null;

    private TableShape? ShapeOf(int index) =>
        known.Touches(plan, index) ? new(filler.Rules, plan, index, known) : null;

    private TableShape WholeShapeOf(int index) => new(filler.Rules, plan, index, known: null);

    /// <summary>A table, with its shape unless it is whole, and the number of loops that it was made in.</summary>
    private record struct Held(nint Place, long Cells, TableShape? Shape, TCell Total, int Depth);

    private struct Adder(TCells algebra, VectorKernel<TCell, TCells> kernel, TCell* part, TCell* sum)
        : TableShape.IRunVisitor
    {
        private TCell* next = part;

        [MethodImpl(Jit.Hot)]
        public void Visit(long first, ReadOnlySpan<long> offsets, long length)
        {
            TCell* source = next;
            TCell* target = sum + first;
            next += offsets.Length * length;
            if (length == 1)
            {
                foreach (long offset in offsets)
                {
                    target[offset] = algebra.Add(target[offset], *source++);
                }

                return;
            }

            foreach (long offset in offsets)
            {
                kernel.Accumulate(algebra, target + offset, source, length);
                source += length;
            }
        }
    }
}
