namespace TreeDp.Logic.Atoms;

/// <summary>
/// <c>F(x, y)</c> of a set of edges or arcs. If x and y are adjacent, it waits for the piece of their edge.
/// </summary>
internal sealed class EdgeMembership(
    Workspace space,
    GivenTable adjacency,
    SetVariable set,
    VertexVariable x,
    VertexVariable y
) : TupleValue(space, adjacency, [x, y])
{
    public override int Read(Piece piece) =>
        piece.HasEdge && x.Place != VertexVariable.Outside && y.Place == piece.Ends.Length - 1 - x.Place
            ? StateOf(set.Holds(piece, x.Place))
            : base.Read(piece);

    protected override bool IsFinal(long value) => value == 0;
}
