namespace TreeDp.Core;

/// <summary>
/// Unwinds a kernel that has run out of memory or work. It ends where the kernel was called, and becomes a value.
/// </summary>
#pragma warning disable CA1064 // It never leaves the library.
internal sealed class OutgrownException(double bytes) : Exception
#pragma warning restore CA1064
{
    /// <summary>At least this much memory is needed.</summary>
    public double Bytes => bytes;
}
