using System.Numerics;
using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Automata.Parts;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata;

/// <summary>Turns the terms that transitions read into C#.</summary>
internal sealed partial class Translator
{
    public Expression Of(Term term, Reading reading) => Combine(term, reading).Sum();

    private string Of(TermTest test, Reading reading) =>
        Combine(test.Term, reading, isCompared: true).Compare(Bounds.Symbol(test.Comparator, equal: "=="));

    /// <summary>
    /// All the sums over one vertex's neighbours become one number, and so do all sums over the graph, and all givens
    /// of the vertex or edge at hand.
    /// </summary>
    /// <param name="term">The term.</param>
    /// <param name="reading">What the code has at hand.</param>
    /// <param name="modulus">Set if only the remainder of the term matters.</param>
    /// <param name="isCompared">Whether only the sign of the term matters.</param>
    private Combination Combine(Term term, Reading reading, int? modulus = null, bool isCompared = false)
    {
        var multiples = new List<(BigInteger, Expression)>();
        foreach (var group in term.Summands.GroupBy(summand => GroupOf(summand.Quantity, reading)))
        {
            var part = new Term([.. group], 0);
            var positive = part * part.Sign;
            var other = isCompared && !Grows(term - part, reading) ? term - part : null;
            multiples.Add(
                group.Key switch
                {
                    Group.Given => (part.Sign, GivenNumber(positive, reading)),
                    Group.Graph => (part.Sign, Total(positive, reading, modulus, other)),
                    End end => (part.Sign, Around(end, Ends.To(End.Self, positive), reading, modulus, other)),
                    _ => (group.First().Factor, Of(group.First().Quantity, reading)),
                });
        }

        return new(multiples, term.Constant);
    }

    private static object GroupOf(Quantity quantity, Reading reading) =>
        quantity switch
        {
            _ when reading == Reading.Input => quantity,
            _ when Nesting.IsGiven(quantity) => Ends.AreAbsent(quantity) ? quantity : Group.Given,
            NeighbourSum sum => sum.Vertex,
            VertexSum or EdgeSum => Group.Graph,
            _ => quantity,
        };

    private static bool Grows(Term term, Reading reading) =>
        reading == Reading.Tally ? !Nesting.IsGiven(term) : Outlook.SumsNeighbours(term);

    private Expression Of(Quantity quantity, Reading reading) =>
        quantity switch
        {
            Absolute absolute => Of(absolute.Operand, reading).Abs(),
            Remainder remainder => Combine(remainder.Operand, reading, remainder.Modulus)
                .Sum()
                .Modulo(remainder.Modulus),
            FoundValue value => parts.Numbers[value.Number.Index].Read(Owner(value.Vertex)),
            _ => OfInput(quantity),
        };

    private Expression GivenNumber(Term term, Reading reading)
    {
        var value = Of(term, Reading.Input);
        string code;
        if (reading is Reading.Edge or Reading.EdgeTally)
        {
            var place = parts.Share(term, number => new EdgeNumber(term, number, value.Code)).Number;
            code = reading == Reading.Edge ? $"edge.Number({place})" : $"numbers[{place}]";
        }
        else
        {
            var part = parts.Share(term, number => new VertexNumber(FormulaText.Of(term), number, value.Code));
            code = reading == Reading.Guess ? part.Code : $"x.{part.Remember()}";
        }

        return value.Magnitude <= long.MaxValue ? new(code, value.Magnitude) : Expression.Long(code);
    }

    /// <summary>Sums over the neighbours of one end. An edge cannot read a counter, so it reads a guess.</summary>
    private Expression Around(End end, Term sum, Reading reading, int? modulus, Term? other)
    {
        if (reading != Reading.Vertex)
        {
            return Expression.Long($"{Owner(end)}.{GuessAround(sum).Name}");
        }

        var part = parts.Share((sum, modulus), number =>
        {
            var grows = Growth(sum, modulus, () => $"input.CheckNeighbourSums((x, y) => {PossibleOfEdge(sum)})");
            var amounts = Amounts(sum, modulus, Reading.Edge);
            return new NeighbourAccumulator(sum, new($"Sum{number + 1}", modulus, grows), amounts);
        });
        return part.Accumulator.Read("x", other is null ? null : Of(other * other.Sign, reading).Code);
    }

    /// <summary>Sums over the graph. Only the tally knows them, so a vertex or an edge reads a guess.</summary>
    private Expression Total(Term sum, Reading reading, int? modulus, Term? other)
    {
        if (reading != Reading.Tally)
        {
            return Expression.Long($"x.{GuessTotal(modulus is { } m ? sum.Modulo(m) : sum).Name}");
        }

        var part = parts.Share((sum, modulus), number =>
        {
            var grows = Growth(sum, modulus, () => $"input.CheckSum({PossibleOfItems(sum)})");
            var ofVertex = Amounts(sum.Where(quantity => quantity is VertexSum), modulus, Reading.Vertex);
            var ofEdge = Amounts(sum.Where(quantity => quantity is EdgeSum), modulus, Reading.EdgeTally);
            return new GraphAccumulator(sum, new($"Total{number + 1}", modulus, grows), ofVertex, ofEdge);
        });
        return part.Accumulator.Read("tally", other is null ? null : Of(other * other.Sign, reading).Code);
    }

    /// <summary>
    /// Code for whether a sum can only grow. Unless it merely counts, the runtime finds that out, and checks on the
    /// way that the sum fits 64 bits.
    /// </summary>
    private string Growth(Term sum, int? modulus, Func<string> check)
    {
        List<Term> amounts = [.. sum.Summands.Select(summand => AmountOf(summand.Quantity) * summand.Factor)];
        return modulus is not null ? "false"
            : amounts.All(amount => amount.IsConstant && BigInteger.Abs(amount.Constant) <= short.MaxValue)
                ? amounts.All(amount => amount.Constant > 0) ? "true"
                    : "false"
            : Precompute((nameof(Growth), sum), "bool", "grows", check);
    }

    /// <summary>Code for each thing that one vertex or edge adds to some sums.</summary>
    private string[] Amounts(Term sum, int? modulus, Reading reading) =>
        [
            .. from summand in sum.Summands
            let amount = AmountOf(summand.Quantity) * summand.Factor
            let code = Of(modulus is { } m ? amount.Modulo(m) : amount, reading).Narrow
            from test in Tests(summand.Quantity)
            select test == "true" ? code : $"{test} ? {code} : 0",
        ];

    private IEnumerable<string> Tests(Quantity sum) =>
        sum switch
        {
            NeighbourSum around => [Of(Guessing.OfEdge(around.Body), Reading.Edge)],
            VertexSum total => [Of(Guessing.Apply(total.Body), Reading.Vertex)],
            _ => Part.NumbersOf(((EdgeSum)sum).Set).Select(number => $"Has(sets, {number})"),
        };

    private static Term AmountOf(Quantity sum) =>
        (sum as NeighbourSum)?.Amount ?? (sum as VertexSum)?.Amount ?? ((EdgeSum)sum).Amount;

    private GuessedSum GuessAround(Term sum) =>
        parts.Share(
            sum,
            number =>
            {
                var digit = parts.NextDigit(PossibleAround(sum));
                var list = parts.Share(digit, place => new VertexNumber(
                    $"values of {FormulaText.Of(sum)}",
                    place,
                    $"{digit.Name}.ListOf(x)"));
                return new GuessedSum(sum, number, digit, list.Code);
            },
            whenNew: guess =>
                parts.Add(
                    new VertexRequirement(
                        $"forall x: {guess.Description} = {FormulaText.Of(sum)}",
                        $"x.{guess.Name} == {Around(End.Self, sum, Reading.Vertex, modulus: null, other: null).Code}",
                        hope: null)));

    private GuessedTotal GuessTotal(Term sum) => parts.Share(sum, number =>
        {
            var total = Of(sum, Reading.Tally).Code;
            return new GuessedTotal(sum, number, parts.NextDigit(Possible(sum)), total);
        });

    private enum Group
    {
        Given,
        Graph,
    }
}
