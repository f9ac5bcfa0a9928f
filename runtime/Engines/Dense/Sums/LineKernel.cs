using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense.Sums;

/// <summary>Follows the lines of a tiny step in any algebra, upwards or downwards.</summary>
internal sealed unsafe class LineKernel<TCell, TCells>(Rules rules, StepGeometry geometry, Heap heap)
    where TCell : unmanaged
    where TCells : struct, ICellAlgebra<TCell>
{
    private readonly TCell* pivotWeights = heap.Allocate<TCell>(rules.MostGuesses);

    /// <summary>If the step has no left input, the pass down writes the labels of these guesses instead.</summary>
    private Guess[]? leafGuesses;

    [MethodImpl(Jit.Hot)]
    public void Prepare(in Step step)
    {
        var guesses = rules.AlphabetOf(step.Pivot).Guesses;
        leafGuesses = step.Left < 0 ? guesses : null;
        for (int g = 0; g < guesses.Length; g++)
        {
            pivotWeights[g] = TCells.FromWeight(geometry.PivotCost(step, guesses[g]));
        }
    }

    /// <summary>Fills a table, and returns the sum of its cells if the algebra wants it.</summary>
    /// <param name="algebra">The algebra.</param>
    /// <param name="recipe">The lines of the pass up.</param>
    /// <param name="toward">See <see cref="StepView.Toward"/>.</param>
    /// <param name="tables">The tables, in the roles that they have in that direction.</param>
    /// <param name="cells">The size of the output.</param>
    [MethodImpl(Jit.Hot)]
    public TCell Fill(TCells algebra, Recipe recipe, Sides toward, in Operands<TCell> tables, long cells)
    {
        TCell* output = tables.Out;
        for (long cell = 0; cell < cells; cell++)
        {
            output[cell] = TCells.Zero;
        }

        for (var line = recipe.First; line < recipe.End; line++)
        {
            var (target, left, right) = toward switch
            {
                Sides.None => (line->Out, line->Left, line->Right),
                Sides.Left => (leafGuesses?[line->Guess].FirstLabel ?? line->Left, (long)line->Out, line->Right),
                _ => (line->Right, line->Out, line->Left),
            };
            Debug.Assert((ulong)target < (ulong)cells, "A line writes inside its table.");
            var weight = algebra.Multiply(TCells.FromWeight(line->Cost), pivotWeights[line->Guess]);
            var product = algebra.Multiply(algebra.Multiply(tables.Left[left], tables.Right[right]), weight);
            output[target] = algebra.Add(output[target], product);
        }

        var total = TCells.Zero;
        for (long cell = 0; TCells.HasTotals && cell < cells; cell++)
        {
            total = algebra.Add(total, output[cell] = algebra.ShiftCell(output[cell], tables.Shift));
        }

        return total;
    }
}
