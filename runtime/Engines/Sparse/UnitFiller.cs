using System.Runtime.CompilerServices;
using TreeDp.Api;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// Lists the units of a step's output, and the units of the inputs that feed each. No unit depends on another,
/// so each is finished while it is in the cache, and threads can share them.
/// </summary>
internal sealed unsafe class UnitFiller
{
    private readonly Format format;
    private readonly Meter meter;
    private readonly Unit unit;
    private readonly CostLimits limits;
    private readonly Candidates candidates;
    private readonly Combiner combiner;
    private readonly ulong* spare;

    public UnitFiller(Job job, Format format, Meter meter)
    {
        this.format = format;
        this.meter = meter;
        unit = new(job, format);
        limits = new(job, format, unit, meter);
        candidates = new(job, format, unit, limits, meter);
        combiner = new(job, format, unit, limits, candidates, meter);
        spare = job.Heap.Allocate<ulong>(format.Guesses.Words);
    }

    /// <summary>Writes the units that come from a range of left bundles.</summary>
    [MethodImpl(Jit.Hot)]
    public void Fill(Stage stage, int first, int end, TableWriter output)
    {
        int words = format.Guesses.Words;
        limits.Start(stage.Prospects);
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
    private void FillWithNewcomers(Stage stage, int leftBundle, int rightBundle, TableWriter output)
    {
        do
        {
            meter.Spend(Meter.Unit + (4 * stage.Scope.Count));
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
    private void Feed(Stage stage, ulong* left, int rightBundle)
    {
        int guess = format.Guesses.Get(left + 1, stage.Pivot);
        int right = stage.RightBundles.First(rightBundle);
        while (right >= 0 && format.Guesses.Get(stage.Right.Unit(right) + 1, stage.Pivot) != guess)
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
    private bool NextGuesses(Stage stage)
    {
        foreach (int slot in stage.Newcomers.Span)
        {
            int guess = format.Guesses.Get(unit.Key, slot) + 1;
            bool wraps = guess == stage.Alphabets[slot].Guesses.Length;
            format.Guesses.Set(unit.Key, slot, wraps ? 0 : guess);
            if (!wraps)
            {
                return true;
            }
        }

        return false;
    }
}
