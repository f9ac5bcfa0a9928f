using System.ComponentModel;
using System.Numerics;

namespace TreeDp.CompilerServices;

/// <summary>
/// A set that must hold exactly the vertices within their radius of a source. The runtime enforces it.
/// </summary>
/// <param name="set">The number of the set.</param>
/// <param name="sources">The number of the set of sources.</param>
/// <param name="lengths">The result of <see cref="GivenGraph.Lengths"/>; null if each edge is 1 long.</param>
/// <param name="radius">The radius of a vertex.</param>
/// <param name="isPositive">Whether the formula can gain from a vertex being in the set.</param>
/// <param name="isNegative">Whether it can gain from a vertex being outside.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class DistanceShape(
    int set,
    int sources,
    long[]? lengths,
    Func<int, BigInteger> radius,
    bool isPositive,
    bool isNegative)
{
    internal int Sources => sources;

    internal long[]? Lengths => lengths;

    /// <summary>All negative radii mean the same, and so do all that no path's length can pass.</summary>
    internal Model.DistanceFlag ToFlag(GivenGraph givens) =>
        new(set, givens.OfVertices(v => Math.Max(long.CreateSaturating(radius(v)), -1)), isPositive, isNegative);
}
