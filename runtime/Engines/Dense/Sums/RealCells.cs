using System.Runtime.CompilerServices;
using TreeDp.Algebra;

namespace TreeDp.Engines.Dense.Sums;

/// <summary>Cells that hold a sum of chances or counts. A shift is a power of two, and multiplies.</summary>
/// <param name="rescales">Whether to keep the total of each table near 2 to the <see cref="UsualBits"/>.</param>
/// <param name="floor">What each cell gets more, so that it stays an upper bound where it would underflow.</param>
internal readonly struct RealCells(bool rescales, double floor = 0) : ICellAlgebra<double>
{
    /// <summary>The product of two totals leaves room for all the terms of a step.</summary>
    public const int UsualBits = 400;

    public static double Zero => 0;

    public static double One => 1;

    /// <summary>The product of two of its cells is a normal double.</summary>
    public static RealCells UpperBound => new(rescales: true, floor: Math.ScaleB(1, -500));

    [MethodImpl(Jit.Inline)]
    public static double FromWeight(ulong weight) => Probability.Unpack(weight);

    [MethodImpl(Jit.Inline)]
    public static TLanes Weigh<TLanes>(TLanes cells, TLanes weights)
        where TLanes : unmanaged, ILanes<TLanes, double> => TLanes.Multiply(TLanes.Where(cells, weights), weights);

    public double Add(double left, double right) => left + right;

    public double Multiply(double left, double right) => left * right;

    [MethodImpl(Jit.Inline)]
    public TLanes Plus<TLanes>(TLanes left, TLanes right)
        where TLanes : unmanaged, ILanes<TLanes, double> => TLanes.Add(left, right);

    [MethodImpl(Jit.Inline)]
    public TLanes Times<TLanes>(TLanes left, TLanes right)
        where TLanes : unmanaged, ILanes<TLanes, double> => TLanes.Multiply(left, right);

    [MethodImpl(Jit.Inline)]
    public TLanes Shift<TLanes>(TLanes cells, TLanes shift)
        where TLanes : unmanaged, ILanes<TLanes, double> => TLanes.MultiplyAdd(cells, shift, TLanes.All(floor));

    public double ShiftCell(double cell, double shift) => (cell * shift) + floor;

    public double ShiftFor(double left, double right) =>
        rescales ? Math.ScaleB(1, UsualBits - Math.Max(Math.ILogB(left * right), -UsualBits)) : 1;
}
