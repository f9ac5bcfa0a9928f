namespace TreeDp.Engines.Sparse;

/// <summary>The derivations that sparse tables keep of each state, so that models can be read from them.</summary>
internal enum Retention
{
    None,

    /// <summary>One cheapest. Only one optimum is wanted, so states that it does not need may be dropped.</summary>
    Witness,

    /// <summary>All that the state's sum includes.</summary>
    Ties,

    /// <summary>All, cheapest first.</summary>
    Everything,
}
