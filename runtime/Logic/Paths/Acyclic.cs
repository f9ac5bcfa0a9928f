namespace TreeDp.Logic.Paths;

/// <summary>A set of arcs has no cycle. Its state has for each slot the slots from which a path leads to it.</summary>
internal sealed class Acyclic(Workspace space, SetVariable arcs) : Node(space, Interval.Truth)
{
    public override int Read(Piece piece)
    {
        var ancestors = Blank(Space.Slots);
        for (int arc = 0; arc < piece.Arcs; arc++)
        {
            ancestors[piece.HeadOf(arc).Slot] = arcs.Holds(piece, arc) ? 1L << piece.Ends[arc].Slot : 0;
        }

        Masks.Close(ancestors, piece.Slots);
        return Settle(ancestors, leaving: 0);
    }

    protected override int Combine(int left, int right, Seam seam)
    {
        Masks.JoinAncestors(States[left], States[right], seam, Blank(Space.Slots));
        return Settle(Draft.Span, (long)seam.Leaving);
    }

    protected override Int128 Conclude(int state) => 1;

    protected override bool Exceeds(int high, int low) => Masks.Include(States[low], States[high]);

    private int Settle(Span<long> ancestors, long leaving)
    {
        long onCycles = 0;
        for (int slot = 0; slot < ancestors.Length; slot++)
        {
            onCycles |= ancestors[slot] & (1L << slot);
            ancestors[slot] = leaving == 1L << slot ? 0 : ancestors[slot] & ~leaving;
        }

        return onCycles == 0 ? Keep() : False;
    }
}
