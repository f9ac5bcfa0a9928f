using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Algebra;
using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// The transitions on packed states: joins a unit of each input, settles the edges, and forgets the pivot.
/// </summary>
internal sealed unsafe class Combiner<TAlgebra>(
    Rules rules,
    TAlgebra algebra,
    StateLayout layout,
    Unit unit,
    CostLimits limits,
    Spending? spending,
    SentenceTracker? sentence,
    Candidates<TAlgebra> candidates,
    WorkMeter meter,
    Heap heap)
    where TAlgebra : struct, IAlgebra
{
    private readonly bool hasTracks = !rules.Tracks.IsEmpty;
    private readonly Linker linker = new(rules, layout, unit, heap);
    private readonly TallyCache tallies = new(rules.Tallies);
    private readonly Packing counters = layout.Counters;
    private readonly int recordWords = 1 + layout.PartitionWords;
    private readonly int spentWord = layout.SpentWord;
    private readonly ulong* key = heap.Allocate<ulong>(layout.GroupWords);

    private readonly Buffer<Gain> gains = new(heap);
    private readonly Buffer<ulong> pivotWeights = new(heap);

    /// <summary>The weight of the guess and the moves at hand.</summary>
    private ulong weight;
    private int tally;

    /// <summary>Turns to a new step. A vertex is weighed when it is forgotten, so a join never divides.</summary>
    [MethodImpl(Jit.Hot)]
    public void Start(PreparedStep stage)
    {
        sentence?.Start(stage);
        pivotWeights.Clear();
        foreach (var guess in stage.Alphabets[stage.Pivot].Guesses)
        {
            pivotWeights.Add(stage.Step.Forgets ? algebra.OfVertex(stage.Step.Pivot, guess) : TAlgebra.One);
        }
    }

    /// <summary>Offers the candidates all that these groups give under one guess of the pivot.</summary>
    [MethodImpl(Jit.Hot)]
    public void Combine(PreparedStep stage, int guess, Extent lefts, Extent rights)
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

            Debug.Assert((moves + 1L) * pivotWeights.Count <= int.MaxValue, "A guess and its moves fit one number.");
            int choice = guess + (moves * (int)pivotWeights.Count);
            for (int l = lefts.First; l < lefts.End; l++)
            {
                meter.Spend((long)WorkMeter.Group * rights.Count);
                ulong* left = stage.Left.Group(l);
                for (int r = rights.First; r < rights.End; r++)
                {
                    ulong* right = stage.Right.Group(r);
                    if ((limits.OfUnit == ulong.MaxValue || CanAfford(stage, left, right, limits.OfUnit))
                        && AddCounters(stage, left + 1, right + 1)
                        && (!hasTracks || linker.ListExits(stage, left + 1, right + 1, key))
                        && Forget(stage)
                        && sentence?.Join(left + 1, right + 1, key) != false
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
    private bool ChooseMoves(PreparedStep stage, int guess, int number)
    {
        gains.Count = 0;
        weight = pivotWeights[guess];
        tally = 0;
        spending?.Choose(stage.Step, unit.Chosen[stage.Pivot]);
        sentence?.Clear();
        linker.Start(stage);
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
            weight = TAlgebra.Times(weight, algebra.OfEdge(edge.Arc, move.Sets));
            spending?.Choose(edge.Arc, move.Sets);
            sentence?.Add(move.Sets);
            linker.Add(edge, move);
            if (move.GainX != 0)
            {
                gains.Add(new(edge.From, move.GainX));
            }

            if (move.GainY != 0)
            {
                gains.Add(new(edge.To, move.GainY));
            }
        }

        return !TAlgebra.IsZero(weight) && sentence?.Choose(unit.Chosen) != false;
    }

    /// <summary>
    /// Whether the cheapest rows of two groups are within a limit. Under a bound, a group's rows are sorted by cost.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private bool CanAfford(PreparedStep stage, ulong* left, ulong* right, ulong limit) =>
        *stage.Left.Row(((Extent*)left)->First) + *stage.Right.Row(((Extent*)right)->First) + weight <= limit;

    [MethodImpl(Jit.Inline)]
    private bool AddCounters(PreparedStep stage, ulong* left, ulong* right)
    {
        for (int i = StateLayout.CounterWord; i < spentWord; i++)
        {
            key[i] = left[i] | right[i];
        }

        ulong* values = key + StateLayout.CounterWord;
        foreach (int slot in stage.Counting.Span)
        {
            int sum = unit.Chosen[slot]
                .Counters.Add(
                    counters.Get(left + StateLayout.CounterWord, slot),
                    counters.Get(right + StateLayout.CounterWord, slot));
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

        int total = tallies.Add((int)left[StateLayout.TallyWord], (int)right[StateLayout.TallyWord]);
        total = total < 0 ? total : tallies.Add(total, tally);
        key[StateLayout.TallyWord] = (ulong)total;
        key[StateLayout.DoneWord] = 0;
        return total >= 0
            && spending?.Add(stage.Index, left + spentWord, right + spentWord, key + spentWord) != false;
    }

    [MethodImpl(Jit.Inline)]
    private bool Forget(PreparedStep stage)
    {
        if (!stage.Step.Forgets)
        {
            return true;
        }

        int verdict = unit.Chosen[stage.Pivot]
            .Counters.Verdict(counters.Get(key + StateLayout.CounterWord, stage.Pivot));
        int total = verdict < 0 ? verdict : tallies.Add((int)key[StateLayout.TallyWord], verdict);
        counters.Set(key + StateLayout.CounterWord, stage.Pivot, 0);
        key[StateLayout.TallyWord] = (ulong)total;
        if (stage.Step.Pivot == rules.Apex && total >= 0)
        {
            key[StateLayout.TallyWord] = key[StateLayout.DoneWord] = 0;
            return rules.Tallies.Accept(total);
        }

        return total >= 0;
    }

    [MethodImpl(Jit.Hot)]
    private void CombineRows(PreparedStep stage, int group, ulong limit, Extent lefts, Extent rights, int choice)
    {
        if (!hasTracks)
        {
            ulong total = TAlgebra.Times(
                TAlgebra.Times(*stage.Left.Row(lefts.First), *stage.Right.Row(rights.First)),
                weight);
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
        for (int first = many.First; first < many.End; first += Linker.BatchRows)
        {
            int count = Math.Min(Linker.BatchRows, many.End - first);
            for (int single = few.First; single < few.End; single++)
            {
                meter.Spend(WorkMeter.Row * count);
                ulong* keys = linker.Transform(swept.Row(first), swept.RowWords, count, other.Row(single), group);
                ulong paid = TAlgebra.Times(*other.Row(single), weight);
                for (int i = 0; i < count; i++, keys += recordWords)
                {
                    if (*keys != Partitions.Dead
                        && TAlgebra.Times(*swept.Row(first + i), paid) is var total
                        && total <= limit)
                    {
                        var derivation = sweepsLeft
                            ? new Derivation(first + i, single, choice)
                            : new(single, first + i, choice);
                        candidates.Offer(stage, candidates.Row(keys), group, linker.TracksOf(i), total, derivation);
                    }
                }
            }
        }
    }

    private readonly record struct Gain(int Slot, int Value);
}
