using TreeDp.Model;

namespace TreeDp.Algebra;

/// <summary>Weighs a run by how many times it is counted, as the bits of a double.</summary>
internal readonly struct Multiplicities : IWeights<ulong>
{
    public static ulong One => Probability.One;

    public static ulong Times(ulong left, ulong right) => Probability.Times(left, right);

    public ulong OfVertex(int vertex, Guess guess) => BitConverter.DoubleToUInt64Bits(guess.Multiplicity);

    public ulong OfEdge(int arc, ulong sets) => One;
}
