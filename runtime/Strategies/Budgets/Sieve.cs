using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Strategies.Budgets;

/// <summary>Collects the entries of one node, and keeps those that an optimal model may need.</summary>
internal sealed unsafe class Sieve(Budget[] budgets, SpentVector vector, Heap heap)
{
    /// <summary>With more entries than this waiting, those that spend the same are merged at once.</summary>
    private const int MostWaiting = 1 << 16;

    private readonly ulong[] least = new ulong[budgets.Length];
    private readonly ulong[] most = new ulong[budgets.Length];
    private readonly Budget widest = budgets[vector.Widest];
    private Buffer<Entry> waiting = new(heap);
    private Buffer<Entry> spare = new(heap);
    private readonly Buffer<int> counts = new(heap);
    private readonly Buffer<int> nextAsCheap = new(heap);
    private long mergeAt = MostWaiting;

    /// <summary>Says how little and how much the rest of a model can spend of a budget.</summary>
    [MethodImpl(Jit.Inline)]
    public void SetRest(int budget, ulong leastRest, ulong mostRest)
    {
        var limits = budgets[budget];
        least[budget] = limits.Ceiling < leastRest ? ulong.MaxValue : limits.Floor - Math.Min(limits.Floor, mostRest);
        most[budget] = limits.Ceiling - Math.Min(limits.Ceiling, leastRest);
    }

    /// <summary>Takes the sum of one entry with each of a list, if its priced cost is within a limit.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public void Offer(in Entry one, ReadOnlySpan<Entry> list, long limit)
    {
        var next = waiting.Append(list.Length);
        foreach (ref readonly var other in list)
        {
            *next = one + other;
            next += next->Priced <= limit && CanKeepTo(next->Spent) ? 1 : 0;
        }

        waiting.Count = next - waiting.Items;
        if (waiting.Count > mergeAt)
        {
            SortAndMerge();
            mergeAt = MostWaiting + (2 * waiting.Count);
        }
    }

    /// <summary>Appends the entries that are kept, in the order of what they spend, and starts afresh.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public void MoveTo(Buffer<Entry> kept)
    {
        SortAndMerge();
        for (int first = 0, end; first < waiting.Count; first = end)
        {
            ulong others = OthersOf(waiting[first]);
            for (end = first + 1; end < waiting.Count && OthersOf(waiting[end]) == others;)
            {
                end++;
            }

            KeepUndominated(waiting.Span[first..end], kept);
        }

        waiting.Clear();
        mergeAt = MostWaiting;
    }

    [MethodImpl(Jit.Inline)]
    private ulong OthersOf(in Entry entry) => entry.Spent - vector.Get(entry.Spent, vector.Widest);

    [MethodImpl(Jit.Inline)]
    private bool CanKeepTo(ulong word)
    {
        bool can = true;
        for (int b = 0; b < least.Length; b++)
        {
            ulong spent = vector.Get(word, b);
            can &= spent >= least[b] & spent <= most[b];
        }

        return can;
    }

    /// <summary>
    /// An entry is needless between two that cost no more and are no further apart than the budget's floor and
    /// ceiling: whatever completes it completes one of them. Without a floor, the one below is enough, and the reverse.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private void KeepUndominated(Span<Entry> sorted, Buffer<Entry> kept)
    {
        int* above = FindNextAsCheap(sorted);
        int* below = counts.Resize(sorted.Length);
        int depth = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            int lower = depth;
            while (lower > 0 && sorted[below[lower - 1]].Cost > sorted[i].Cost)
            {
                lower--;
            }

            bool isNeedless = (lower > 0, above[i] < sorted.Length) switch
            {
                (true, _) when widest.Floor == 0 => true,
                (_, true) when widest.Ceiling == Costs.Saturated => true,
                (true, true) => sorted[above[i]].Spent - sorted[below[lower - 1]].Spent
                    <= widest.Ceiling - widest.Floor + 1,
                _ => false,
            };
            if (!isNeedless)
            {
                below[lower] = i;
                depth = lower + 1;
                kept.Add(sorted[i]);
            }
        }
    }

    /// <summary>For each entry, the next that costs no more; the length if there is none.</summary>
    [MethodImpl(Jit.Inline)]
    private int* FindNextAsCheap(Span<Entry> sorted)
    {
        int* next = nextAsCheap.Resize(sorted.Length);
        for (int i = sorted.Length - 1; i >= 0; i--)
        {
            next[i] = i + 1;
            while (next[i] < sorted.Length && sorted[next[i]].Cost > sorted[i].Cost)
            {
                next[i] = next[next[i]];
            }
        }

        return next;
    }

    /// <summary>Sorts by what is spent, and keeps the cheapest of those that spend the same.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    private void SortAndMerge()
    {
        ulong lowest = ulong.MaxValue;
        ulong highest = 0;
        bool isSorted = true;
        foreach (ref var entry in waiting.Span)
        {
            isSorted &= entry.Spent >= highest;
            lowest = Math.Min(lowest, entry.Spent);
            highest = Math.Max(highest, entry.Spent);
        }

        int bits = Math.Clamp(int.Log2((int)waiting.Count) + 1, 4, 14);
        for (int shift = 0; !isSorted && shift < 64 && (highest - lowest) >> shift != 0; shift += bits)
        {
            SortByDigit(
                lowest,
                shift,
                (int)Math.Min(1UL << bits, ((highest - lowest) >> shift) + 1),
                (1UL << bits) - 1);
        }

        int count = 0;
        foreach (var entry in waiting.Span)
        {
            bool isNew = count == 0 || waiting[count - 1].Spent != entry.Spent;
            if (isNew || entry.Cost < waiting[count - 1].Cost)
            {
                count += isNew ? 1 : 0;
                waiting[count - 1] = entry;
            }
        }

        waiting.Count = count;
    }

    [MethodImpl(Jit.Inline)]
    private void SortByDigit(ulong lowest, int shift, int digits, ulong mask)
    {
        int* places = counts.Resize(digits + 1);
        new Span<int>(places, digits + 1).Clear();
        foreach (ref var entry in waiting.Span)
        {
            places[(((entry.Spent - lowest) >> shift) & mask) + 1]++;
        }

        for (int digit = 1; digit < digits; digit++)
        {
            places[digit] += places[digit - 1];
        }

        Debug.Assert(digits > 0 && (ulong)digits - 1 <= mask, "Each digit has a place.");
        var sorted = spare.Resize(waiting.Count);
        foreach (ref var entry in waiting.Span)
        {
            sorted[places[((entry.Spent - lowest) >> shift) & mask]++] = entry;
        }

        (waiting, spare) = (spare, waiting);
    }
}
