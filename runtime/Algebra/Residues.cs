using System.Numerics;

namespace TreeDp.Algebra;

/// <summary>Moduli without a common factor, and the way back from a number's residues: Chinese remaindering.</summary>
internal sealed class Residues
{
    /// <summary>Each modulus has a little more than so many bits.</summary>
    public const double Bits = 49.99;

    private const long Largest = (1L << 50) - 1;
    private readonly List<long> moduli = [];

    /// <summary>For each modulus, the inverse under it of the product of those before.</summary>
    private readonly List<long> inverses = [];

    /// <param name="bits">The number is at most 2 to this power.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Residues(double bits, CancellationToken cancellationToken)
    {
        var product = BigInteger.One;
        for (long candidate = Largest; moduli.Count < CountFor(bits); candidate -= 2)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (Inverse((long)(product % candidate), candidate) is { } inverse)
            {
                moduli.Add(candidate);
                inverses.Add(inverse);
                product *= candidate;
            }
        }
    }

    public IReadOnlyList<long> Moduli => moduli;

    /// <remarks>A spare bit covers the rounding of the bound.</remarks>
    public static int CountFor(double bits) => (int)Math.Ceiling((bits + 1) / Bits);

    /// <summary>The least number that is not negative and has these residues, which may be.</summary>
    public BigInteger Combine(IReadOnlyList<long> residues)
    {
        var number = BigInteger.Zero;
        var product = BigInteger.One;
        for (int i = 0; i < moduli.Count; i++)
        {
            var digit = (residues[i] - (number % moduli[i])) * inverses[i] % moduli[i];
            number += product * (digit.Sign < 0 ? digit + moduli[i] : digit);
            product *= moduli[i];
        }

        return number;
    }

    /// <summary>By Euclid's algorithm; null if the two have a common factor.</summary>
    private static long? Inverse(long number, long modulus)
    {
        (long Remainder, long Factor) earlier = (modulus, 0);
        (long Remainder, long Factor) later = (number, 1);
        while (later.Remainder != 0)
        {
            var (quotient, remainder) = Math.DivRem(earlier.Remainder, later.Remainder);
            (earlier, later) = (later, (remainder, earlier.Factor - (quotient * later.Factor)));
        }

        return earlier.Remainder == 1 ? earlier.Factor : null;
    }
}
