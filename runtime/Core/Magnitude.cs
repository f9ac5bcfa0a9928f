using System.Runtime.CompilerServices;

namespace TreeDp.Core;

/// <summary>
/// A number that is not negative, with the digits of a double and an exponent that neither the models of a huge graph
/// nor their chances can pass.
/// </summary>
internal readonly struct Magnitude
{
    private const int StepBits = 512;

    /// <summary>2^256. Fractions stay within this factor of 1, so the product of two is an ordinary double.</summary>
    private const double Range = 1.157920892373162e77;
    private const double Step = Range * Range;

    private readonly double fraction;

    /// <summary>The power of <see cref="Step"/> by which the fraction is multiplied.</summary>
    private readonly long steps;

    private Magnitude(double fraction, long steps)
    {
        this.fraction = fraction;
        this.steps = steps;
    }

    public static Magnitude Zero => default;

    public static Magnitude One => new(1, 0);

    public bool IsZero => fraction == 0;

    [MethodImpl(Jit.Inline)]
    public static implicit operator Magnitude(double number) => Of(number, 0);

    [MethodImpl(Jit.Inline)]
    public static Magnitude operator *(Magnitude left, Magnitude right) =>
        Of(left.fraction * right.fraction, left.steps + right.steps);

    public static Magnitude operator /(Magnitude left, Magnitude right) =>
        Of(left.fraction / right.fraction, left.steps - right.steps);

    [MethodImpl(Jit.Inline)]
    public static Magnitude operator +(Magnitude left, Magnitude right) =>
        left.steps == right.steps ? Of(left.fraction + right.fraction, left.steps) : AddApart(left, right);

    /// <summary>The nearest double, which may be zero or infinite.</summary>
    [MethodImpl(Jit.Inline)]
    public double ToDouble() => steps == 0 ? fraction : Math.ScaleB(fraction, StepBits * (int)Math.Clamp(steps, -4, 4));

    [MethodImpl(Jit.Inline)]
    private static Magnitude Of(double fraction, long steps) =>
        fraction is >= 1 / Range and < Range ? new(fraction, steps) : Normalize(fraction, steps);

    private static Magnitude Normalize(double fraction, long steps) =>
        fraction == 0 ? Zero
        : fraction < 1 ? Of(fraction * Step, steps - 1)
        : Of(fraction / Step, steps + 1);

    private static Magnitude AddApart(Magnitude left, Magnitude right)
    {
        var (large, small) = right.IsZero || (!left.IsZero && left.steps > right.steps) ? (left, right) : (right, left);
        return large.steps == small.steps + 1 ? Of(large.fraction + (small.fraction / Step), large.steps) : large;
    }
}
