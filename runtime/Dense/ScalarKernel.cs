using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Memory;
using TreeDp.Solving;

namespace TreeDp.Dense;

/// <summary>What gave a cell its cost: the cells of the inputs, the guess of the pivot and the moves of its edges.</summary>
internal readonly record struct Origin(long Left, long Right, int Guess, int Moves);

/// <summary>Works term by term: it fills tables too small for vectors, and explains single cells of any table.</summary>
internal sealed unsafe class ScalarKernel<TCell>(Geometry geometry, Heap heap)
    where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
{
    private readonly Buffer<int> labels = new(heap);
    private Buffer<Term> terms = new(heap);
    private Buffer<Term> spare = new(heap);

    /// <summary>Fills the table of the step in focus, and returns its least cell.</summary>
    [MethodImpl(Jit.Hot)]
    public TCell Fill(in Operands<TCell> tables)
    {
        var cells = new Span<TCell>(tables.Out, (int)geometry.Cells);
        cells.Fill(TCell.MaxValue);
        var strides = geometry.PivotStrides;
        for (int g = 0; g < geometry.Pivot.Guesses.Length; g++)
        {
            var guess = geometry.Pivot.Guesses[g];
            ulong paid = geometry.PivotCost(guess);
            geometry.Expand(g, 0, geometry.Step.AxisCount, null, ref terms, ref spare);
            for (int gain = 0; gain < guess.Counters.Count; gain++)
            {
                foreach (ref readonly var source in geometry.PivotSources(guess, gain).All.AsSpan())
                {
                    TCell* output = tables.Out + (source.Out * strides.Out);
                    TCell* left = tables.Left + (source.Left * strides.Left), right = tables.Right + (source.Right * strides.Right);
                    for (Term* term = terms.Items, end = term + terms.Count; term < end; term++)
                    {
                        if (term->Gain == gain)
                        {
                            output[term->Out] = TCell.Min(output[term->Out], Sum(left[term->Left], right[term->Right], term->Cost, paid));
                        }
                    }
                }
            }
        }

        var least = TCell.MaxValue;
        foreach (ref var cell in cells)
        {
            least = TCell.Min(least, cell -= tables.Shift);
        }

        return least;
    }

    /// <summary>Finds the first origin of a cell of the step in focus, given its value; false if that is saturated.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Explain(in Operands<TCell> tables, long cell, TCell value, out Origin origin)
    {
        var (cost, strides, axes) = (value + tables.Shift, geometry.PivotStrides, geometry.Step.AxisCount);
        int pivotLabel = geometry.Decode(cell, axes, labels.Resize(axes));
        for (int g = 0; cost != TCell.MaxValue && g < geometry.Pivot.Guesses.Length; g++)
        {
            var guess = geometry.Pivot.Guesses[g];
            ulong paid = geometry.PivotCost(guess);
            geometry.Expand(g, 0, axes, labels.Items, ref terms, ref spare);
            for (Term* term = terms.Items, end = term + terms.Count; term < end; term++)
            {
                foreach (ref readonly var source in geometry.PivotSources(guess, term->Gain).Of(pivotLabel))
                {
                    var (left, right) = (term->Left + (source.Left * strides.Left), term->Right + (source.Right * strides.Right));
                    if (Sum(tables.Left[left], tables.Right[right], term->Cost, paid) == cost)
                    {
                        origin = new(left, right, g, term->Moves);
                        return true;
                    }
                }
            }
        }

        origin = default;
        return false;
    }

    [MethodImpl(Jit.Inline)]
    private static TCell Sum(TCell left, TCell right, ulong edges, ulong pivot) => TCell.CreateSaturating(
        Objective.Add(Objective.Add(ulong.CreateTruncating(left), ulong.CreateTruncating(right)), Objective.Add(edges, pivot)));
}
