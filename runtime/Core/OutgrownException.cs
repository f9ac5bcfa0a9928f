namespace TreeDp.Core;

/// <summary>An attempt needs more than it was granted. The solver tries another way, or tells the caller.</summary>
#pragma warning disable CA1064 // It never leaves the library.
internal sealed class OutgrownException(double bytes) : Exception
#pragma warning restore CA1064
{
    /// <summary>At least this much memory is needed.</summary>
    public double Bytes => bytes;
}
