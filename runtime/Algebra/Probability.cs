using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Algebra;

/// <summary>
/// The sum of the chances of all models, as the bits of a double. Nothing is subtracted, so no digits cancel. No state
/// of a model weighs more than 1, so what underflows could not have shown in an answer above 10⁻³⁰⁰.
/// </summary>
internal readonly struct Probability(Chances chances) : IAlgebra
{
    public static ulong One => Pack(1);

    public static bool Counts => false;

    [MethodImpl(Jit.Inline)]
    public static double Unpack(ulong weight) => BitConverter.UInt64BitsToDouble(weight);

    [MethodImpl(Jit.Inline)]
    public static ulong Times(ulong left, ulong right) => Pack(Unpack(left) * Unpack(right));

    [MethodImpl(Jit.Inline)]
    public static Addition Plus(ref ulong sum, ulong term)
    {
        sum = Pack(Unpack(sum) + Unpack(term));
        return Addition.Included;
    }

    public static bool IsZero(ulong weight) => weight == 0;

    public ulong OfVertex(int vertex, Guess guess) => Pack(chances.OfVertex(vertex, guess).ToDouble());

    [MethodImpl(Jit.Inline)]
    public ulong OfEdge(int arc, ulong sets) => Pack(chances.OfEdge(arc, sets).ToDouble());

    [MethodImpl(Jit.Inline)]
    private static ulong Pack(double chance) => BitConverter.DoubleToUInt64Bits(chance);
}
