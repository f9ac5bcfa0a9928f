namespace TreeDp.Logic.Atoms;

/// <summary><c>size(F)</c> or <c>sum(F, len)</c> of a set of edges or arcs. Its state is the total so far.</summary>
/// <param name="space">The workspace.</param>
/// <param name="set">The set.</param>
/// <param name="amounts">What an edge adds; null for 1.</param>
/// <param name="arcs">The number of arcs and loops in the graph.</param>
internal sealed class EdgeTotal(Workspace space, SetVariable set, GivenTable? amounts, long arcs)
    : Total(space, amounts?.Range ?? Interval.Truth, arcs)
{
    public override int Read(Piece piece)
    {
        Int128 total = 0;
        for (int arc = 0; arc < (set.Kind == SetKind.Arcs ? piece.Arcs : Math.Min(piece.Arcs, 1)); arc++)
        {
            total += set.Holds(piece, arc)
                ? amounts?.ValueOf([piece.Ends[arc].Vertex, piece.HeadOf(arc).Vertex]) ?? 1
                : 0;
        }

        return Settle(total);
    }

    protected override int Combine(int left, int right, Seam seam) => Settle(Conclude(left) + Conclude(right));

    protected override Int128 Conclude(int state) => Space.ValueOf((int)States[state][0]);

    protected override Interval Estimate(int state) => Reduce(Interval.Of(Conclude(state)) + Range);

    protected override bool Exceeds(int high, int low) => IsOrdered && Conclude(high) > Conclude(low);

    private int Settle(Int128 total)
    {
        var bounds = Reduce(Interval.Of(total) + Range);
        Blank(1, Space.Known(Reduce(total)));
        return bounds.IsPoint ? Space.Known(bounds.Least) : Keep();
    }
}
