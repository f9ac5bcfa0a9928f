using System.ComponentModel;
using System.Numerics;

namespace TreeDp.CompilerServices;

/// <summary>The base of an automaton that calculates. Nothing here wraps.</summary>
/// <remarks>
/// Tabulation also tries sums that no model has. Those of models are known to fit 64 bits, so the others may saturate.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Arithmetic
{
    /// <summary>The number, in the type that cannot overflow.</summary>
    protected static BigInteger Wide(long number) => number;

    /// <summary>The nearest <see cref="long"/>.</summary>
    protected static long Narrow(BigInteger number) => long.CreateSaturating(number);

    /// <summary>The absolute value of a number above <see cref="long.MinValue"/>.</summary>
    protected static long Abs(long number) => Math.Abs(number);

    /// <summary>The absolute value.</summary>
    protected static BigInteger Abs(BigInteger number) => BigInteger.Abs(number);

    /// <summary>The remainder from 0 up.</summary>
    protected static long Remainder(BigInteger number, int modulus) => ((long)(number % modulus) + modulus) % modulus;

    /// <summary>The sum, but no more than the limit.</summary>
    protected static long Plus(long left, long right, long limit) =>
        (long)Int128.Clamp((Int128)left + right, long.MinValue, limit);

    /// <summary>The least number that compares with these, and with their opposites, as all larger ones do.</summary>
    protected static long Beyond(params BigInteger[] numbers) => Narrow(numbers.Max(BigInteger.Abs) + 1);

    /// <summary>Whether a distance, which is negative if there is no path, is at most the radius.</summary>
    protected static bool IsWithin(long distance, BigInteger radius) => distance >= 0 && distance <= radius;

    /// <summary>The set of one value.</summary>
    /// <exception cref="OverflowException">It does not fit 64 bits.</exception>
    protected static Values Only(BigInteger value) => new([(long)value]);
}
