namespace TreeDp.Logic.Operations;

/// <summary>A term is at least 0.</summary>
internal sealed class NotNegative : Operation
{
    public NotNegative(Workspace space, Node term)
        : base(space, [term], values => new(values[0].Least >= 0 ? 1 : 0, values[0].Most >= 0 ? 1 : 0)) =>
        term.Clamp(new(-1, 0));

    protected override int Slope(int operand) => 1;
}

/// <summary>A term is 0. Two formulas are equivalent if their difference is.</summary>
internal sealed class IsZero : Operation
{
    public IsZero(Workspace space, Node term)
        : base(space, [term], values => Test(values[0])) => term.Clamp(new(-1, 1));

    private static Interval Test(Interval term) =>
        new(term == default ? 1 : 0, term.Least <= 0 && term.Most >= 0 ? 1 : 0);
}
