using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>
/// Limits on a sum of weights over the whole graph. The runtime enforces them, so they need no state in the automaton.
/// </summary>
/// <param name="Amount">Multiples of sums over vertices and edges, none of which is given.</param>
/// <param name="Least">Terms of givens that it must reach.</param>
/// <param name="Most">Terms of givens that it must not pass.</param>
/// <param name="Sentences">The sentences that say so.</param>
internal sealed record Budget(Term Amount, Term[] Least, Term[] Most, Condition[] Sentences)
{
    /// <summary>A count that is compared with no more than this is cheaper in the tally.</summary>
    private const int Few = 3;

    /// <summary>The budgets among some sentences in normal form, one for each amount.</summary>
    public static List<Budget> Among(IEnumerable<Condition> sentences)
    {
        var budgets = new List<Budget>();
        foreach (var budget in sentences.Select(Of).OfType<Budget>())
        {
            var opposite = budget.Opposite();
            var place = budgets.FindIndex(other => other.Limits(budget.Amount) || other.Limits(opposite.Amount));
            if (place < 0)
            {
                budgets.Add(budget);
            }
            else
            {
                budgets[place] = budgets[place].And(budgets[place].Limits(budget.Amount) ? budget : opposite);
            }
        }

        // Distances with lengths are quick only as a set cover, which can keep to a budget but not to a tally.
        var mayTally = !sentences.Any(MeasuresLengths);
        budgets.RemoveAll(budget => mayTally && budget.Sentences.All(CountsFew));
        return budgets;
    }

    private static Budget? Of(Condition sentence)
    {
        var isOfEachVertex = sentence is VertexCount count && count.Comparison == Bounds.None;
        if (isOfEachVertex || Bounds.AsTermTest(sentence) is not { Comparator: not Comparator.NotEqual } test)
        {
            return null;
        }

        var sign = Unknown(test.Term).Sign;
        var amount = Unknown(test.Term) * sign;
        var limit = amount - (test.Term * sign);
        var (least, most) = (sign > 0 ? test.Comparator : Comparisons.Mirror(test.Comparator)) switch
        {
            Comparator.Less => (null, limit - Term.One),
            Comparator.AtMost => (null, limit),
            Comparator.Greater => (limit + Term.One, null),
            Comparator.AtLeast => (limit, null),
            _ => ((Term?)limit, (Term?)limit),
        };
        return least is null && amount.Summands is [{ Factor.IsOne: true, Quantity: Absolute absolute }]
            ? Between(absolute.Operand, most! * -1, most, sentence)
            : Between(amount, least, most, sentence);
    }

    private static Budget? Between(Term term, Term? least, Term? most, Condition sentence)
    {
        var amount = Unknown(term);
        var given = term - amount;
        return amount.IsConstant || !amount.Summands.All(summand => IsWeighed(summand.Quantity))
            ? null
            : new(amount, least is null ? [] : [least - given], most is null ? [] : [most - given], [sentence]);
    }

    private static Term Unknown(Term term) => term.Where(quantity => !Nesting.IsGiven(quantity));

    private static bool IsWeighed(Quantity quantity) =>
        quantity is EdgeSum
        || (quantity is VertexSum sum && Unknown(sum.Amount).Summands.All(summand => summand.Quantity is FoundValue));

    private static bool CountsFew(Condition sentence) =>
        ((sentence as VertexCount)?.Comparison ?? (sentence as EdgeSetSize)?.Comparison)
            is { Given: null, Number: <= Few } or { Given: null, Comparator: Comparator.Less, Number: Few + 1 };

    private static bool MeasuresLengths(Condition condition) =>
        (condition is Near { Lengths: not null } && !Nesting.IsGiven(condition))
        || Nesting.Parts(condition).Any(MeasuresLengths);

    private bool Limits(Term amount) => (Amount - amount).IsConstant;

    private Budget Opposite() =>
        new(Amount * -1, [.. Most.Select(term => term * -1)], [.. Least.Select(term => term * -1)], Sentences);

    private Budget And(Budget other) =>
        new(Amount, [.. Least, .. other.Least], [.. Most, .. other.Most], [.. Sentences, .. other.Sentences]);
}
