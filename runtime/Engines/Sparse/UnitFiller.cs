using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Algebra;
using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// Lists the units of a step's output, and the units of the inputs that feed each. No unit depends on another,
/// so each is finished while it is in the cache, and threads can share them.
/// </summary>
internal sealed unsafe class UnitFiller<TAlgebra>
    where TAlgebra : struct, IAlgebra
{
    private readonly StateLayout layout;
    private readonly WorkMeter meter;
    private readonly Unit unit;
    private readonly CostLimits limits;
    private readonly Candidates<TAlgebra> candidates;
    private readonly Combiner<TAlgebra> combiner;
    private readonly ulong* spare;

    public UnitFiller(
        Rules rules,
        TAlgebra algebra,
        StateLayout layout,
        Spending? spending,
        SentenceTracker? sentence,
        Optimizations optimizations,
        WorkMeter meter,
        Heap heap)
    {
        this.layout = layout;
        this.meter = meter;
        unit = new(rules, layout, heap);
        limits = new(rules, layout, unit, meter, heap);
        var selection = new RowSelection(rules, layout, unit, sentence, optimizations, meter, heap);
        candidates = new(layout, unit, limits, selection, meter, heap);
        combiner = new(rules, algebra, layout, unit, limits, spending, sentence, candidates, meter, heap);
        spare = heap.Allocate<ulong>(layout.Guesses.Words);
    }

    /// <summary>Writes the units that come from a range of left bundles.</summary>
    [MethodImpl(Jit.Hot)]
    public void Fill(PreparedStep stage, int first, int end, TableWriter output)
    {
        Debug.Assert(first >= 0 && end <= stage.LeftBundles.Count, "The bundles exist.");
        int words = layout.Guesses.Words;
        limits.Start(stage.CompletionBounds);
        combiner.Start(stage);
        for (int left = first; left < end; left++)
        {
            ulong* key = stage.LeftBundles.KeyOf(left);
            if (stage.Step.Right < 0)
            {
                Words.Copy(key, unit.Key, words);
                FillWithNewcomers(stage, left, -1, output);
                continue;
            }

            for (int right = stage.Partners.First(stage.Partners.Find(key, spare));
                right >= 0;
                right = stage.Partners.Next(right))
            {
                for (int i = 0; i < words; i++)
                {
                    unit.Key[i] = key[i] | stage.RightBundles.KeyOf(right)[i];
                }

                FillWithNewcomers(stage, left, right, output);
            }
        }

        meter.Settle();
    }

    [MethodImpl(Jit.Hot)]
    private void FillWithNewcomers(PreparedStep stage, int leftBundle, int rightBundle, TableWriter output)
    {
        do
        {
            meter.Spend(WorkMeter.Unit + (4 * stage.Scope.Count));
            if (unit.Open(stage) && limits.Open(stage))
            {
                candidates.Clear(stage);
                for (int left = stage.LeftBundles.First(leftBundle); left >= 0; left = stage.LeftBundles.Next(left))
                {
                    Feed(stage, stage.Left.Unit(left), rightBundle);
                }

                candidates.WriteTo(output, stage);
            }
        } while (NextGuesses(stage));
    }

    [MethodImpl(Jit.Inline)]
    private void Feed(PreparedStep stage, ulong* left, int rightBundle)
    {
        int guess = layout.Guesses.Get(left + 1, stage.Pivot);
        int right = stage.RightBundles.First(rightBundle);
        while (right >= 0 && layout.Guesses.Get(stage.Right.Unit(right) + 1, stage.Pivot) != guess)
        {
            right = stage.RightBundles.Next(right);
        }

        if (right >= 0 || rightBundle < 0)
        {
            combiner.Combine(stage, guess, *(Extent*)left, right < 0 ? new(0, 1) : *(Extent*)stage.Right.Unit(right));
        }
    }

    /// <summary>Counts through the guesses of the newcomers; false when they are back at zero.</summary>
    [MethodImpl(Jit.Inline)]
    private bool NextGuesses(PreparedStep stage)
    {
        foreach (int slot in stage.Newcomers.Span)
        {
            int guess = layout.Guesses.Get(unit.Key, slot) + 1;
            bool wraps = guess == stage.Alphabets[slot].Guesses.Length;
            layout.Guesses.Set(unit.Key, slot, wraps ? 0 : guess);
            if (!wraps)
            {
                return true;
            }
        }

        return false;
    }
}
