using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace TreeDp.Engines.Sparse;

/// <summary>Collects the records of a table, or of one slice of it.</summary>
internal sealed unsafe class TableWriter(Heap heap)
{
    private const int MovedAtOnce = 1 << 18;

    public Buffer<ulong> Units { get; } = new(heap);

    public Buffer<ulong> Groups { get; } = new(heap);

    public Buffer<ulong> Rows { get; } = new(heap);

    public Buffer<Derivation> Derivations { get; } = new(heap);

    public Buffer<Extent> Extents { get; } = new(heap);

    public Buffer<ulong> Costs { get; } = new(heap);

    public int GroupCount { get; set; }

    public int RowCount { get; set; }

    public int CountBits { get; set; }

    /// <summary>Moves the slices, in their order, into a table of the exact size.</summary>
    [MethodImpl(Jit.Hot)]
    public static Table Finish(ReadOnlySpan<TableWriter> slices, StateLayout layout, int rowWords, Heap heap)
    {
        var table = new Table
        {
            UnitWords = 1 + layout.Guesses.Words,
            GroupWords = 1 + layout.GroupWords,
            RowWords = rowWords,
            CountWord = 1 + layout.PartitionWords,
        };
        long units = 0,
            groups = 0,
            rows = 0,
            derivations = 0;
        foreach (var slice in slices)
        {
            units = units + slice.Units.Count;
            groups = groups + slice.Groups.Count;
            rows = rows + slice.Rows.Count;
            derivations = derivations + slice.Derivations.Count;
            table.CountBits = Math.Max(table.CountBits, slice.CountBits);
        }

        CheckRoom(Math.Max(rows / rowWords, derivations));
        table.Units = heap.Allocate<ulong>(units + groups + rows);
        table.Groups = table.Units + units;
        table.Rows = table.Groups + groups;
        table.Derivations = layout.Retention == Retention.None ? null : heap.Allocate<Derivation>(derivations);
        table.Extents = layout.KeepsMany ? heap.Allocate<Extent>(rows / rowWords) : null;
        table.Costs = layout.KeepsMany ? heap.Allocate<ulong>(derivations) : null;
        int groupCount = 0;
        int derivationCount = 0;
        foreach (var slice in slices)
        {
            var unitsMoved = (int)(slice.Units.Count / table.UnitWords);
            var derivationsMoved = (int)slice.Derivations.Count;
            Debug.Assert(slice.Rows.Count == (long)slice.RowCount * rowWords, "All rows have one size.");
            Move(heap, slice.Units, table.Unit(table.UnitCount), table.UnitWords, groupCount);
            Move(heap, slice.Groups, table.Group(groupCount), table.GroupWords, table.RowCount);
            Move(heap, slice.Rows, table.Rows + ((long)table.RowCount * rowWords));
            Move(heap, slice.Derivations, table.Derivations + derivationCount);
            Move(heap, slice.Extents, table.Extents + table.RowCount, 1, derivationCount);
            Move(heap, slice.Costs, table.Costs + derivationCount);
            table.UnitCount = table.UnitCount + unitsMoved;
            groupCount = groupCount + slice.GroupCount;
            table.RowCount = table.RowCount + slice.RowCount;
            derivationCount = derivationCount + derivationsMoved;
            slice.GroupCount = 0;
            slice.RowCount = 0;
            slice.CountBits = 0;
        }

        return table;
    }

    /// <summary>Records are numbered with 32 bits.</summary>
    [MethodImpl(Jit.Inline)]
    public static void CheckRoom(long records)
    {
        if (records >= int.MaxValue)
        {
            throw new OutgrownException(records * 64.0);
        }
    }

    /// <summary>
    /// Moves records; with a <paramref name="shift"/>, each starts with an extent that is shifted by it.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static void Move<T>(Heap heap, Buffer<T> from, T* to, int stride = 1, int shift = 0)
        where T : unmanaged
    {
        if (from.Count > 0)
        {
            for (long done = 0; done < from.Count; done += MovedAtOnce)
            {
                heap.CancellationToken.ThrowIfCancellationRequested();
                NativeMemory.Copy(
                    from.Items + done,
                    to + done,
                    (nuint)(Math.Min(from.Count - done, MovedAtOnce) * sizeof(T)));
            }

            for (long i = 0; shift != 0 && i < from.Count; i += stride)
            {
                ((Extent*)(to + i))->First += shift;
            }

            from.Release();
        }
    }
}
