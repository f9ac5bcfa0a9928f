using TreeDp.Model;

namespace TreeDp.Algebra;

/// <summary>The least cost of a model, and how many models have it.</summary>
internal readonly struct CountOfCheapest(LinearForm objective) : IAlgebra
{
    public static ulong One => Cheapest.One;

    public static bool Counts => true;

    public static ulong Times(ulong left, ulong right) => Cheapest.Times(left, right);

    public static Addition Plus(ref ulong sum, ulong term) => Cheapest.Plus(ref sum, term);

    public ulong OfVertex(int vertex, Guess guess) => objective.CostOfVertex(vertex, guess);

    public ulong OfEdge(int arc, ulong sets) => objective.CostOfEdge(arc, sets);
}
