using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>What one choice of a step does to the tracks: the links that it makes, and the slots that leave.</summary>
internal sealed unsafe class Linker(Rules rules, StateLayout layout, Unit unit, Heap heap)
{
    /// <summary>The most rows that are transformed at once.</summary>
    public const int BatchRows = 256;

    private readonly Tracks tracks = rules.Tracks;
    private readonly Packing counters = layout.Counters;
    private readonly int recordWords = 1 + layout.PartitionWords;
    private readonly ulong* batch = heap.Allocate<ulong>(2 * BatchRows * (1 + layout.PartitionWords));
    private readonly Buffer<Link> links = new(heap);
    private readonly Buffer<Link> arcs = new(heap);
    private readonly Buffer<Exit> exits = new(heap);
    private readonly Buffer<Exit> directedExits = new(heap);
    private readonly Buffer<Departure> departures = new(heap);

    /// <summary>The new tracks of a row of the last batch.</summary>
    [MethodImpl(Jit.Inline)]
    public ulong* TracksOf(int row) => batch + (row * recordWords) + 1;

    /// <summary>Starts a choice. A source is linked to the ground in each step that it may enter in.</summary>
    [MethodImpl(Jit.Inline)]
    public void Start(PreparedStep stage)
    {
        links.Clear();
        arcs.Clear();
        if (tracks.Grounded != 0)
        {
            Add(unit.Chosen[stage.Pivot].Grounds, layout.Ground, stage.Pivot);
            foreach (int slot in stage.Newcomers.Span)
            {
                Add(unit.Chosen[slot].Grounds, layout.Ground, slot);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Add(in SlotEdge edge, in Move move)
    {
        if ((move.Links | move.BackLinks) != 0)
        {
            Add(move.Links, edge.From, edge.To);
            Add(move.BackLinks, edge.To, edge.From);
        }
    }

    /// <summary>
    /// Lists the slots that leave their blocks: the pivot if it is forgotten, and those that have just been sealed.
    /// A connected set is complete when its last slot leaves, and then nothing more may be in it.
    /// </summary>
    /// <returns>False if the groups with these keys cannot be joined.</returns>
    [MethodImpl(Jit.Inline)]
    public bool ListExits(PreparedStep stage, ulong* left, ulong* right, ulong* key)
    {
        exits.Clear();
        directedExits.Clear();
        ulong before = unit.Inhabited | unit.Tracks[stage.Pivot];
        ulong after = stage.Step.Forgets ? unit.Inhabited : before;
        if (rules.Seals)
        {
            (before, after) = ListSealed(stage, left, right, key);
        }
        else if (stage.Step.Forgets)
        {
            AddExits(stage.Pivot, unit.Tracks[stage.Pivot], after);
        }

        ulong done = left[StateLayout.DoneWord] | right[StateLayout.DoneWord];
        key[StateLayout.DoneWord] = done | (before & ~after & tracks.Connected);
        return (left[StateLayout.DoneWord] & right[StateLayout.DoneWord]) == 0 && (done & before) == 0;
    }

    /// <summary>Joins rows with one other row, and applies the choice.</summary>
    /// <returns>The key of each result: the group, and what the promised links make of its tracks.</returns>
    [MethodImpl(Jit.Inline)]
    public ulong* Transform(ulong* rows, int rowWords, int count, ulong* other, int group)
    {
        Debug.Assert(count <= BatchRows && rowWords >= recordWords, "The rows fit the batch.");
        for (int i = 0; i < count; i++)
        {
            batch[i * recordWords] = (ulong)group;
            Words.Copy(rows + ((long)i * rowWords) + 1, TracksOf(i), recordWords - 1);
        }

        var partitions = new Partitions(batch, count, recordWords, layout.TrackBytes);
        for (ulong rest = tracks.Undirected; rest != 0; rest &= rest - 1)
        {
            partitions.Join((byte*)(other + 1), layout.OffsetOf(rest), IsLowestIn(rest, tracks.Forests));
        }

        foreach (var link in links.Span)
        {
            partitions.Apply(link);
        }

        for (long i = exits.Count - 1; i >= 0; i--)
        {
            partitions.Apply(exits[i]);
        }

        if (tracks.Directed != 0)
        {
            FollowArcs(count, (byte*)(other + 1));
        }

        return unit.Promised.Count == 0 ? batch : WithPromises(count);
    }

    [MethodImpl(Jit.Inline)]
    private static bool IsLowestIn(ulong sets, ulong mask) => (sets & ~(sets - 1) & mask) != 0;

    [MethodImpl(Jit.Inline)]
    private ulong* WithPromises(int count)
    {
        ulong* keys = batch + (BatchRows * recordWords);
        Words.Copy(batch, keys, count * recordWords);
        foreach (var link in unit.Promised.Span)
        {
            new Partitions(keys, count, recordWords, layout.TrackBytes).Apply(link);
        }

        return keys;
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void FollowArcs(int count, byte* other)
    {
        for (ulong rest = tracks.Directed; rest != 0; rest &= rest - 1)
        {
            if (layout.MaskBytes == sizeof(ushort))
            {
                Follow<ushort>(rest, count, other);
            }
            else
            {
                Follow<ulong>(rest, count, other);
            }
        }
    }

    private void Follow<TMask>(ulong track, int count, byte* other)
        where TMask : unmanaged, IBinaryInteger<TMask>
    {
        var ancestors = new Ancestors<TMask>(batch, count, recordWords, layout.Slots);
        ancestors.Apply(
            other,
            layout.OffsetOf(track),
            IsLowestIn(track, tracks.Forests),
            arcs.Span,
            directedExits.Span);
    }

    [MethodImpl(Jit.Hot)]
    private void Add(ulong sets, int from, int to)
    {
        for (; sets != 0; sets &= sets - 1)
        {
            (IsLowestIn(sets, tracks.Directed) ? arcs : links).Add(unit.LinkOf(sets, from, to));
        }
    }

    /// <summary>The tracks that have an open slot before and after this step.</summary>
    [MethodImpl(Jit.Hot)]
    private (ulong Before, ulong After) ListSealed(PreparedStep stage, ulong* left, ulong* right, ulong* key)
    {
        ulong before = 0;
        ulong after = 0;
        departures.Clear();
        for (int i = -1; i < stage.Scope.Count; i++)
        {
            int slot = i < 0 ? stage.Pivot : stage.Scope[i];
            ulong open = unit.Tracks[slot];
            ulong staying = i < 0 && stage.Step.Forgets ? 0 : open;
            if (open != 0 && unit.Chosen[slot] is { Sealed: { } seals } guess)
            {
                int value = ValueAt(key, slot);
                open &= ~(seals[ValueAt(left, slot)] | seals[ValueAt(right, slot)] | (guess.Untouched?[value] ?? 0));
                staying &= guess.OpenTracks(value);
            }

            before |= open;
            after |= staying;
            if ((open & ~staying) != 0)
            {
                departures.Add(new(slot, open & ~staying));
            }
        }

        // Exits are applied from the last listed to the first, so only the first of a track can close it.
        ulong remaining = after;
        foreach (var (slot, sets) in departures.Span)
        {
            AddExits(slot, sets, remaining);
            remaining |= sets;
        }

        return (before, after);
    }

    [MethodImpl(Jit.Inline)]
    private int ValueAt(ulong* key, int slot) => counters.Get(key + StateLayout.CounterWord, slot);

    [MethodImpl(Jit.Inline)]
    private void AddExits(int slot, ulong sets, ulong remaining)
    {
        ulong staysOpen = (remaining & tracks.Connected) | tracks.Grounded;
        for (; sets != 0; sets &= sets - 1)
        {
            var exit = new Exit(layout.OffsetOf(sets), slot, MayClose: !IsLowestIn(sets, staysOpen));
            (IsLowestIn(sets, tracks.Directed) ? directedExits : exits).Add(exit);
        }
    }

    private readonly record struct Departure(int Slot, ulong Tracks);
}
