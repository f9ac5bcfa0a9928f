using TreeDp.Model;

namespace TreeDp.Algebra;

/// <summary>What becomes of a sum when one more term is added.</summary>
internal enum Addition
{
    /// <summary>The term makes no difference.</summary>
    Ignored,

    /// <summary>The term is part of the sum, beside the earlier ones.</summary>
    Included,

    /// <summary>The term is all of the sum now.</summary>
    Replaced,
}

/// <summary>
/// The kind of answer that a table holds for each state: a semiring on weights of one word. A model weighs the product
/// of its vertices and edges, and a state the sum of the partial models that reach it. Engines are generic over a
/// struct of this kind, so each is compiled for its algebra.
/// </summary>
internal interface IAlgebra
{
    /// <summary>The weight of the empty product.</summary>
    static abstract ulong One { get; }

    /// <summary>Whether a state also holds the exact number of the partial models that its sum includes.</summary>
    static abstract bool Counts { get; }

    static abstract ulong Times(ulong left, ulong right);

    static abstract Addition Plus(ref ulong sum, ulong term);

    /// <summary>The weight of a vertex and its loop.</summary>
    ulong OfVertex(int vertex, Guess guess);

    /// <summary>The weight of an edge that is in these sets.</summary>
    ulong OfEdge(int arc, ulong sets);
}
