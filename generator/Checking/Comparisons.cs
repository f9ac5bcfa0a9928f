using System.Numerics;

namespace TreeDp.Generators.Checking;

/// <summary>Builds comparisons, and tells what can be said of one before the count is known.</summary>
internal static class Comparisons
{
    /// <summary>The outcome, if it is the same for all counts from 0 to <paramref name="largest"/>.</summary>
    public static bool? Outcome(Comparison comparison, long largest)
    {
        if (comparison.Given is not null)
        {
            return null;
        }

        var last = Math.Min(largest, (comparison.Modulus - 1) ?? long.MaxValue);
        var nearest = Math.Max(0, Math.Min(comparison.Number, last));
        var outcome = Holds(comparison, 0);
        return Holds(comparison, nearest) == outcome && Holds(comparison, last) == outcome ? outcome : null;
    }

    /// <summary>The simplest condition that compares a term with zero.</summary>
    public static Condition Of(Term term, Comparator comparator) =>
        term.IsConstant ? new Constant(Holds(comparator, term.Constant.Sign))
        : (OfCount(term, comparator) ?? OfCount(term * -1, Mirror(comparator))) is { } count ? count
        : OpenAtom.Of(term.Sign < 0 ? new TermTest(term * -1, Mirror(comparator)) : new TermTest(term, comparator));

    /// <summary>The comparator that says the same with the sides swapped.</summary>
    public static Comparator Mirror(Comparator comparator) =>
        comparator switch
        {
            Comparator.Less => Comparator.Greater,
            Comparator.AtMost => Comparator.AtLeast,
            Comparator.Greater => Comparator.Less,
            Comparator.AtLeast => Comparator.AtMost,
            _ => comparator,
        };

    /// <summary>Null unless the term is a count, or its remainder, less a literal or a given integer.</summary>
    private static Condition? OfCount(Term term, Comparator comparator)
    {
        if (
            term.Where(quantity => quantity is not IntegerValue).Summands
            is not [{ Factor.IsOne: true, Quantity: var count }])
        {
            return null;
        }

        var comparison = (Term.Of(count) - term) switch
        {
            { IsConstant: true, Constant: var number } when BigInteger.Abs(number) <= int.MaxValue => new Comparison(
                comparator,
                (int)number),
            { Summands: [{ Factor.IsOne: true, Quantity: IntegerValue given }], Constant.IsZero: true } =>
                new Comparison(comparator, 0, given.Integer),
            _ => null,
        };
        if (count is Remainder { Operand: { Summands: [{ Factor.IsOne: true } inner] } operand } remainder)
        {
            count = inner.Quantity;
            comparison = comparison is null
                ? null
                : Shift(comparison with { Modulus = remainder.Modulus }, operand.Constant);
        }

        var test = comparison is null ? null : Test(count, comparison);
        return test is not null && Outcome(comparison!, largest: long.MaxValue) is { } outcome
            ? new Constant(outcome)
            : test;
    }

    private static Condition? Test(Quantity count, Comparison comparison) =>
        count switch
        {
            OpenQuantity { Template: NeighbourSum sum } open when sum.Amount == Term.One => OpenAtom.Of(
                new NeighbourCount(End.Self, sum.Body, comparison),
                open.Variables),
            VertexSum sum when sum.Amount == Term.One => new VertexCount(sum.Body, comparison),
            EdgeSum sum when sum.Amount == Term.One => new EdgeSetSize(sum.Set, comparison),
            _ => null,
        };

    /// <summary>
    /// The test that a count's remainder passes when that of the count plus a number passes this one; null if there is
    /// none.
    /// </summary>
    private static Comparison? Shift(Comparison comparison, BigInteger added) =>
        comparison switch
        {
            _ when added.IsZero || Outcome(comparison, largest: long.MaxValue) is not null => comparison,
            { Given: null, Comparator: Comparator.Equal or Comparator.NotEqual, Modulus: { } modulus } =>
                comparison with
                {
                    Number = (int)Term.Of(comparison.Number - added).Modulo(modulus).Constant,
                },
            _ => null,
        };

    private static bool Holds(Comparison comparison, long value) =>
        Holds(comparison.Comparator, value.CompareTo(comparison.Number));

    private static bool Holds(Comparator comparator, int sign) =>
        comparator switch
        {
            Comparator.Equal => sign == 0,
            Comparator.NotEqual => sign != 0,
            Comparator.Less => sign < 0,
            Comparator.AtMost => sign <= 0,
            Comparator.Greater => sign > 0,
            _ => sign >= 0,
        };
}
