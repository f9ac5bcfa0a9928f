using System.Diagnostics;
using System.Numerics;
using TreeDp.Model;
using TreeDp.Planning;
using TreeDp.Planning.Slicing;

namespace TreeDp.Engines.Dense.Slices;

/// <summary>
/// Reads a model from the root down, when few tables were kept. A missing one is filled again from the kept ones below
/// it, narrowed to the model so far, and that fill keeps some more.
/// </summary>
internal sealed unsafe class SlicedTraceback<TCell>(
    Problem problem,
    Plan plan,
    SlicedPass slicing,
    SlicedTables<TCell, CostCells<TCell>> tables,
    Heap heap)
    where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
{
    /// <summary>The most of the free memory that one fill may keep, since later ones need room too.</summary>
    private const double MostKept = 0.4;

    private readonly ScalarKernel<TCell> kernel = new(problem.Rules, problem.Objective, heap);
    private readonly Buffer<Way> ways = new(heap);
    private readonly KnownGuesses known = slicing.Known;

    /// <summary>
    /// The tables to keep, so that little must be filled again: all if they fit, and else each whose share of the
    /// memory is no more than that of the time which it saves.
    /// </summary>
    public Predicate<int> Checkpoints(LocalSlices slices)
    {
        double room = Math.Min(tables.FreeCells - slices.Cells, MostKept * tables.FreeCells);
        if (slices.Stages.Sum(stage => CellsOf(stage.Step)) <= room)
        {
            return _ => true;
        }

        var kept = new HashSet<int>();
        var unsaved = new Dictionary<int, double>();
        foreach (var (index, nanoseconds, loop) in slices.Stages)
        {
            double time = nanoseconds;
            foreach (int input in loop?.Inputs ?? plan[index].InputSteps.ToArray())
            {
                time += unsaved.Remove(input, out double below) ? below : 0;
            }

            if (CellsOf(index) / room <= time / slices.Nanoseconds)
            {
                kept.Add(index);
            }
            else
            {
                unsaved[index] = time;
            }
        }

        return kept.Contains;

        double CellsOf(int index) => slicing.Cutter.Sizes.Of(index).Cells;
    }

    /// <summary>The model of the cheapest ways; null if they end in a cell that no way leads to.</summary>
    /// <exception cref="OutgrownException">A table cannot be filled again in the memory that is left.</exception>
    public Assignment? Read()
    {
        var model = new Assignment(problem.Rules);
        var pending = new Stack<(int Step, TableShape Shape, long Cell)>();
        pending.Push((plan.Count - 1, ShapeOf(plan.Count - 1), 0));
        while (pending.TryPop(out var next))
        {
            int index = next.Step;
            tables.LetGo(index);
            if (Cheapest(index, next.Shape.Locate(next.Cell, ShapeOf(index))) is not { } way)
            {
                return null;
            }

            plan.Apply(index, way.Guess, way.Moves, model);
            foreach (int input in plan[index].InputSteps)
            {
                pending.Push((input, ShapeOf(input), input == plan[index].Left ? way.Left : way.Right));
            }

            known.Fix(plan[index].Pivot, way.Guess);
        }

        return model;
    }

    private Way? Cheapest(int index, long cell)
    {
        ref readonly var step = ref plan[index];
        foreach (int input in step.InputSteps)
        {
            if (!tables.Has(input))
            {
                Refill(input);
            }
        }

        Debug.Assert(Array.TrueForAll(step.InputSteps.ToArray(), tables.Has), "One refill has not dropped the other.");
        var inputs = tables.BorrowInputs(index);
        var operands = new Operands<TCell>(null, inputs.Left[0], inputs.Right[0], TCell.Zero);
        ways.Count = 0;
        kernel.ListWays(step, tables.Kernels.Recipes.OfCell(index, cell, known), operands, cell: 0, TCell.Zero, ways);
        tables.GiveBack(index, inputs);

        Way? cheapest = null;
        foreach (var way in ways.Span)
        {
            cheapest = cheapest?.Surcharge <= way.Surcharge ? cheapest : way;
        }

        return cheapest;
    }

    private void Refill(int top)
    {
        int[] steps = plan.Below(top, input => !tables.Has(input)).Steps;
        var slices = slicing.Cutter.Plan(steps, (1 - SlicedOptimum.Kept) * tables.FreeCells)
            ?? throw new OutgrownException(heap.Used + heap.Available + 1);
        tables.Fill(slices, Checkpoints(slices));
    }

    private TableShape ShapeOf(int index) => new(problem.Rules, plan, index, known);
}
