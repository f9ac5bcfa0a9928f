using System.ComponentModel;

namespace TreeDp.CompilerServices;

/// <summary>
/// The values that a term may take. One that does not fit 64 bits is an <see cref="OverflowException"/>.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Values
{
    private const long MostListed = 1 << 22;

    internal Values(long[] ascending) => Members = ascending;

    internal long[] Members { get; }

    /// <summary>The least value, or 0 if that is less.</summary>
    internal long Lowest => Members is [< 0 and var first, ..] ? first : 0;

    /// <summary>The largest value, or 0 if that is more.</summary>
    internal long Highest => Members is [.., > 0 and var last] ? last : 0;

    /// <summary>Each sum of one of these and one of those.</summary>
    public Values Plus(Values other)
    {
        Afford((double)Members.Length * other.Members.Length);
        return Of(Members.SelectMany(_ => other.Members, (left, right) => checked(left + right)));
    }

    /// <summary>Their multiples.</summary>
    public Values Times(System.Numerics.BigInteger factor) => Of(Members.Select(value => (long)(value * factor)));

    /// <summary>Their absolute values.</summary>
    public Values Abs() => Of(Members.Select(Math.Abs));

    /// <summary>Their remainders, from 0 up.</summary>
    public Values Remainder(int modulus) => Of(Members.Select(value => ((value % modulus) + modulus) % modulus));

    /// <summary>These, and zero.</summary>
    public Values OrZero() => Of(Members.Append(0));

    /// <exception cref="OutgrownException">So many values are too many to list.</exception>
    internal static void Afford(double count)
    {
        if (count > MostListed)
        {
            // Each is a guess, and each pair of guesses at the ends of an edge is tabulated.
            throw new OutgrownException(count * count * sizeof(long));
        }
    }

    private static Values Of(IEnumerable<long> values) => new([.. values.Distinct().Order()]);
}
