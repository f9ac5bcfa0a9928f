using System.Diagnostics;

namespace TreeDp.Logic.Paths;

/// <summary>
/// <c>reach(x, From, Via)</c>. Its state has for each slot, and then for x, the slots from which a path leads there.
/// Once one leads there from a source, no other matters, and the mask has all bits.
/// </summary>
internal sealed class Reachable(Workspace space, VertexVariable x, SetVariable sources, SetVariable via)
    : Node(space, Interval.Truth)
{
    private const long Reached = -1;

    public override int Read(Piece piece)
    {
        var ancestors = Blank(Space.Slots + 1);
        for (int end = 0; end < piece.Ends.Length; end++)
        {
            ancestors[piece.Ends[end].Slot] = sources.Holds(piece, end) && via.Admits(piece, end) ? Reached : 0;
        }

        for (int arc = 0; arc < piece.Arcs; arc++)
        {
            ancestors[piece.HeadOf(arc).Slot] |= via.Links(piece, arc) ? 1L << piece.Ends[arc].Slot : 0;
        }

        ancestors[^1] = x.Place == VertexVariable.Outside ? 0 : 1L << piece.Ends[x.Place].Slot;
        Masks.Close(ancestors, piece.Slots);
        return ancestors[^1] == 0 || via.Admits(piece, x.Place) ? Settle(ancestors, leaving: 0) : False;
    }

    protected override int Combine(int left, int right, Seam seam)
    {
        Masks.JoinAncestors(States[left], States[right], seam, Blank(Space.Slots + 1));
        return Settle(Draft.Span, (long)seam.Leaving);
    }

    protected override Int128 Conclude(int state) => throw new UnreachableException();

    protected override bool Exceeds(int high, int low) => Masks.Include(States[high], States[low]);

    private int Settle(Span<long> ancestors, long leaving)
    {
        if (ancestors[^1] == Reached || (leaving != 0 && ancestors[^1] == leaving))
        {
            return StateOf(ancestors[^1] == Reached);
        }

        for (int slot = 0; slot < ancestors.Length; slot++)
        {
            ancestors[slot] =
                leaving == 1L << slot ? 0
                : ancestors[slot] == Reached ? Reached
                : ancestors[slot] & ~leaving & ~(1L << slot);
        }

        return Keep();
    }
}
