using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Algebra;

/// <summary>The sum of the chances of all models, however small or large, for when only ratios are wanted.</summary>
internal readonly struct Likelihood(Chances chances) : ISemiring<Magnitude>
{
    public static Magnitude Zero => Magnitude.Zero;

    public static Magnitude One => Magnitude.One;

    [MethodImpl(Jit.Inline)]
    public static Magnitude Times(Magnitude left, Magnitude right) => left * right;

    [MethodImpl(Jit.Inline)]
    public static Magnitude Plus(Magnitude left, Magnitude right) => left + right;

    public Magnitude OfVertex(int vertex, Guess guess) => chances.OfVertex(vertex, guess);

    public Magnitude OfEdge(int arc, ulong sets) => chances.OfEdge(arc, sets);
}
