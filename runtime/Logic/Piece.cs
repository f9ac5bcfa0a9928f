namespace TreeDp.Logic;

/// <summary>A vertex of a piece.</summary>
/// <param name="Vertex">Its number in the graph.</param>
/// <param name="Slot">Its slot in the bag.</param>
/// <param name="Sets">The leading sets that hold it.</param>
internal readonly record struct End(int Vertex, int Slot, ulong Sets);

/// <summary>
/// One of the smallest graphs, of which all others are joined: nothing, a vertex, a loop or an edge. A vertex may be in
/// many pieces, and an edge or a loop is in exactly one.
/// </summary>
/// <param name="Ends">At most two.</param>
/// <param name="HasEdge">Whether an edge leads from the first end to the last.</param>
/// <param name="EdgeSets">The leading sets that hold that edge, seen from the first end.</param>
internal sealed record Piece(End[] Ends, bool HasEdge, ulong EdgeSets)
{
    public static Piece Nothing { get; } = new([], HasEdge: false, 0);

    public bool IsLoop => HasEdge && Ends.Length == 1;

    public ulong Slots => Ends is [] ? 0 : (1UL << Ends[0].Slot) | (1UL << Ends[^1].Slot);

    /// <summary>The number of arcs. Arc i leaves end i.</summary>
    public int Arcs => HasEdge ? Ends.Length : 0;

    /// <summary>The end that an arc enters.</summary>
    public End HeadOf(int arc) => Ends[^(arc + 1)];
}

/// <summary>How two parts of the graph are joined: they share the vertices in the slots that both have.</summary>
/// <param name="Number">Seams with the same number act alike on all states.</param>
/// <param name="Left">The slots of the left part.</param>
/// <param name="Right">The slots of the right part.</param>
/// <param name="Leaving">The slot, or none, whose vertex has then met all its neighbours and is forgotten.</param>
internal sealed record Seam(int Number, ulong Left, ulong Right, ulong Leaving);
