namespace TreeDp.Decomposition.Exact;

/// <summary>A way to tell whether a graph has a decomposition within a width. It works in instalments.</summary>
internal interface IWidthTest : IDisposable
{
    /// <summary>An elimination order within the width, once the verdict is <see cref="Verdict.Fits"/>.</summary>
    int[]? Order { get; }

    /// <summary>Works on for about so many steps, each about a nanosecond.</summary>
    Verdict Advance(long steps);
}

/// <summary>What an <see cref="IWidthTest"/> knows.</summary>
internal enum Verdict
{
    /// <summary>Nothing yet.</summary>
    Open,

    /// <summary>There is a decomposition within the width.</summary>
    Fits,

    /// <summary>It is proved that there is none.</summary>
    TooWide,

    /// <summary>The test has no more to give, for lack of memory or of use.</summary>
    GaveUp,
}
