using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Algebra;

/// <summary>The least cost of a model.</summary>
internal readonly struct Cheapest(LinearForm objective) : IAlgebra, ISemiring<ulong>
{
    public static ulong Zero => Costs.Saturated;

    public static ulong One => 0;

    public static bool Counts => false;

    [MethodImpl(Jit.Inline)]
    public static ulong Times(ulong left, ulong right) => Costs.Add(left, right);

    [MethodImpl(Jit.Inline)]
    public static ulong Plus(ulong left, ulong right) => Math.Min(left, right);

    [MethodImpl(Jit.Inline)]
    public static Addition Plus(ref ulong sum, ulong term)
    {
        if (term >= sum)
        {
            return term == sum ? Addition.Included : Addition.Ignored;
        }

        sum = term;
        return Addition.Replaced;
    }

    public ulong OfVertex(int vertex, Guess guess) => objective.CostOfVertex(vertex, guess);

    [MethodImpl(Jit.Inline)]
    public ulong OfEdge(int arc, ulong sets) => objective.CostOfEdge(arc, sets);
}
