using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.General;

/// <summary>
/// A bound on the bits in the state of a part of a general sentence: so many twos, stacked on a polynomial in the size
/// k of a bag. A quantifier adds a two if it keeps a set out of many states of its body.
/// </summary>
/// <param name="Height">The number of twos.</param>
/// <param name="Depth">How many quantifiers nest in the part. A set or a path counts as two.</param>
/// <param name="HasNumbers">Whether its state holds numbers that the formula does not bound.</param>
internal sealed record Tower(int Height, int Depth, bool HasNumbers)
{
    private static readonly Tower Atom = new(0, 0, HasNumbers: false);
    private static readonly Tower Path = Atom with { Depth = 2 };

    public string Bits => string.Concat(Enumerable.Repeat("2^", Height)) + (HasNumbers ? "poly(k, N)" : "poly(k)");

    /// <param name="condition">The part.</param>
    /// <param name="free">How many vertex variables are bound around it.</param>
    public static Tower Of(Condition condition, int free = 0) =>
        condition switch
        {
            SomeVertex some => Of(some.Body, free + 1).Bind(free),
            SomeSets some when Of(some.Body, free) is var body => new(body.Height + 1, body.Depth + 2, body.HasNumbers),
            OpenAtom atom => Of(atom.Template, free),
            Reachable => Path,
            Near near => Join([Path, Of(near.Radius, free)]),
            VertexCount or EdgeSetSize or TermTest => Compared(Bounds.AsTermTest(condition)!.Term, free),
            _ => Join(Logic.Operands(condition).Select(operand => Of(operand, free))),
        };

    /// <remarks>A sum that is compared with anything but a number may need all its values.</remarks>
    private static Tower Compared(Term term, int free) =>
        Of(term, free) is var tower && term.Summands.Count > 1 ? tower with { HasNumbers = true } : tower;

    private static Tower Of(Term term, int free) =>
        Join(
            term.Summands.Select(summand =>
                summand.Quantity switch
                {
                    FreeSum sum => Join([Of(sum.Body, free + 1), Compared(sum.Amount, free + 1)]).Bind(free),
                    VertexSum sum => Of(sum.Amount, free),
                    EdgeSum sum => Of(sum.Amount, free),
                    Function function => Compared(function.Operand, free),
                    _ => Atom with { HasNumbers = true },
                }));

    private static Tower Join(IEnumerable<Tower> parts) =>
        parts.Aggregate(Atom, (all, part) =>
            new(Math.Max(all.Height, part.Height), Math.Max(all.Depth, part.Depth), all.HasNumbers || part.HasNumbers));

    /// <summary>The quantifier of a vertex over this body, inside so many others.</summary>
    /// <remarks>
    /// A forgotten vertex has one of few states if no quantifier follows. The same holds of the outermost with one
    /// more, since all is then known of its pairs with the vertices of the bag.
    /// </remarks>
    private Tower Bind(int free) => new(Depth <= (free == 0 ? 1 : 0) ? Height : Height + 1, Depth + 1, HasNumbers);
}
