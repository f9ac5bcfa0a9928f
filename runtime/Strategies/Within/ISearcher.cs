namespace TreeDp.Strategies.Within;

/// <summary>One way to close in on the optimum, in short steps that may stop at any time.</summary>
internal interface ISearcher : IDisposable
{
    /// <summary>Its name in the trace.</summary>
    string Name { get; }

    /// <summary>Takes one step, and tells the <see cref="Standing"/> what came of it.</summary>
    /// <returns>False if no further step can help.</returns>
    bool Advance();
}
