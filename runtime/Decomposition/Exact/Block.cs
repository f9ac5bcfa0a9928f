using System.Runtime.CompilerServices;

namespace TreeDp.Decomposition.Exact;

/// <summary>A connected set of vertices, and the neighbours that separate it from the rest of the graph.</summary>
internal readonly struct Block<TBits>(VertexSet<TBits> inside, VertexSet<TBits> separator)
    where TBits : struct
{
    public readonly VertexSet<TBits> Inside = inside;
    public readonly VertexSet<TBits> Separator = separator;

    /// <summary>Whether it holds at most half of the vertices that are not in its separator.</summary>
    [MethodImpl(Jit.Inline)]
    public bool IsSmall(int vertexCount) => (2 * Inside.Count) + Separator.Count <= vertexCount;
}

/// <summary>
/// A block that has a decomposition within the width, and the top bag of one. The bag holds the separator, and cuts
/// the rest of the block into feasible blocks.
/// </summary>
internal readonly struct FeasibleBlock<TBits>(Block<TBits> block, VertexSet<TBits> bag)
    where TBits : struct
{
    public readonly Block<TBits> Block = block;
    public readonly VertexSet<TBits> Bag = bag;
}
