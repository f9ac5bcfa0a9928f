using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning.Bounds;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// The <see cref="CompletionBounds"/> of the unit that a thread is filling: the most that its rows may cost.
/// </summary>
internal sealed unsafe class CostLimits(Rules rules, StateLayout layout, Unit unit, WorkMeter meter, Heap heap)
{
    private const int NanosecondsPerStar = 4;
    private const int NanosecondsPerSpoke = 4;
    private readonly int labels = rules.MostLabels;
    private readonly int words = layout.Guesses.Words;
    private readonly Buffer<double> costs = new(heap);
    private readonly Buffer<Outcome> outcomes = new(heap);

    /// <summary>
    /// For each star, the bits of a unit's key that it reads. It is worked out again only if one of them changes.
    /// </summary>
    private readonly Buffer<ulong> reads = new(heap);
    private readonly ulong* previous = heap.Allocate<ulong>(layout.Guesses.Words);
    private bool isFirst;
    private int firstInside;
    private double funds;
    private ulong mostCost;

    /// <summary>The limit for the best counters that the unit can have.</summary>
    public ulong OfUnit { get; private set; }

    /// <summary>Turns to a new step.</summary>
    [MethodImpl(Jit.Hot)]
    public void Start(CompletionBounds bounds)
    {
        int stars = (int)bounds.Stars.Count;
        isFirst = true;
        mostCost = bounds.MostCost;
        firstInside = 0;
        costs.Resize((long)stars * labels);
        outcomes.Resize(stars);
        Words.Clear(reads.Resize(stars * words), stars * words);
        for (int i = 0; i < stars; i++)
        {
            var (_, slot, spokes, _) = bounds.Stars[i];
            firstInside += slot < 0 ? 1 : 0;
            for (int spoke = slot < 0 ? spokes.First : spokes.First - 1; spoke < spokes.End; spoke++)
            {
                layout.Guesses.Set(
                    reads.Items + (i * words),
                    spoke < spokes.First ? slot : bounds.Spokes[spoke].Slot,
                    -1);
            }
        }
    }

    /// <summary>Turns to a new unit; false if no row of it will do.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Open(PreparedStep stage)
    {
        var bounds = stage.CompletionBounds;
        meter.Spend((NanosecondsPerStar * outcomes.Count) + (NanosecondsPerSpoke * bounds.Spokes.Count));
        double outside = 0,
            inside = 0;
        for (int i = 0; i < outcomes.Count; i++)
        {
            ulong changed = 0;
            for (int word = 0; word < words; word++)
            {
                changed |= (unit.Key[word] ^ previous[word]) & reads[(i * words) + word];
            }

            if (changed != 0 || isFirst)
            {
                outcomes[i] = Evaluate(stage, i);
            }

            (outside, inside) =
                i < firstInside ? (outside + outcomes[i].Least, inside) : (outside, inside + outcomes[i].Least);
        }

        Words.Copy(unit.Key, previous, words);
        isFirst = false;
        funds = bounds.Funds - outside;
        OfUnit = Round(funds - inside);
        return funds >= inside;
    }

    /// <summary>The most that a row of a group may cost; false if no row will do.</summary>
    [MethodImpl(Jit.Hot)]
    public bool TryGroup(ulong* key, out ulong limit)
    {
        double left = funds;
        foreach (var (_, slot, first) in outcomes.Span[firstInside..])
        {
            left -= costs[first + layout.Counters.Get(key + StateLayout.CounterWord, slot)];
        }

        limit = Math.Min(Round(left), mostCost);
        return left >= 0;
    }

    private static ulong Round(double limit) =>
        limit > long.MaxValue ? ulong.MaxValue : (ulong)double.ConvertToIntegerNative<long>(limit);

    [MethodImpl(Jit.Hot)]
    private Outcome Evaluate(PreparedStep stage, int index)
    {
        var bounds = stage.CompletionBounds;
        var star = bounds.Stars[index];
        Debug.Assert((index + 1L) * labels <= costs.Count, "The costs were sized for this step.");
        var ofLabels = new Span<double>(costs.Items + ((long)index * labels), labels);
        Words.Copy((ulong*)bounds.CostsOf(index), (ulong*)costs.Items + ((long)index * labels), labels);
        if (star.Spokes.Count > 0)
        {
            PassSpokes(bounds.Relaxation!, bounds.Spokes.Span.Slice(star.Spokes.First, star.Spokes.Count), ofLabels);
        }

        if (star.Slot < 0)
        {
            return new(bounds.Relaxation!.Cheapest(star.Vertex, ofLabels) - star.Least, -1, 0);
        }

        var guess = unit.Chosen[star.Slot];
        double least = Relaxation.Impossible;
        foreach (double cost in ofLabels.Slice(guess.FirstLabel, guess.Counters.Count))
        {
            least = double.MinNative(least, cost);
        }

        return new(least, star.Slot, (index * labels) + guess.FirstLabel);
    }

    [MethodImpl(Jit.Inline)]
    private void PassSpokes(Relaxation relaxation, ReadOnlySpan<Spoke> spokes, Span<double> ofLabels)
    {
        double prices = 0;
        foreach (var (arc, slot, idleGuesses) in spokes)
        {
            int guess = unit.Guesses[slot];
            if (((idleGuesses >> guess) & 1) != 0)
            {
                prices += relaxation.PricesOf(arc)[guess];
            }
            else
            {
                relaxation.Pass(arc, ofLabels, guess);
            }
        }

        foreach (ref double cost in ofLabels)
        {
            cost += prices;
        }
    }

    /// <summary>What a star costs at least and, if it has a slot, where the costs of its counters start.</summary>
    private readonly record struct Outcome(double Least, int Slot, int FirstCost);
}
