namespace TreeDp.Model;

/// <summary>
/// The sets whose condition no single vertex can check, as masks of set numbers. For each, a state records how the
/// part below has linked the vertices of the bag. A vertex that belongs to a track is one of its points.
/// </summary>
/// <param name="Connected">All points must be linked to each other.</param>
/// <param name="Forests">The links must close no cycle.</param>
/// <param name="Grounded">Each point must be linked to a source.</param>
/// <param name="Directed">The forests and grounded tracks whose links are followed in one direction only.</param>
internal readonly record struct Tracks(ulong Connected, ulong Forests, ulong Grounded = 0, ulong Directed = 0)
{
    public ulong All => Connected | Forests | Grounded;

    /// <summary>The tracks whose state is a partition of the bag.</summary>
    public ulong Undirected => All & ~Directed;

    /// <summary>The tracks that only the sets themselves define: connected sets and undirected forests.</summary>
    public ulong Plain => Undirected & ~Grounded;

    public bool IsEmpty => All == 0;

    /// <summary>The tracks of a mask, each as a mask of its own.</summary>
    public static IEnumerable<ulong> Each(ulong tracks) =>
        Enumerable.Range(0, 64).Select(set => 1UL << set).Where(track => (track & tracks) != 0);
}
