namespace TreeDp;

/// <summary>The graph is too wide for the formula: its tables do not fit <see cref="SolveOptions.MemoryLimit"/>.</summary>
public sealed class MemoryLimitException : Exception
{
    internal MemoryLimitException(string message, int width, long bytesNeeded, long limit)
        : base(message) => (Width, BytesNeeded, Limit) = (width, bytesNeeded, limit);

    /// <summary>The width of the best decomposition at hand.</summary>
    public int Width { get; }

    /// <summary>An estimate of the memory that the tables need; <see cref="long.MaxValue"/> if it is more.</summary>
    public long BytesNeeded { get; }

    /// <summary>The limit that was in force, in bytes.</summary>
    public long Limit { get; }
}
