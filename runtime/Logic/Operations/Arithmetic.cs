namespace TreeDp.Logic.Operations;

/// <summary>Multiples of some terms, added up. No factor is 0.</summary>
internal sealed class Combination(Workspace space, Node[] terms, long[] factors)
    : Operation(space, terms, values => Add(values, factors))
{
    /// <remarks>A term matters as far as the others can bring the sum back into the interval.</remarks>
    public override void Clamp(Interval relevant)
    {
        for (int i = 0; i < factors.Length; i++)
        {
            var own = Operands[i].Range.Times(factors[i]);
            var multiples = relevant + new Interval(Range.Least - own.Least, Range.Most - own.Most).Times(-1);
            var (least, most) = multiples.Times(Math.Sign(factors[i]));
            var step = Int128.Abs(factors[i]);
            Operands[i].Clamp(new(-Ceiling(-least, step), Ceiling(most, step)));
        }
    }

    public override void Wrap(int modulus) => Array.ForEach(Operands, term => term.Wrap(modulus));

    protected override int Slope(int operand) => Math.Sign(factors[operand]);

    private static Int128 Ceiling(Int128 dividend, Int128 divisor) =>
        (dividend / divisor) + (dividend % divisor > 0 ? 1 : 0);

    private static Interval Add(Interval[] values, long[] factors)
    {
        var sum = default(Interval);
        for (int i = 0; i < values.Length; i++)
        {
            sum += values[i].Times(factors[i]);
        }

        return sum;
    }
}

/// <summary>An amount if a formula holds, and else 0.</summary>
internal sealed class Conditional(Workspace space, Node test, Node amount)
    : Operation(space, [test, amount], values => Choose(values[0], values[1]))
{
    protected override int Slope(int operand) =>
        operand == 1 || Range.Least >= 0 ? 1
        : Range.Most <= 0 ? -1
        : 0;

    private static Interval Choose(Interval test, Interval amount) =>
        test.Most == 0 ? default
        : test.Least == 1 ? amount
        : amount.OrZero();
}

/// <summary>The absolute value of a term.</summary>
internal sealed class Absolute(Workspace space, Node term) : Operation(space, [term], values => Of(values[0]))
{
    public override void Clamp(Interval relevant) =>
        Operands[0].Clamp(new(-Int128.Max(relevant.Most, 0), Int128.Max(relevant.Most, 0)));

    private static Interval Of(Interval term) =>
        term.Least >= 0 ? term
        : term.Most <= 0 ? term.Times(-1)
        : new(0, Int128.Max(term.Times(-1).Most, term.Most));
}

/// <summary>The remainder of a term, from 0 up.</summary>
internal sealed class Remainder : Operation
{
    public Remainder(Workspace space, Node term, int modulus)
        : base(space, [term], values => Of(values[0], modulus)) => term.Wrap(modulus);

    private static Interval Of(Interval term, int modulus) =>
        term.IsPoint ? Interval.Of(((term.Least % modulus) + modulus) % modulus) : new(0, modulus - 1);
}
