using TreeDp.Model;

namespace TreeDp.Algebra;

/// <summary>The number of models. All weigh the same, so a sum includes every one.</summary>
internal readonly struct Count : IAlgebra
{
    public static ulong One => 0;

    public static bool Counts => true;

    public static ulong Times(ulong left, ulong right) => One;

    public static Addition Plus(ref ulong sum, ulong term) => Addition.Included;

    public ulong OfVertex(int vertex, Guess guess) => One;

    public ulong OfEdge(int arc, ulong sets) => One;
}
