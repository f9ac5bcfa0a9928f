using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Algebra;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// The states of the unit that is being filled. Equal states meet here, and the algebra adds them.
/// </summary>
internal sealed unsafe class Candidates<TAlgebra>(
    StateLayout layout,
    Unit unit,
    CostLimits limits,
    RowSelection selection,
    WorkMeter meter,
    Heap heap)
    where TAlgebra : struct, IAlgebra
{
    private readonly Retention retention = layout.Retention;
    private readonly int countWord = 1 + layout.PartitionWords;
    private readonly KeySet groups = new(heap, layout.GroupWords);
    private readonly KeySet keys = new(heap, 1 + layout.PartitionWords);
    private readonly Buffer<ulong> rows = new(heap);
    private readonly Buffer<Entry> entries = new(heap);
    private readonly Buffer<Offered> history = new(heap);
    private readonly Buffer<RankedRow> alternatives = new(heap);
    private readonly Buffer<Admission> admissions = new(heap);

    private int rowWords;

    [MethodImpl(Jit.Inline)]
    public void Clear(PreparedStep stage)
    {
        rowWords = countWord + (TAlgebra.Counts ? stage.CountWords : 0);
        rows.Count = 0;
        entries.Count = 0;
        history.Count = 0;
        admissions.Count = 0;
        groups.Clear();
        if (layout.PartitionWords > 0)
        {
            keys.Clear();
        }
    }

    /// <summary>The number of a group, and the most that its rows may cost; -1 if it has no future.</summary>
    [MethodImpl(Jit.Inline)]
    public int Group(ulong* key, out ulong limit)
    {
        int group = groups.Add(key);
        if (group == admissions.Count)
        {
            admissions.Add(new(limits.TryGroup(key, out limit), limit, -1));
        }

        limit = admissions[group].Limit;
        return admissions[group].HasFuture ? group : -1;
    }

    [MethodImpl(Jit.Inline)]
    public int Row(ulong* key) => keys.Add(key);

    /// <summary>Without partitions, a group has one row.</summary>
    [MethodImpl(Jit.Inline)]
    public int OnlyRow(int group) =>
        admissions[group].Row >= 0 ? admissions[group].Row : admissions[group].Row = (int)entries.Count;

    /// <summary>Takes one more derivation of a row, which may be the next new one.</summary>
    [MethodImpl(Jit.Inline)]
    public void Offer(PreparedStep stage, int row, int group, ulong* partitions, ulong cost, Derivation derivation)
    {
        if (retention != Retention.Witness || row == entries.Count || cost < rows[(long)row * rowWords])
        {
            Take(stage, row, group, partitions, cost, derivation);
        }
    }

    /// <summary>Writes the unit, if it has any row.</summary>
    [MethodImpl(Jit.Hot)]
    public void WriteTo(TableWriter output, PreparedStep stage)
    {
        if (entries.Count == 0)
        {
            return;
        }

        TableWriter.CheckRoom(Math.Max(output.RowCount + entries.Count, output.Derivations.Count + history.Count));
        var offered = selection.Start((int)entries.Count);
        for (int row = 0; row < offered.Length; row++)
        {
            offered[row] = new(rows[(long)row * rowWords], row, entries[row].Group);
        }

        selection.Choose(stage, groups, keys);
        int firstGroup = output.GroupCount;
        for (int group = 0; group < groups.Count; group++)
        {
            var ranked = selection.Of(group);
            if (ranked.Length > 0)
            {
                Write(output.Groups, new(output.RowCount, ranked.Length), groups[group], layout.GroupWords);
                output.GroupCount++;
                WriteRows(output, ranked);
            }
        }

        Write(output.Units, new(firstGroup, output.GroupCount - firstGroup), unit.Key, layout.Guesses.Words);
    }

    [MethodImpl(Jit.Inline)]
    private static void Write(Buffer<ulong> records, Extent extent, ulong* key, int words)
    {
        ulong* record = records.Append(1 + words);
        *(Extent*)record = extent;
        Words.Copy(key, record + 1, words);
    }

    [MethodImpl(Jit.Hot)]
    private void Take(PreparedStep stage, int row, int group, ulong* partitions, ulong cost, Derivation derivation)
    {
        Debug.Assert(row <= entries.Count, "Rows are numbered in the order of their first offer.");
        bool isNew = row == entries.Count;
        if (isNew)
        {
            entries.Add(new(group, derivation, -1));
            Words.Copy(partitions, rows.Append(rowWords) + 1, countWord - 1);
        }

        ulong* record = rows.Items + ((long)row * rowWords);
        var addition = isNew ? Addition.Replaced : TAlgebra.Plus(ref *record, cost);
        if (addition == Addition.Replaced)
        {
            *record = cost;
            entries[row].Best = derivation;
            Words.Clear(record + countWord, rowWords - countWord);
        }

        if (TAlgebra.Counts && addition != Addition.Ignored)
        {
            meter.Spend(rowWords - countWord);
            BigCounts.AddProduct(
                record + countWord,
                stage.Left.CountOf(derivation.Left),
                stage.Right.CountOf(derivation.Right));
        }

        if (retention == Retention.Everything || (retention == Retention.Ties && addition != Addition.Ignored))
        {
            TableWriter.CheckRoom(history.Count);
            history.Add(new(cost, derivation, entries[row].Latest));
            entries[row].Latest = (int)history.Count - 1;
        }
    }

    [MethodImpl(Jit.Inline)]
    private void WriteRows(TableWriter output, Span<RankedRow> ranked)
    {
        meter.Spend(ranked.Length);
        output.RowCount += ranked.Length;
        foreach (var (_, row, _) in ranked)
        {
            ulong* record = rows.Items + ((long)row * rowWords);
            Words.Copy(record, output.Rows.Append(rowWords), rowWords);
            if (retention == Retention.Witness)
            {
                output.Derivations.Add(entries[row].Best);
                continue;
            }

            output.CountBits = Math.Max(output.CountBits, BigCounts.Bits(record + countWord, rowWords - countWord));
            if (layout.KeepsMany)
            {
                WriteHistory(output, row, *record);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void WriteHistory(TableWriter output, int row, ulong least)
    {
        alternatives.Clear();
        for (int index = entries[row].Latest; index >= 0; index = history[index].Earlier)
        {
            if (retention == Retention.Everything || history[index].Cost == least)
            {
                alternatives.Add(new(history[index].Cost, index));
            }
        }

        RankedRow.Sort(alternatives.Span, meter);
        output.Extents.Add(new((int)output.Derivations.Count, (int)alternatives.Count));
        foreach (var (cost, index, _) in alternatives.Span)
        {
            output.Derivations.Add(history[index].Derivation);
            output.Costs.Add(cost);
        }
    }

    /// <param name="Group">The group of the row.</param>
    /// <param name="Best">Its first cheapest derivation.</param>
    /// <param name="Latest">Its last derivation in the history, or -1.</param>
    private record struct Entry(int Group, Derivation Best, int Latest);

    private record struct Admission(bool HasFuture, ulong Limit, int Row);

    private readonly record struct Offered(ulong Cost, Derivation Derivation, int Earlier);
}
