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
internal interface IAlgebra : IWeights<ulong>
{
    /// <summary>Whether a state also holds the exact number of the partial models that its sum includes.</summary>
    static abstract bool Counts { get; }

    static abstract Addition Plus(ref ulong sum, ulong term);

    /// <summary>Whether the models with a choice of this weight add nothing, so that their states can go.</summary>
    static virtual bool IsZero(ulong weight) => false;
}
