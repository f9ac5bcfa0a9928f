using System.Numerics;
using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// Draws cheapest models exactly uniformly: each derivation is taken in proportion to the models that use it.
/// </summary>
internal static class Sampler
{
    public static IEnumerable<Assignment> Draw(Derivations derivations, Random random)
    {
        while (derivations.HasModel)
        {
            yield return derivations.Read((step, row) => Choose(derivations, step, row, random));
        }
    }

    private static int Choose(Derivations derivations, int step, int row, Random random)
    {
        int last = derivations.Alternatives(step, row) - 1,
            place = 0;
        var ticket = last == 0 ? 0 : Below(derivations.CountOf(step, row), random);
        while (place < last && (ticket -= derivations.CountOf(step, row, place)) >= 0)
        {
            place++;
        }

        return place;
    }

    private static BigInteger Below(BigInteger bound, Random random)
    {
        long bits = bound.GetBitLength();
        var bytes = new byte[(bits + 7) / 8];
        while (true)
        {
            random.NextBytes(bytes);
            bytes[^1] >>= (int)(-bits & 7);
            if (new BigInteger(bytes, isUnsigned: true) is var number && number < bound)
            {
                return number;
            }
        }
    }
}
