using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>
/// Reads a model from dense tables: from the root down, it finds the cells of the inputs that explain each chosen cell.
/// </summary>
internal sealed unsafe class Traceback<TCell>(Rules rules, TableLayout layout, DenseTables<TCell> tables, Heap heap)
    where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
{
    private readonly Plan plan = layout.Plan;
    private readonly Assignment model = new(rules);
    private readonly CostWorker<TCell> worker = tables.WorkerAt(0);
    private readonly long[] chosen = new long[layout.Plan.Count];

    private KnownGuesses Known => field ??= new(rules);

    /// <summary>An optimal model; null if there is none, or if cells of this size cannot tell.</summary>
    [MethodImpl(Jit.Hot)]
    public Assignment? Read()
    {
        for (int index = plan.Count - 1; index >= 0; index--)
        {
            bool anchors = false;
            foreach (int input in plan[index].InputSteps)
            {
                anchors |= !layout.IsKept(input);
            }

            if (layout.IsKept(index)
                && !(anchors ? ExplainRegion(index) : Explain(index, tables[index][chosen[index]], known: null)))
            {
                return null;
            }
        }

        return model;
    }

    [MethodImpl(Jit.Hot)]
    private bool Explain(int index, TCell value, KnownGuesses? known)
    {
        heap.CancellationToken.ThrowIfCancellationRequested();
        ref readonly var step = ref plan[index];
        Debug.Assert((ulong)chosen[index] < (ulong)layout.Cells[index], "The step above chose one of its cells.");
        bool isTiny = known is null && layout.IsTiny(index);
        var recipe = isTiny ? worker.Recipes.OfStep(index) : worker.Recipes.OfCell(index, chosen[index], known);
        var line = worker.Scalar.Explain(step, recipe, tables.OperandsOf(index), isTiny ? chosen[index] : 0, value);
        if (line is null)
        {
            return false;
        }

        plan.Apply(index, line->Guess, line->Moves, model);
        chosen[step.Left < 0 ? index : step.Left] = line->Left;
        chosen[step.Right < 0 ? index : step.Right] = line->Right;
        return true;
    }

    /// <summary>
    /// Fills the dropped tables below a kept one again, narrowed to the model so far, and explains them all.
    /// </summary>
    private bool ExplainRegion(int anchor)
    {
        var above = plan.Axes(plan[anchor]);
        foreach (var axis in above)
        {
            Known.Fix(axis.Vertex, model.GuessOf(axis.Vertex));
        }

        List<int> region = [anchor];
        for (int next = 0; next < region.Count; next++)
        {
            foreach (int input in next == 0 || !layout.IsKept(region[next]) ? plan[region[next]].InputSteps : default)
            {
                region.Add(input);
            }
        }

        var wholes = new nint[region.Count];
        for (int i = region.Count - 1; i > 0; i--)
        {
            wholes[i] = (nint)tables[region[i]];
            Refill(region[i]);
        }

        var value = tables[anchor][chosen[anchor]];
        chosen[anchor] = Whole(anchor).Locate(chosen[anchor], Narrowed(anchor));
        bool explained = Explain(anchor, value, Known);
        for (int i = 1; explained && i < region.Count; i++)
        {
            int index = region[i];
            if (layout.IsKept(index))
            {
                chosen[index] = Narrowed(index).Locate(chosen[index], Whole(index));
            }
            else
            {
                explained = Explain(index, tables[index][chosen[index]], Known);
            }

            tables.Return(tables[index], Narrowed(index).Cells);
            tables[index] = (TCell*)wholes[i];
        }

        foreach (var axis in above)
        {
            Known.Release(axis.Vertex);
        }

        return explained;
    }

    private TableShape Whole(int index) => new(rules, plan, index, known: null);

    private TableShape Narrowed(int index) => new(rules, plan, index, Known);

    private void Refill(int index)
    {
        var whole = tables[index];
        var shape = Narrowed(index);
        tables[index] = tables.Rent(shape.Cells);
        if (layout.IsKept(index))
        {
            shape.Extract(Whole(index), whole, tables[index], heap.CancellationToken);
        }
        else
        {
            worker.FillWithVectors(index, Known, tables.OperandsOf(index));
        }
    }
}
