using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// Drops a row if another costs no more, and differs only in a state of the general sentence that covers the row's.
/// </summary>
internal sealed unsafe class SentenceDominance(SentenceTracker sentence, StateLayout layout, WorkMeter meter, Heap heap)
{
    /// <summary>The search for a better row ends after this many misses more than it has earned by hits.</summary>
    private const int FirstPatience = 256, PatiencePerHit = 32;

    private const int WorkPerComparison = 10;

    private readonly KeySet classes = new(heap, layout.GroupWords + layout.PartitionWords);
    private readonly ulong* key = heap.Allocate<ulong>(layout.GroupWords + layout.PartitionWords);

    /// <summary>For each class of rows that differ in nothing else, its last rival.</summary>
    private readonly Buffer<int> latest = new(heap);

    private readonly Buffer<Rival> rivals = new(heap);

    /// <summary>Moves the rows that are not dominated to the front, and returns their number.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public int Filter(Span<RankedRow> rows, KeySet groups, KeySet keys)
    {
        RankedRow.Sort(rows, meter);
        classes.Clear();
        latest.Clear();
        rivals.Clear();
        long patience = FirstPatience;
        foreach (var row in rows)
        {
            int kind = ClassOf(row, groups, keys);
            ulong state = groups[row.Group][layout.SentenceWord];
            bool isDominated = patience > 0 && Meet(kind, row.Cost, state, ref patience);
            patience += isDominated ? PatiencePerHit : -1;
            if (!isDominated)
            {
                rivals.Add(new(row, state, latest[kind]));
                latest[kind] = (int)rivals.Count - 1;
            }
        }

        int count = 0;
        foreach (var rival in rivals.Span)
        {
            rows[count] = rival.Row;
            count += rival.IsBeaten ? 0 : 1;
        }

        return count;
    }

    private int ClassOf(RankedRow row, KeySet groups, KeySet keys)
    {
        Debug.Assert(layout.SentenceWord < layout.GroupWords, "The partitions follow the sentence's word.");
        Words.Copy(groups[row.Group], key, layout.GroupWords);
        key[layout.SentenceWord] = 0;
        if (layout.PartitionWords > 0)
        {
            Words.Copy(keys[row.Index] + 1, key + layout.GroupWords, layout.PartitionWords);
        }

        int kind = classes.Add(key);
        if (kind == latest.Count)
        {
            latest.Add(-1);
        }

        return kind;
    }

    /// <summary>Whether a rival dominates a row. Those that cost as much may lose to it instead.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    private bool Meet(int kind, ulong cost, ulong state, ref long patience)
    {
        for (ref int link = ref latest[kind]; link >= 0;)
        {
            meter.Spend(WorkPerComparison);
            ref var rival = ref rivals[link];
            if (sentence.Covers(rival.State, state))
            {
                return true;
            }

            if (rival.Row.Cost == cost && sentence.Covers(state, rival.State))
            {
                rival.IsBeaten = true;
                patience += PatiencePerHit;
                link = rival.Earlier;
            }
            else
            {
                link = ref rival.Earlier;
            }
        }

        return false;
    }

    private struct Rival(RankedRow row, ulong state, int earlier)
    {
        public readonly RankedRow Row = row;
        public readonly ulong State = state;

        /// <summary>The rival of its class before it that is not beaten, or -1.</summary>
        public int Earlier = earlier;

        public bool IsBeaten;
    }
}
