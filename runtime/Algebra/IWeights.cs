using TreeDp.Model;

namespace TreeDp.Algebra;

/// <summary>Gives each model a weight: the product of those of its vertices and edges.</summary>
internal interface IWeights<T>
{
    /// <summary>The weight of the empty product.</summary>
    static abstract T One { get; }

    static abstract T Times(T left, T right);

    /// <summary>The weight of a vertex and its loop.</summary>
    T OfVertex(int vertex, Guess guess);

    /// <summary>The weight of an edge that is in these sets.</summary>
    T OfEdge(int arc, ulong sets);
}

/// <summary>Weights that can also be added, to sum up many models.</summary>
internal interface ISemiring<T> : IWeights<T>
{
    /// <summary>The weight of the empty sum.</summary>
    static abstract T Zero { get; }

    static abstract T Plus(T left, T right);
}
