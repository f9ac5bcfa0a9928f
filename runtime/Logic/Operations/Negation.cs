namespace TreeDp.Logic.Operations;

/// <summary>A formula does not hold. It has the formula's states, with the verdicts swapped.</summary>
internal sealed class Negation(Workspace space, Node operand) : Node(space, Interval.Truth)
{
    public Node Operand => operand;

    public override int Read(Piece piece) => Flip(operand.Read(piece));

    protected override int Combine(int left, int right, Seam seam) => Flip(operand.Join(left, right, seam));

    protected override Int128 Conclude(int state) => 1 - operand.Finish(state);

    protected override bool Exceeds(int high, int low) => operand.Covers(low, high);

    private static int Flip(int state) => state < 0 ? StateOf(state == False) : state;
}
