using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>
/// Works line by line: it fills tables too small for vectors, and explains single cells of any table.
/// </summary>
internal sealed unsafe class ScalarKernel<TCell>(Rules rules, LinearForm objective, Heap heap)
    where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
{
    private readonly ulong* paid = heap.Allocate<ulong>(rules.MostGuesses);

    /// <summary>Fills a table, and returns its least cell.</summary>
    [MethodImpl(Jit.Hot)]
    public TCell Fill(in Step step, Recipe recipe, in Operands<TCell> tables, long cells)
    {
        Pay(step);
        TCell* output = tables.Out,
            left = tables.Left,
            right = tables.Right;
        for (long cell = 0; cell < cells; cell++)
        {
            output[cell] = TCell.MaxValue;
        }

        for (var line = recipe.First; line < recipe.End; line++)
        {
            Debug.Assert(line->Out < cells, "A line writes inside its table.");
            output[line->Out] = TCell.CreateTruncating(
                Least(ulong.CreateTruncating(output[line->Out]), Sum(line, left, right)));
        }

        ulong least = ulong.CreateTruncating(TCell.MaxValue);
        for (long cell = 0; cell < cells; cell++)
        {
            least = Least(least, ulong.CreateTruncating(output[cell] -= tables.Shift));
        }

        return TCell.CreateTruncating(least);
    }

    /// <summary>Finds the first line that gives a cell its value; null if that is saturated.</summary>
    [MethodImpl(Jit.Hot)]
    public Line* Explain(in Step step, Recipe recipe, in Operands<TCell> tables, long cell, TCell value)
    {
        Pay(step);
        var cost = value + tables.Shift;
        for (var line = recipe.First; cost != TCell.MaxValue && line < recipe.End; line++)
        {
            if (line->Out == cell && Sum(line, tables.Left, tables.Right) == ulong.CreateTruncating(cost))
            {
                return line;
            }
        }

        return null;
    }

    /// <summary>Lists the lines of a cell, with how much more than its value each one costs.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public void ListWays(
        in Step step,
        Recipe recipe,
        in Operands<TCell> tables,
        long cell,
        TCell value,
        Buffer<Way> ways)
    {
        Pay(step);
        ulong least = ulong.CreateTruncating(value + tables.Shift);
        for (var line = recipe.First; line < recipe.End; line++)
        {
            if (line->Out == cell)
            {
                ways.Add(
                    new(
                        line->Left,
                        line->Right,
                        line->Guess,
                        line->Moves,
                        Sum(line, tables.Left, tables.Right) - least));
            }
        }
    }

    /// <summary>Without a branch, which would be mispredicted, where no sum reaches the sign bit.</summary>
    [MethodImpl(Jit.Inline)]
    private static ulong Least(ulong a, ulong b) =>
        sizeof(TCell) == sizeof(ulong) ? Math.Min(a, b) : b + ((a - b) & (ulong)((long)(a - b) >> 63));

    [MethodImpl(Jit.Inline)]
    private ulong Sum(Line* line, TCell* left, TCell* right)
    {
        ulong fromLeft = ulong.CreateTruncating(left[line->Left]),
            fromRight = ulong.CreateTruncating(right[line->Right]);
        return sizeof(TCell) == sizeof(ulong)
            ? Costs.Add(Costs.Add(fromLeft, fromRight), Costs.Add(line->Cost, paid[line->Guess]))
            : fromLeft + fromRight + Math.Min(line->Cost, uint.MaxValue) + paid[line->Guess];
    }

    /// <summary>A vertex is paid for when it is forgotten, so a join never subtracts.</summary>
    [MethodImpl(Jit.Hot)]
    private void Pay(in Step step)
    {
        var guesses = rules.AlphabetOf(step.Pivot).Guesses;
        for (int g = 0; g < guesses.Length; g++)
        {
            paid[g] = step.Forgets
                ? Math.Min(objective.CostOfVertex(step.Pivot, guesses[g]), ulong.CreateTruncating(TCell.MaxValue))
                : 0;
        }
    }
}
