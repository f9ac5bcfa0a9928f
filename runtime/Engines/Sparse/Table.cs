using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// A range of records of the next level. It is the first word of a unit and of a group; their key follows.
/// </summary>
internal record struct Extent(int First, int Count)
{
    public readonly int End => First + Count;
}

/// <summary>How a row came about.</summary>
/// <param name="Left">The row of the left input.</param>
/// <param name="Right">The row of the right input.</param>
/// <param name="Choice">The guess of the pivot, plus its number of guesses times the moves of its edges.</param>
internal readonly record struct Derivation(int Left, int Right, int Choice);

/// <summary>
/// The finished table of a step; see <see cref="StateLayout"/>. A row is its weight, its partitions and its count.
/// </summary>
internal unsafe struct Table
{
    public ulong* Units;
    public ulong* Groups;
    public ulong* Rows;
    public int UnitCount;
    public int RowCount;
    public int UnitWords;
    public int GroupWords;
    public int RowWords;

    /// <summary>Where in a row its count starts, and the bits of the largest count.</summary>
    public int CountWord,
        CountBits;

    /// <summary>
    /// One for each row; or, if many are kept, those in <see cref="Extents"/> with their <see cref="Costs"/>.
    /// </summary>
    public Derivation* Derivations;
    public Extent* Extents;
    public ulong* Costs;

    [MethodImpl(Jit.Inline)]
    public readonly ulong* Unit(int index) => Units + ((long)index * UnitWords);

    [MethodImpl(Jit.Inline)]
    public readonly ulong* Group(int index) => Groups + ((long)index * GroupWords);

    [MethodImpl(Jit.Inline)]
    public readonly ulong* Row(int index)
    {
        Debug.Assert(Rows is not null && (uint)index < RowCount, "The row exists, and has not been freed.");
        return Rows + ((long)index * RowWords);
    }

    [MethodImpl(Jit.Inline)]
    public readonly ReadOnlySpan<ulong> CountOf(int row) => new(Row(row) + CountWord, (CountBits + 63) >> 6);

    public readonly Extent DerivationsOf(int row) => Extents is null ? new(row, 1) : Extents[row];

    /// <summary>Gives back the states, once the next step has read them. The derivations stay.</summary>
    public void FreeStates(Heap heap)
    {
        heap.Free(Units);
        Units = Groups = Rows = null;
    }

    public void Free(Heap heap)
    {
        FreeStates(heap);
        heap.Free(Derivations);
        heap.Free(Extents);
        heap.Free(Costs);
    }
}
