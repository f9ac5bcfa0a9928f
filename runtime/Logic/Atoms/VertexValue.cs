using System.Diagnostics;

namespace TreeDp.Logic.Atoms;

/// <summary>What a model says of one vertex, such as <c>S(x)</c>. It has one state in which it waits for x.</summary>
internal sealed class VertexValue(Workspace space, Interval range, VertexVariable x, Func<Piece, int, long> valueAt)
    : Node(space, range)
{
    private const int Waiting = 0;

    public override int Read(Piece piece) =>
        x.Place == VertexVariable.Outside ? Waiting : Space.Known(valueAt(piece, x.Place));

    protected override int Combine(int left, int right, Seam seam) => Waiting;

    protected override Int128 Conclude(int state) => throw new UnreachableException();
}
