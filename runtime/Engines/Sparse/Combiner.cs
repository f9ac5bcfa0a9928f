using System.Runtime.CompilerServices;
using TreeDp.Api;
using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// The transitions on packed states: joins a unit of each input, settles the edges, and forgets the pivot.
/// </summary>
internal sealed unsafe class Combiner(
    Job job,
    Format format,
    Unit unit,
    CostLimits limits,
    Candidates candidates,
    Meter meter)
{
    private const int BatchRows = 256;
    private readonly Rules rules = job.Rules;
    private readonly TallyCache tallies = new(job.Rules.Tallies);
    private readonly Packing counters = format.Counters;
    private readonly int recordWords = 1 + format.PartitionWords;
    private readonly int groupWords = format.GroupWords;
    private readonly ulong* key = job.Heap.Allocate<ulong>(format.GroupWords);
    private readonly ulong* batch = job.Heap.Allocate<ulong>(2 * BatchRows * (1 + format.PartitionWords));
    private readonly Buffer<Gain> gains = new(job.Heap);
    private readonly Buffer<Link> links = new(job.Heap);
    private readonly Buffer<Exit> exits = new(job.Heap);
    private readonly Buffer<Departure> departures = new(job.Heap);
    private ulong cost;
    private int tally;

    /// <summary>Offers the candidates all that these groups give under one guess of the pivot.</summary>
    [MethodImpl(Jit.Hot)]
    public void Combine(Stage stage, int guess, Extent lefts, Extent rights)
    {
        unit.Choose(stage, stage.Pivot, guess);
        int ways = 1;
        foreach (var edge in stage.Edges.Span)
        {
            ways *= rules.RuleOf(edge.Arc).Branching;
        }

        for (int moves = 0; moves < ways; moves++)
        {
            if (!ChooseMoves(stage, guess, moves))
            {
                continue;
            }

            int choice = guess + (moves * (int)stage.PivotCosts.Count);
            for (int l = lefts.First; l < lefts.End; l++)
            {
                meter.Spend((long)Meter.Group * rights.Count);
                ulong* left = stage.Left.Group(l);
                for (int r = rights.First; r < rights.End; r++)
                {
                    ulong* right = stage.Right.Group(r);
                    if ((limits.OfUnit == ulong.MaxValue || CanAfford(stage, left, right, limits.OfUnit))
                        && AddCounters(stage, left + 1, right + 1)
                        && (rules.Tracks == 0 || ListExits(stage, left + 1, right + 1))
                        && Forget(stage)
                        && candidates.Group(key, out ulong limit) is >= 0 and int group)
                    {
                        CombineRows(stage, group, limit, *(Extent*)left, *(Extent*)right, choice);
                    }
                }
            }
        }
    }

    /// <summary>Sums up the moves with this number; false if an edge has no such move.</summary>
    [MethodImpl(Jit.Inline)]
    private bool ChooseMoves(Stage stage, int guess, int number)
    {
        gains.Count = 0;
        links.Count = 0;
        cost = stage.PivotCosts[guess];
        tally = 0;
        foreach (var edge in stage.Edges.Span)
        {
            var rule = rules.RuleOf(edge.Arc);
            var moves = rule.Moves(guess, unit.Guesses[edge.To]);
            (number, int digit) = number == 0 ? (0, 0) : Math.DivRem(number, rule.Branching);
            if (digit >= moves.Length || (tally = tallies.Add(tally, moves[digit].Tally)) < 0)
            {
                return false;
            }

            ref readonly var move = ref moves[digit];
            cost = Objective.Add(cost, job.Objective.CostOfEdge(edge.Arc, move.Sets));
            if (move.GainX != 0)
            {
                gains.Add(new(edge.From, move.GainX));
            }

            if (move.GainY != 0)
            {
                gains.Add(new(edge.To, move.GainY));
            }

            for (ulong tracks = move.Links; tracks != 0; tracks &= tracks - 1)
            {
                links.Add(unit.LinkOf(tracks, edge.From, edge.To));
            }
        }

        return true;
    }

    /// <summary>
    /// Whether the cheapest rows of two groups are within a limit. Under a bound, a group's rows are sorted by cost.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private bool CanAfford(Stage stage, ulong* left, ulong* right, ulong limit) =>
        *stage.Left.Row(((Extent*)left)->First) + *stage.Right.Row(((Extent*)right)->First) + cost <= limit;

    [MethodImpl(Jit.Inline)]
    private bool AddCounters(Stage stage, ulong* left, ulong* right)
    {
        for (int i = Format.CounterWord; i < groupWords; i++)
        {
            key[i] = left[i] | right[i];
        }

        ulong* values = key + Format.CounterWord;
        foreach (int slot in stage.Counting.Span)
        {
            int sum = unit.Chosen[slot]
                .Counters.Add(
                    counters.Get(left + Format.CounterWord, slot),
                    counters.Get(right + Format.CounterWord, slot));
            if (sum < 0)
            {
                return false;
            }

            counters.Set(values, slot, sum);
        }

        foreach (var (slot, gain) in gains.Span)
        {
            int sum = unit.Chosen[slot].Counters.Add(counters.Get(values, slot), gain);
            if (sum < 0)
            {
                return false;
            }

            counters.Set(values, slot, sum);
        }

        int total = tallies.Add((int)left[Format.TallyWord], (int)right[Format.TallyWord]);
        total = total < 0 ? total : tallies.Add(total, tally);
        key[Format.TallyWord] = (ulong)total;
        key[Format.DoneWord] = 0;
        return total >= 0;
    }

    /// <summary>
    /// Lists the slots that leave their blocks: the pivot if it is forgotten, and those that have just been sealed.
    /// A connected set is complete when its last slot leaves, and then nothing more may be in it.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private bool ListExits(Stage stage, ulong* left, ulong* right)
    {
        exits.Clear();
        ulong before = unit.Inhabited | unit.Tracks[stage.Pivot];
        ulong after = stage.Step.Forgets ? unit.Inhabited : before;
        if (rules.Seals)
        {
            (before, after) = ListSealed(stage, left, right);
        }
        else if (stage.Step.Forgets)
        {
            AddExits(stage.Pivot, unit.Tracks[stage.Pivot], after);
        }

        ulong done = left[Format.DoneWord] | right[Format.DoneWord];
        key[Format.DoneWord] = done | (before & ~after & rules.Connected);
        return (left[Format.DoneWord] & right[Format.DoneWord]) == 0 && (done & before) == 0;
    }

    /// <summary>The tracks that have an open slot before and after this step.</summary>
    [MethodImpl(Jit.Hot)]
    private (ulong Before, ulong After) ListSealed(Stage stage, ulong* left, ulong* right)
    {
        ulong before = 0,
            after = 0;
        departures.Clear();
        for (int i = -1; i < stage.Scope.Count; i++)
        {
            int slot = i < 0 ? stage.Pivot : stage.Scope[i];
            ulong open = unit.Tracks[slot],
                staying = i < 0 && stage.Step.Forgets ? 0 : open;
            if (open != 0 && unit.Chosen[slot].Sealed is { } seals)
            {
                int value = counters.Get(key + Format.CounterWord, slot);
                open &=
                    ~seals[counters.Get(left + Format.CounterWord, slot)]
                    & ~seals[counters.Get(right + Format.CounterWord, slot)]
                    & ~(unit.Chosen[slot].Untouched?[value] ?? 0);
                staying &= unit.Chosen[slot].OpenTracks(value);
            }

            before = before | open;
            after = after | staying;
            if ((open & ~staying) != 0)
            {
                departures.Add(new(slot, open & ~staying));
            }
        }

        // Exits are applied from the last listed to the first, so only the first of a track can close it.
        ulong remaining = after;
        foreach (var (slot, tracks) in departures.Span)
        {
            AddExits(slot, tracks, remaining);
            remaining |= tracks;
        }

        return (before, after);
    }

    [MethodImpl(Jit.Inline)]
    private void AddExits(int slot, ulong tracks, ulong remaining)
    {
        for (; tracks != 0; tracks &= tracks - 1)
        {
            exits.Add(
                new(
                    format.OffsetOf(tracks),
                    slot,
                    MayClose: (tracks & ~(tracks - 1) & remaining & rules.Connected) == 0));
        }
    }

    [MethodImpl(Jit.Inline)]
    private bool Forget(Stage stage)
    {
        if (!stage.Step.Forgets)
        {
            return true;
        }

        int verdict = unit.Chosen[stage.Pivot].Counters.Verdict(counters.Get(key + Format.CounterWord, stage.Pivot));
        int total = verdict < 0 ? verdict : tallies.Add((int)key[Format.TallyWord], verdict);
        counters.Set(key + Format.CounterWord, stage.Pivot, 0);
        key[Format.TallyWord] = (ulong)total;
        if (stage.Step.Pivot == rules.Apex && total >= 0)
        {
            key[Format.TallyWord] = key[Format.DoneWord] = 0;
            return rules.Tallies.Accept(total);
        }

        return total >= 0;
    }

    [MethodImpl(Jit.Hot)]
    private void CombineRows(Stage stage, int group, ulong limit, Extent lefts, Extent rights, int choice)
    {
        if (rules.Tracks == 0)
        {
            ulong total = Objective.Add(
                Objective.Add(*stage.Left.Row(lefts.First), *stage.Right.Row(rights.First)),
                cost);
            if (total <= limit)
            {
                candidates.Offer(
                    stage,
                    candidates.OnlyRow(group),
                    group,
                    null,
                    total,
                    new(lefts.First, rights.First, choice));
            }

            return;
        }

        // The side with more rows is swept, once for each row of the other.
        bool sweepsLeft = lefts.Count >= rights.Count;
        ref readonly var swept = ref sweepsLeft ? ref stage.Left : ref stage.Right;
        ref readonly var other = ref sweepsLeft ? ref stage.Right : ref stage.Left;
        var (many, few) = sweepsLeft ? (lefts, rights) : (rights, lefts);
        for (int first = many.First; first < many.End; first += BatchRows)
        {
            int count = Math.Min(BatchRows, many.End - first);
            for (int single = few.First; single < few.End; single++)
            {
                meter.Spend(Meter.Row * count);
                ulong* keys = Transform(swept.Row(first), swept.RowWords, count, other.Row(single), group);
                ulong paid = Objective.Add(*other.Row(single), cost);
                for (int i = 0; i < count; i++, keys += recordWords)
                {
                    if (*keys != Partitions.Dead
                        && Objective.Add(*swept.Row(first + i), paid) is var total
                        && total <= limit)
                    {
                        var derivation = sweepsLeft
                            ? new Derivation(first + i, single, choice)
                            : new(single, first + i, choice);
                        candidates.Offer(
                            stage,
                            candidates.Row(keys),
                            group,
                            batch + (i * recordWords) + 1,
                            total,
                            derivation);
                    }
                }
            }
        }
    }

    /// <summary>
    /// Leaves the new partitions in the batch, and returns their keys: the group, and what the promised links make of
    /// them.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private ulong* Transform(ulong* rows, int rowWords, int count, ulong* other, int group)
    {
        for (int i = 0; i < count; i++)
        {
            batch[i * recordWords] = (ulong)group;
            Words.Copy(rows + ((long)i * rowWords) + 1, batch + (i * recordWords) + 1, recordWords - 1);
        }

        var partitions = new Partitions(batch, count, recordWords, format.TrackBytes);
        for (ulong tracks = rules.Tracks; tracks != 0; tracks &= tracks - 1)
        {
            partitions.Join(
                (byte*)(other + 1),
                format.OffsetOf(tracks),
                acyclic: (tracks & ~(tracks - 1) & rules.Forests) != 0);
        }

        foreach (var link in links.Span)
        {
            partitions.Apply(link);
        }

        for (long i = exits.Count - 1; i >= 0; i--)
        {
            partitions.Apply(exits[i]);
        }

        if (unit.Promised.Count == 0)
        {
            return batch;
        }

        ulong* keys = batch + (BatchRows * recordWords);
        Words.Copy(batch, keys, count * recordWords);
        foreach (var link in unit.Promised.Span)
        {
            new Partitions(keys, count, recordWords, format.TrackBytes).Apply(link);
        }

        return keys;
    }

    private readonly record struct Gain(int Slot, int Value);

    private readonly record struct Departure(int Slot, ulong Tracks);
}
