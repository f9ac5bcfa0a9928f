using System.Diagnostics;

namespace TreeDp.Logic.Atoms;

/// <summary>A number, or true or false. Its state is always known.</summary>
internal sealed class Constant(Workspace space, Int128 value) : Node(space, Interval.Of(value))
{
    public override int Read(Piece piece) => Space.Known(value);

    protected override int Combine(int left, int right, Seam seam) => throw new UnreachableException();

    protected override Int128 Conclude(int state) => throw new UnreachableException();
}
