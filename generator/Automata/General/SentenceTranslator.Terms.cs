using System.Numerics;
using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.General;

/// <summary>Turns the terms of a general sentence into calls.</summary>
internal sealed partial class SentenceTranslator
{
    /// <summary>The variable of <c>size(S)</c> and <c>sum(S, cost)</c>, which cannot be spelled in a formula.</summary>
    private const string Member = "";

    private static string NumberOf(GivenNumber number) => $"{number.Index} /* {number.Name} */";

    private static Call Plus(IReadOnlyList<(BigInteger Factor, Call Term)> multiples) =>
        multiples switch
        {
            [] => Make("Number", "0"),
            [({ IsOne: true }, var only)] => only,
            _ => Make(
                "Plus",
                multiples.Select(each => new Call("(", [Call.Of(Expression.Of(each.Factor).Code), each.Term], ")"))),
        };

    /// <summary>A sum over a set, with the variable that its atoms lack.</summary>
    private static FreeSum Open(VertexSum sum) =>
        new(Member, new OpenAtom(sum.Body, [Member]), sum.Amount.Replace(value => OpenQuantity.Of(value, [Member])));

    private Call Of(TermTest test, Context context)
    {
        var varying = test.Term.Where(quantity => quantity is not IntegerValue);
        var left = Of(varying, context);
        var right = Of(varying - test.Term, context);
        return test.Comparator switch
        {
            Comparator.Equal => Make("Equal", left, right),
            Comparator.NotEqual => Call.Not(Make("Equal", left, right)),
            Comparator.AtLeast => Make("AtLeast", left, right),
            Comparator.Less => Call.Not(Make("AtLeast", left, right)),
            Comparator.AtMost => Make("AtLeast", right, left),
            _ => Call.Not(Make("AtLeast", right, left)),
        };
    }

    /// <summary>All sums over the vertices become one, so that a state holds one total and not each.</summary>
    private Call Of(Term term, Context context)
    {
        var sums = term.Summands.ToLookup(summand => summand.Quantity is FreeSum or VertexSum);
        List<(BigInteger, Call)> multiples = [.. sums[false].Select(each => (each.Factor, Of(each.Quantity, context)))];
        if (sums[true].Any())
        {
            multiples.Insert(0, (sums[true].First().Factor.Sign, Total([.. sums[true]], context)));
        }

        if (!term.Constant.IsZero)
        {
            multiples.Add((1, Make("Number", Expression.Of(term.Constant).Narrow)));
        }

        return Plus(multiples);
    }

    /// <summary>The sum of some sums, or its opposite if the first factor is negative.</summary>
    private Call Total(Summand[] summands, Context context)
    {
        FreeSum[] sums = [.. summands.Select(each => each.Quantity as FreeSum ?? Open((VertexSum)each.Quantity))];
        var parameter = context.Free(sums[0].Variable == Member ? "v" : sums[0].Variable);
        var amounts = sums.Select(
            (sum, i) =>
                (summands[i].Factor * summands[0].Factor.Sign, AmountOf(sum, context.With(sum.Variable, parameter))));
        return Lambda("Sum", parameter, Plus([.. amounts]));
    }

    private Call AmountOf(FreeSum sum, Context context)
    {
        var body = Of(NormalForm.Of(sum.Body), context);
        return sum.Amount == Term.One ? body : Make("If", body, Of(sum.Amount, context));
    }

    private Call Of(Quantity quantity, Context context) =>
        quantity switch
        {
            Absolute absolute => Make("Abs", Of(absolute.Operand, context)),
            Remainder remainder => Make("Remainder", Of(remainder.Operand, context), Call.Of($"{remainder.Modulus}")),
            IntegerValue value => Make("Number", Counter.FieldOf(value.Integer)),
            EdgeSum sum => Make(
                "SumOfEdges",
                [context[sum.Set], .. sum.Amount.Leaves.OfType<EdgeValue>().Select(length => NumberOf(length.Number))]),
            _ => Of((OpenQuantity)quantity, [.. ((OpenQuantity)quantity).Variables.Select(name => context[name])]),
        };

    private static Call Of(OpenQuantity value, string[] arguments) =>
        value.Template switch
        {
            FoundValue found => Make("Found", $"{found.Number.Index} /* {found.Number.Name} */", arguments[0]),
            VertexValue given => Make(
                "Given",
                [NumberOf(given.Number), .. Enumerable.Repeat(arguments[0], given.Number.Arity)]),
            var given => Make("Given", [NumberOf(((EdgeValue)given).Number), .. arguments]),
        };
}
