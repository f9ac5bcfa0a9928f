using System.Runtime.CompilerServices;
using TreeDp.Api;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// The states of the unit that is being filled. Equal states meet here; this is all that differs between the questions.
/// </summary>
internal sealed unsafe class Candidates(Job job, Format format, Unit unit, CostLimits limits, Meter meter)
{
    private readonly Keeps keeps = format.Keeps;
    private readonly int countWord = 1 + format.PartitionWords;
    private readonly KeySet groups = new(job.Heap, format.GroupWords);
    private readonly KeySet keys = new(job.Heap, 1 + format.PartitionWords);
    private readonly Buffer<ulong> rows = new(job.Heap);
    private readonly Buffer<Entry> entries = new(job.Heap);
    private readonly Buffer<Offered> history = new(job.Heap);
    private readonly Buffer<Ranked> alternatives = new(job.Heap);
    private readonly Buffer<Admission> admissions = new(job.Heap);
    private readonly Selection selection = new(job, format, unit, meter);
    private int rowWords;

    [MethodImpl(Jit.Inline)]
    public void Clear(Stage stage)
    {
        rowWords = countWord + stage.CountWords;
        rows.Count = 0;
        entries.Count = 0;
        history.Count = 0;
        admissions.Count = 0;
        groups.Clear();
        if (format.PartitionWords > 0)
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
    public void Offer(Stage stage, int row, int group, ulong* partitions, ulong cost, Derivation derivation)
    {
        if (keeps != Keeps.Witness || row == entries.Count || cost < rows[(long)row * rowWords])
        {
            Take(stage, row, group, partitions, cost, derivation);
        }
    }

    /// <summary>Writes the unit, if it has any row.</summary>
    [MethodImpl(Jit.Hot)]
    public void WriteTo(TableWriter output, Stage stage)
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
                Write(output.Groups, new(output.RowCount, ranked.Length), groups[group], format.GroupWords);
                output.GroupCount++;
                WriteRows(output, ranked);
            }
        }

        Write(output.Units, new(firstGroup, output.GroupCount - firstGroup), unit.Key, format.Guesses.Words);
    }

    [MethodImpl(Jit.Inline)]
    private static void Write(Buffer<ulong> records, Extent extent, ulong* key, int words)
    {
        ulong* record = records.Append(1 + words);
        *(Extent*)record = extent;
        Words.Copy(key, record + 1, words);
    }

    [MethodImpl(Jit.Hot)]
    private void Take(Stage stage, int row, int group, ulong* partitions, ulong cost, Derivation derivation)
    {
        bool isNew = row == entries.Count;
        if (isNew)
        {
            entries.Add(new(group, derivation, -1));
            Words.Copy(partitions, rows.Append(rowWords) + 1, countWord - 1);
        }

        ulong* record = rows.Items + ((long)row * rowWords);
        if (isNew || cost < *record)
        {
            *record = cost;
            entries[row].Best = derivation;
            Words.Clear(record + countWord, rowWords - countWord);
        }

        if (cost == *record && rowWords > countWord)
        {
            meter.Spend(stage.CountWords);
            Counts.AddProduct(
                record + countWord,
                stage.Left.CountOf(derivation.Left),
                stage.Right.CountOf(derivation.Right));
        }

        if (keeps == Keeps.Everything || (cost == *record && (keeps & Keeps.Ties) != 0))
        {
            TableWriter.CheckRoom(history.Count);
            history.Add(new(cost, derivation, entries[row].Latest));
            entries[row].Latest = (int)history.Count - 1;
        }
    }

    [MethodImpl(Jit.Inline)]
    private void WriteRows(TableWriter output, Span<Ranked> ranked)
    {
        meter.Spend(ranked.Length);
        output.RowCount += ranked.Length;
        foreach (var (_, row, _) in ranked)
        {
            ulong* record = rows.Items + ((long)row * rowWords);
            Words.Copy(record, output.Rows.Append(rowWords), rowWords);
            if (keeps == Keeps.Witness)
            {
                output.Derivations.Add(entries[row].Best);
                continue;
            }

            output.CountBits = Math.Max(output.CountBits, Counts.Bits(record + countWord, rowWords - countWord));
            if (format.KeepsMany)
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
            if (keeps == Keeps.Everything || history[index].Cost == least)
            {
                alternatives.Add(new(history[index].Cost, index));
            }
        }

        Ranked.Sort(alternatives.Span, meter);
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
