using TreeDp.Planning;

namespace TreeDp.Api;

/// <summary>A kind of table, with a plan for the tree of a solve.</summary>
internal abstract class Engine
{
    public abstract Forecast Forecast { get; }

    /// <summary>The memory that the tables are expected to need.</summary>
    public abstract double Bytes { get; }
}
