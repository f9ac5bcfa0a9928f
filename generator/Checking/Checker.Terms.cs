using System.Numerics;
using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Syntax;
using static TreeDp.Generators.Checking.Logic;

namespace TreeDp.Generators.Checking;

/// <summary>Lowers terms and their comparisons.</summary>
internal sealed partial class Checker
{
    /// <summary>One end of the range of a number to find.</summary>
    public Term? CheckBound(TermSyntax bound) =>
        Lower(bound) switch
        {
            null => null,
            OneCase { Term: { IsConstant: true } term }
                when term.Constant < int.MinValue || term.Constant > int.MaxValue => Reject<Term>(
                MistakeKind.BadNumber,
                bound.Span,
                "A number to find is an 'int', and must fit 32 bits."),
            OneCase { Term: var term } when term.Leaves.All(leaf => leaf is IntegerValue) => term,
            _ => Reject<Term>(MistakeKind.WrongKind, bound.Span, "A range ends in a number or a 'given int'."),
        };

    private Condition? Lower(Compared comparison)
    {
        var comparator = ComparatorOf(comparison.Sign);
        switch (comparison.Left, comparison.Right)
        {
            case (Named { Arguments: [] } left, Named { Arguments: [] } right)
                when scope.AreVertices(left.Name, right.Name):
                return scope.Resolve(left.Name, comparison.Sign, right.Name);

            case (Distance distance, var radius):
                return Lower(distance, comparator, radius);

            case (var radius, Distance distance):
                return Lower(distance, Comparisons.Mirror(comparator), radius);

            case (Counted { Amount: null } count, Numeral { Digits.Text: "1" }) when comparator == Comparator.AtLeast:
                var body = Within(count.Variable, count.Body, () => Lower(count.Body));
                return body is null ? null : Exists(HeadOf(count), body);

            default:
                return Combine(Lower(comparison.Left), Lower(comparison.Right), (a, b) => a - b, comparison.Span)
                    ?.Decide(difference => Comparisons.Of(difference, comparator));
        }
    }

    private Condition? Lower(Distance distance, Comparator comparator, TermSyntax other)
    {
        var near = scope.Resolve(distance);
        if (Lower(other) is not { } radius || near is null)
        {
            return null;
        }

        if (!IsGiven(radius))
        {
            return Reject<Condition>(
                MistakeKind.BadDistance,
                other.Span,
                "A distance is compared with givens only, and this depends on something to find. "
                    + "Give a radius for each case, as in 'Far(x) | dist(x, S) <= r'.");
        }

        var x = distance.Vertex.Text;
        if (!isGeneral && !Nesting.IsGiven(near) && radius.Terms.SelectMany(OpenQuantity.VariablesOf).Any(y => y != x))
        {
            // In the fragment each vertex has one radius.
            return null;
        }

        return radius.Decide(r =>
            comparator switch
            {
                Comparator.AtMost => AtMost(r),
                Comparator.Less => AtMost(r - Term.One),
                Comparator.Greater => Negate(AtMost(r)),
                Comparator.AtLeast => Negate(AtMost(r - Term.One)),
                Comparator.Equal => Exactly(r),
                _ => Negate(Exactly(r)),
            });

        Condition Exactly(Term r) => All(AtMost(r), Negate(AtMost(r - Term.One)));

        Condition AtMost(Term r) => r.IsConstant && r.Constant < 0 ? False : OpenAtom.Of(near with { Radius = r }, [x]);
    }

    private Cases? Lower(TermSyntax term) =>
        term switch
        {
            Numeral numeral => declarations.Number(numeral.Digits, "A number", 0, long.MaxValue) is { } number
                ? new OneCase(Term.Of(number))
                : null,
            Named named => scope.Resolve(named) is { } value ? new OneCase(value) : null,
            Sized size => scope.Resolve(size) is { } sum ? new OneCase(sum) : null,
            Opposite opposite => Lower(opposite.Operand)?.Select(operand => operand * -1),
            Magnitude magnitude => Lower(magnitude.Operand)?.Select(operand => operand.Abs()),
            Counted count => Lower(count),
            Calculation calculation => calculation.Operations.Aggregate(Lower(calculation.First), (left, operation) =>
                Apply(left, operation, calculation.Span)),
            _ => Reject<Cases>(
                MistakeKind.BadDistance,
                term.Span,
                "A distance may be infinite, so it stands alone on one side of a comparison, with givens on the "
                    + "other, as in 'dist(x, S) <= r - 1'."),
        };

    private Cases? Lower(Counted count)
    {
        Cases? amount = null;
        var body = Within(count.Variable, count.Body, () =>
        {
            amount = count.Amount is null ? new OneCase(Term.One) : Lower(count.Amount);
            return Lower(count.Body);
        });
        return body is null || amount is null ? null : Sum(HeadOf(count), body, amount);
    }

    private Cases? Apply(Cases? left, Operation operation, Span whole)
    {
        var (sign, operand) = operation;
        var span = whole.Through(operand.Span);
        if (sign.Kind == TokenKind.Percent)
        {
            return Modulus(operand) is { } modulus ? left?.Select(term => term.Modulo(modulus)) : null;
        }

        var right = Lower(operand);
        return (sign.Kind, left, right) switch
        {
            (_, null, _) or (_, _, null) => null,
            (TokenKind.Plus, _, _) => Combine(left, right, (a, b) => a + b, span),
            (TokenKind.Minus, _, _) => Combine(left, right, (a, b) => a - b, span),
            (_, OneCase { Term.IsConstant: true }, _) => Combine(left, right, (a, b) => b * a.Constant, span),
            (_, _, OneCase { Term.IsConstant: true }) => Combine(left, right, (a, b) => a * b.Constant, span),
            _ => Reject<Cases>(
                MistakeKind.NotLinear,
                span,
                "One side of '*' must be a number, as in '2 * size(S)'. Work a product of givens out in C#; "
                    + "to add up a given over a set, write 'sum(S, cost)'."),
        };
    }

    private int? Modulus(TermSyntax operand)
    {
        if (operand is Numeral numeral)
        {
            return (int?)declarations.Number(numeral.Digits, "A modulus", 1, int.MaxValue);
        }

        if (Lower(operand) is not null)
        {
            var message = "The right side of '%' must be a positive number, as in 'size(S) % 2'.";
            mistakes.Add(new Mistake(MistakeKind.NotLinear, operand.Span, message));
        }

        return null;
    }

    private Cases? Combine(Cases? left, Cases? right, Func<Term, Term, Term> operation, Span span)
    {
        var result = left is null || right is null ? null : quantifiers.Combine(left, right, operation, span);
        return result is null || result.Terms.All(Fits)
            ? result
            : Reject<Cases>(MistakeKind.BadNumber, span, "The numbers of this term come to more than 64 bits hold.");

        static bool Fits(Term term) =>
            term
                .Summands.Select(summand => summand.Factor)
                .Append(term.Constant)
                .All(number => BigInteger.Abs(number) <= long.MaxValue);
    }

    private static bool IsGiven(Cases cases) =>
        cases is TwoCases split
            ? Nesting.IsGiven(split.Test) && IsGiven(split.IfTrue) && IsGiven(split.IfFalse)
            : cases.Terms.All(Nesting.IsGiven);

    private static Quantifier HeadOf(Counted count) =>
        new(count.Keyword.Span.Through(count.Variable.Span), count.Keyword, count.Variable.Text);

    private static Comparator ComparatorOf(Word sign) =>
        sign.Kind switch
        {
            TokenKind.Equal => Comparator.Equal,
            TokenKind.NotEqual => Comparator.NotEqual,
            TokenKind.Less => Comparator.Less,
            TokenKind.AtMost => Comparator.AtMost,
            TokenKind.Greater => Comparator.Greater,
            _ => Comparator.AtLeast,
        };

    private T? Reject<T>(MistakeKind kind, Span span, string message)
        where T : class
    {
        mistakes.Add(new Mistake(kind, span, message));
        return null;
    }
}
