using System.Runtime.CompilerServices;

namespace TreeDp.Engines.Dense.Sums;

/// <summary>
/// Cells that hold a count modulo a number below 2⁵⁰, as a double of either sign and at most about half that size.
/// Fused multiplication gives the part of a product that rounding lost, so all is exact. Weights must be whole, and
/// at most <see cref="Transforms.InclusionExclusion.MostMultiplicity"/> in size.
/// </summary>
internal readonly struct ResidueCells(long modulus) : ICellAlgebra<double>
{
    /// <summary>A whole number of so many bits is its own residue under every modulus.</summary>
    public const int ExactBits = 47;

    /// <summary>A double of this size has no fraction, so adding it rounds.</summary>
    private const double Rounder = 3L << 51;

    private readonly double negated = -modulus;
    private readonly double reciprocal = 1.0 / modulus;

    public static double Zero => 0;

    public static double One => 1;

    public static bool HasTotals => false;

    [MethodImpl(Jit.Inline)]
    public static double FromWeight(ulong weight) => RealCells.FromWeight(weight);

    [MethodImpl(Jit.Inline)]
    public static TLanes Weigh<TLanes>(TLanes cells, TLanes weights)
        where TLanes : unmanaged, ILanes<TLanes, double> => RealCells.Weigh(cells, weights);

    [MethodImpl(Jit.Inline)]
    public double Add(double left, double right) => Reduce(left + right);

    [MethodImpl(Jit.Inline)]
    public double Multiply(double left, double right)
    {
        double product = left * right;
        return Reduce(product) + Math.FusedMultiplyAdd(left, right, -product);
    }

    [MethodImpl(Jit.Inline)]
    public TLanes Plus<TLanes>(TLanes left, TLanes right)
        where TLanes : unmanaged, ILanes<TLanes, double> => Reduce(TLanes.Add(left, right));

    [MethodImpl(Jit.Inline)]
    public TLanes Times<TLanes>(TLanes left, TLanes right)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        var product = TLanes.Multiply(left, right);
        return TLanes.Add(Reduce(product), TLanes.MultiplyAdd(left, right, TLanes.Subtract(default, product)));
    }

    [MethodImpl(Jit.Inline)]
    public TLanes Shift<TLanes>(TLanes cells, TLanes shift)
        where TLanes : unmanaged, ILanes<TLanes, double> => cells;

    public double ShiftCell(double cell, double shift) => cell;

    public double ShiftFor(double left, double right) => One;

    [MethodImpl(Jit.Inline)]
    private double Reduce(double whole) =>
        Math.FusedMultiplyAdd(Math.FusedMultiplyAdd(whole, reciprocal, Rounder) - Rounder, negated, whole);

    [MethodImpl(Jit.Inline)]
    private TLanes Reduce<TLanes>(TLanes wholes)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        var rounder = TLanes.All(Rounder);
        var quotients = TLanes.Subtract(TLanes.MultiplyAdd(wholes, TLanes.All(reciprocal), rounder), rounder);
        return TLanes.MultiplyAdd(quotients, TLanes.All(negated), wholes);
    }
}
