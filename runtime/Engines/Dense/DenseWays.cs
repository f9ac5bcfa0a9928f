using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Engines.Dense;

/// <summary>Lists the ways to a cell of dense tables that were all kept.</summary>
/// <remarks>Surcharges add up to what a model costs above the root's cell, even if some cells are saturated.</remarks>
internal sealed unsafe class DenseWays<TCell>(Rules rules, TableLayout layout, DenseTables<TCell> tables)
    : IFullTables
    where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
{
    private readonly CostWorker<TCell> worker = tables.WorkerAt(0);

    [MethodImpl(Jit.HotIfLarge)]
    public void ListWays(int step, long state, Buffer<Way> ways)
    {
        Debug.Assert(layout.IsKept(step) && state < layout.Cells[step], "The cell is there.");
        bool isTiny = layout.IsTiny(step);
        var recipe = isTiny ? worker.Recipes.OfStep(step) : worker.Recipes.OfCell(step, state, known: null);
        worker.Scalar.ListWays(
            layout.Plan[step],
            recipe,
            tables.OperandsOf(step),
            isTiny ? state : 0,
            tables[step][state],
            ways);
    }

    public void ReadGuesses(int step, long state, Span<int> guesses)
    {
        var axes = layout.Plan.Axes(layout.Plan[step]);
        for (int i = axes.Length - 1; i >= 0; i--)
        {
            var alphabet = rules.AlphabetOf(axes[i].Vertex);
            (state, long label) = Math.DivRem(state, alphabet.LabelCount);
            guesses[i] = alphabet.Guesses.Length - 1;
            while (alphabet.Guesses[guesses[i]].FirstLabel > label)
            {
                guesses[i]--;
            }
        }
    }
}
