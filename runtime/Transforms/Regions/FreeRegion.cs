namespace TreeDp.Transforms.Regions;

/// <summary>The part of a model that may change.</summary>
/// <param name="Vertices">Those whose guesses are free, and with them the moves of their edges.</param>
/// <param name="IsFree">The same, for each vertex.</param>
/// <param name="IsClosed">
/// The arcs that stay out of every set even so, in both directions; null if there are none. Each is in no set now, and
/// <see cref="Model.EdgeRule.MayIdle"/>.
/// </param>
/// <param name="PinsGains">
/// Whether each edge must go on giving a fixed vertex what that needs of it now. This leaves fewer models; but fixed
/// vertices then count nothing, and the region is only as wide as the graph that it induces.
/// </param>
internal sealed record FreeRegion(int[] Vertices, bool[] IsFree, bool[]? IsClosed, bool PinsGains)
{
    /// <summary>Whether an arc, from or to this vertex, may change for its sake.</summary>
    public bool Opens(int vertex, int arc) => IsFree[vertex] && IsClosed?[arc] != true;
}
