namespace TreeDp.Logic;

/// <summary>A vertex variable. Its quantifier moves it over the ends of a piece while the piece is read.</summary>
internal sealed class VertexVariable
{
    /// <summary>The place of a variable that stands for a vertex outside the part at hand.</summary>
    public const int Outside = -1;

    /// <summary>The end that it stands for, or <see cref="Outside"/>.</summary>
    public int Place { get; set; } = Outside;
}

internal enum SetKind
{
    Vertices,
    Edges,
    Arcs,
}

/// <summary>A set that is leading, quantified or given.</summary>
/// <param name="Kind">What it holds.</param>
/// <param name="Holds">Whether it holds the end, or the arc, with this number in a piece.</param>
internal sealed record SetVariable(SetKind Kind, Func<Piece, int, bool> Holds)
{
    /// <summary>Whether a path within the set may visit an end.</summary>
    public bool Admits(Piece piece, int end) => Kind != SetKind.Vertices || Holds(piece, end);

    /// <summary>Whether a path within the set may take an arc.</summary>
    public bool Links(Piece piece, int arc) =>
        Holds(piece, arc) && (Kind != SetKind.Vertices || Holds(piece, piece.Ends.Length - 1 - arc));
}
