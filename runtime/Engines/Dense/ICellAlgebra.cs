namespace TreeDp.Engines.Dense;

/// <summary>
/// What the cells of dense tables are: a semiring, on single cells and on vectors of them. The kernels are compiled
/// for each.
/// </summary>
internal interface ICellAlgebra<TCell>
    where TCell : unmanaged
{
    static abstract TCell Zero { get; }

    static abstract TCell One { get; }

    /// <summary>Whether kernels should add up the cells that they write.</summary>
    static virtual bool HasTotals => true;

    /// <summary>The cell for the weight of some vertices and edges.</summary>
    static abstract TCell FromWeight(ulong weight);

    /// <summary>The product with weights. Where the weight is zero, the cell may be any bits.</summary>
    static abstract TLanes Weigh<TLanes>(TLanes cells, TLanes weights)
        where TLanes : unmanaged, ILanes<TLanes, TCell>;

    TCell Add(TCell left, TCell right);

    TCell Multiply(TCell left, TCell right);

    TLanes Plus<TLanes>(TLanes left, TLanes right)
        where TLanes : unmanaged, ILanes<TLanes, TCell>;

    TLanes Times<TLanes>(TLanes left, TLanes right)
        where TLanes : unmanaged, ILanes<TLanes, TCell>;

    /// <summary>Changes all cells of a table alike, to keep them in range. A shift of one changes nothing.</summary>
    TLanes Shift<TLanes>(TLanes cells, TLanes shift)
        where TLanes : unmanaged, ILanes<TLanes, TCell>;

    /// <summary>The same for one cell.</summary>
    TCell ShiftCell(TCell cell, TCell shift);

    /// <summary>The shift that a sum wants for a table whose inputs have these totals.</summary>
    TCell ShiftFor(TCell left, TCell right);
}
