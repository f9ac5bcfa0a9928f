using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeDp.Engines.Dense;

/// <summary>Cells that hold the least cost. They saturate, and a shift is subtracted.</summary>
/// <param name="shifts">
/// Whether a sum wants a shift. A shifted table no longer tells a large cost from no model, so only a witness can.
/// </param>
internal readonly struct CostCells<TCell>(bool shifts) : ICellAlgebra<TCell>
    where TCell : unmanaged, IBinaryInteger<TCell>, IMinMaxValue<TCell>
{
    public static TCell Zero => TCell.MaxValue;

    public static TCell One => TCell.Zero;

    [MethodImpl(Jit.Inline)]
    public static TCell FromWeight(ulong weight) => TCell.CreateSaturating(weight);

    [MethodImpl(Jit.Inline)]
    public static TLanes Weigh<TLanes>(TLanes cells, TLanes weights)
        where TLanes : unmanaged, ILanes<TLanes, TCell> => TLanes.AddSaturated(cells, weights);

    [MethodImpl(Jit.Inline)]
    public TCell Add(TCell left, TCell right) => TCell.Min(left, right);

    [MethodImpl(Jit.Inline)]
    public TCell Multiply(TCell left, TCell right) => left + TCell.Min(right, ~left);

    [MethodImpl(Jit.Inline)]
    public TLanes Plus<TLanes>(TLanes left, TLanes right)
        where TLanes : unmanaged, ILanes<TLanes, TCell> => TLanes.Min(left, right);

    [MethodImpl(Jit.Inline)]
    public TLanes Times<TLanes>(TLanes left, TLanes right)
        where TLanes : unmanaged, ILanes<TLanes, TCell> => TLanes.AddSaturated(left, right);

    [MethodImpl(Jit.Inline)]
    public TLanes Shift<TLanes>(TLanes cells, TLanes shift)
        where TLanes : unmanaged, ILanes<TLanes, TCell> => TLanes.Subtract(cells, shift);

    public TCell ShiftCell(TCell cell, TCell shift) => cell - shift;

    public TCell ShiftFor(TCell left, TCell right) => shifts ? Multiply(left, right) : One;
}
