namespace TreeDp.Logic.Operations;

/// <summary>
/// A function of some terms or formulas. Its state is the state of each, until their bounds leave it only one value.
/// </summary>
internal abstract class Operation(Workspace space, Node[] operands, Func<Interval[], Interval> apply)
    : Node(space, apply(Array.ConvertAll(operands, operand => operand.Range)))
{
    private readonly Interval[] values = new Interval[operands.Length];

    protected Node[] Operands => operands;

    public override int Read(Piece piece)
    {
        Draft.Clear();
        foreach (var operand in operands)
        {
            Draft.Add(operand.Read(piece));
        }

        return Settle();
    }

    protected override int Combine(int left, int right, Seam seam)
    {
        for (int i = 0; i < operands.Length; i++)
        {
            Draft.Add(operands[i].Join((int)States[left][i], (int)States[right][i], seam));
        }

        return Settle();
    }

    protected override Int128 Conclude(int state)
    {
        for (int i = 0; i < operands.Length; i++)
        {
            values[i] = Interval.Of(operands[i].Finish((int)States[state][i]));
        }

        return apply(values).Least;
    }

    protected override Interval Estimate(int state) => BoundsOf(States[state]);

    protected override bool Exceeds(int high, int low)
    {
        for (int i = 0; i < operands.Length; i++)
        {
            int more = (int)States[high][i];
            int less = (int)States[low][i];
            bool isAsHigh = Slope(i) switch
            {
                > 0 => operands[i].Covers(more, less),
                < 0 => operands[i].Covers(less, more),
                _ => more == less,
            };
            if (!isAsHigh)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Positive if the value never falls as an operand grows, negative if it never rises, and else 0.
    /// </summary>
    protected virtual int Slope(int operand) => 0;

    private Interval BoundsOf(ReadOnlySpan<long> states)
    {
        for (int i = 0; i < operands.Length; i++)
        {
            values[i] = operands[i].Bounds((int)states[i]);
        }

        return apply(values);
    }

    private int Settle() => BoundsOf(Draft.Span) is { IsPoint: true } only ? Space.Known(only.Least) : Keep();
}
