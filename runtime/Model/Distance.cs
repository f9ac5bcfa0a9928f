namespace TreeDp.Model;

/// <summary>
/// Sets that must hold exactly the vertices within some radius of another set. The rules guess them freely, so a
/// problem that has one goes to no engine before a transform has enforced it.
/// </summary>
/// <param name="Source">The number of the set that distances are measured from.</param>
/// <param name="Lengths">The length of each arc, never negative; null if all are 1.</param>
/// <param name="Flags">The sets around it.</param>
internal sealed record Distance(int Source, long[]? Lengths, DistanceFlag[] Flags)
{
    /// <summary>The source and the flags, as a mask of set numbers.</summary>
    public ulong Sets => Flags.Aggregate(1UL << Source, (sets, flag) => sets | (1UL << flag.Set));
}

/// <summary>The set of the vertices x with <c>dist(x, Source) &lt;= radius(x)</c>.</summary>
/// <param name="Set">Its number.</param>
/// <param name="Radii">The radius of each vertex.</param>
/// <param name="IsPositive">Whether the formula can gain from a vertex being in it.</param>
/// <param name="IsNegative">Whether the formula can gain from a vertex being outside it.</param>
internal sealed record DistanceFlag(int Set, long[] Radii, bool IsPositive, bool IsNegative);
