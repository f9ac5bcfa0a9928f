using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Syntax;
using static TreeDp.Generators.Checking.Logic;

namespace TreeDp.Generators.Checking;

/// <summary>The head of a quantifier, a count or a sum.</summary>
/// <param name="Head">The keyword and its variables, for messages.</param>
/// <param name="Keyword">Its keyword as written.</param>
/// <param name="Variable">What it binds.</param>
/// <param name="IsSlip">Whether it reads <c>exists y: E(x, y) -> …</c> or <c>forall y: E(x, y) &amp; …</c>.</param>
internal sealed record Quantifier(Span Head, Word Keyword, string Variable, bool IsSlip = false);

/// <summary>
/// Turns quantifiers, innermost first, into sums over vertices or over neighbours, or says why that cannot be done.
/// </summary>
internal sealed class Quantifiers(List<Mistake> mistakes)
{
    private static readonly OneCase Nothing = new(Term.Zero);

    private long growth;

    /// <summary>Some value of the variable satisfies the body.</summary>
    public Condition? Exists(Quantifier quantifier, Condition body) =>
        Lower(
            quantifier,
            body,
            Term.One,
            () => Some(quantifier.Variable, x: null, body),
            x => SomeNeighbour(quantifier, x, body));

    /// <summary>The amount, added up over the values of the variable that satisfy the body.</summary>
    public Cases? Sum(Quantifier quantifier, Condition body, Cases amount)
    {
        if (amount is TwoCases split)
        {
            return
                WithinLimit(() => MayCopy(body) ? Nothing : null, FragmentErrors.TooLarge(quantifier)) is not null
                && Sum(quantifier, All(body, split.Test), split.IfTrue) is { } first
                && Sum(quantifier, All(body, Negate(split.Test)), split.IfFalse) is { } second
                ? Combine(first, second, (left, right) => left + right, quantifier.Head)
                : null;
        }

        var y = quantifier.Variable;
        var term = ((OneCase)amount).Term;
        return Lower(quantifier, body, term, () => Sum(y, x: null, body, term), x => OverNeighbours(y, x, body, term));
    }

    /// <summary>An operation on two terms, in each pair of their cases.</summary>
    public Cases? Combine(Cases left, Cases right, Func<Term, Term, Term> operation, Span span) =>
        WithinLimit(
            () =>
                (left, right) is (OneCase, OneCase) || MayCopy((long)Size(left) * Size(right))
                    ? left.Then(first => right.Select(second => operation(first, second)))
                    : null,
            FragmentErrors.TooManyCases(span));

    private T? Lower<T>(
        Quantifier quantifier,
        Condition body,
        Term amount,
        Func<T> overAll,
        Func<string, T?> overNeighbours)
        where T : class
    {
        var y = quantifier.Variable;
        List<OpenAtom> atoms = [.. Leaves(body).OfType<OpenAtom>()];
        List<OpenAtom> own = [.. atoms.Where(atom => atom.Variables.Contains(y))];
        var related = own.SelectMany(atom => atom.Variables).Concat(OpenQuantity.VariablesOf(amount));
        List<string> partners = [.. related.Distinct().Where(name => name != y)];
        var outer = atoms.SelectMany(atom => atom.Variables).FirstOrDefault(name => name != y);
        if (partners.Count == 0 && own.Count > 0 && outer is not null)
        {
            mistakes.Add(FragmentErrors.Unrelated(quantifier, outer));
        }

        return WithinLimit(
            () => partners switch
            {
                [] => overAll(),
                [var x] => overNeighbours(x) ?? Reject<T>(FragmentErrors.Unguarded(quantifier, x, own)),
                _ => Reject<T>(FragmentErrors.ThirdVariable(quantifier, partners[0], partners[1])),
            },
            FragmentErrors.TooLarge(quantifier));
    }

    /// <summary>Null if y ranges further than the neighbours of x, and x itself.</summary>
    private Condition? SomeNeighbour(Quantifier quantifier, string x, Condition body)
    {
        var y = quantifier.Variable;
        var holdsApart = DecisionDiagram.Decide(Apart(body, y));
        if (holdsApart == false)
        {
            return Some(y, x, body);
        }

        if (holdsApart == true && quantifier.IsSlip)
        {
            mistakes.Add(FragmentErrors.Slip(quantifier, x));
            return Any(Negate(OpenAtom.Of(new AdjacentToAll(End.Self), [x])), Some(y, x, body));
        }

        // In "exists y: S(x) | E(x, y) & S(y)" the first case needs no neighbour: x itself can be y.
        var cases = Disjuncts(body).ToLookup(part => Mentions(part, y));
        if (cases[false].Any())
        {
            var rest = SomeNeighbour(quantifier with { IsSlip = false }, x, Any(cases[true]));
            return rest is null ? null : Any([.. cases[false], rest]);
        }

        return !IsGuardedButForItself(y, x, body) ? null
            : MayCopy(body) ? Any(Rename(body, y, x), Some(y, x, body))
            : False;
    }

    /// <summary>
    /// A sum is guarded if a y that is no neighbour of x adds nothing. The guard "x = y | E(x, y)" lets x itself add
    /// too. Null if y ranges further.
    /// </summary>
    private Cases? OverNeighbours(string y, string x, Condition body, Term amount)
    {
        if (DecisionDiagram.Decide(Apart(body, y)) == false || OpenQuantity.Apart(amount, y) == Term.Zero)
        {
            return Sum(y, x, body, amount);
        }

        if (!IsGuardedButForItself(y, x, body))
        {
            return null;
        }

        var others = MayCopy(body) ? Sum(y, x, All(Distinct(x, y), body), amount) : Nothing;
        var own = OpenQuantity.Rename(amount, y, x);
        return new TwoCases(Rename(body, y, x), others.Select(sum => sum + own), others);
    }

    private Condition Some(string y, string? x, Condition body) =>
        Sum(y, x, body, Term.One).Decide(count => Comparisons.Of(count - Term.One, Comparator.AtLeast));

    /// <summary>Adds up over the neighbours of x, or over all vertices if x is null.</summary>
    private Cases Sum(string y, string? x, Condition body, Term amount)
    {
        if (FindForeign(body, y, x) is { } foreign)
        {
            return MayCopy(body) ? new TwoCases(foreign, Assuming(True), Assuming(False)) : Nothing;

            Cases Assuming(Constant value) =>
                Sum(y, x, Replace(body, part => foreign.Equals(part) ? value : null), amount);
        }

        var closed = DecisionDiagram.Fold(Replace(body, part => (part as OpenAtom)?.Close(x ?? y)));
        var each = OpenQuantity.Close(amount, x ?? y);
        return closed == False || each == Term.Zero ? Nothing
            : x is null ? new OneCase(Term.Of(new VertexSum(closed, each)))
            : new OneCase(OpenQuantity.Of(new NeighbourSum(End.Self, closed, each), [x]));
    }

    /// <summary>
    /// A largest part that does not mention y, and needs more than x: another variable or the whole graph.
    /// It is the same for every y, so it can be decided outside the count.
    /// </summary>
    private static Condition? FindForeign(Condition part, string y, string? x)
    {
        if (Leaves(part).All(IsAtHome))
        {
            return null;
        }

        return Mentions(part, y)
            ? Operands(part).Select(operand => FindForeign(operand, y, x)).FirstOrDefault(found => found is not null)
            : part;

        bool IsAtHome(Condition leaf) =>
            leaf is OpenAtom atom
                ? atom.Variables.All(name => name == x || name == y)
                : leaf is TermTest && Nesting.IsGiven(leaf);
    }

    private static Condition Apart(Condition body, string y) => Replace(body, part => (part as OpenAtom)?.Apart(y));

    private static Condition Rename(Condition body, string from, string to) =>
        Replace(body, part => (part as OpenAtom)?.Rename(from, to));

    private static Condition Distinct(string x, string y) => Negate(OpenAtom.Of(new IsLoop(), [x, y]));

    private static bool IsGuardedButForItself(string y, string x, Condition body) =>
        DecisionDiagram.Decide(All(Distinct(x, y), Apart(body, y))) == false;

    private static bool Mentions(Condition part, string variable) =>
        Leaves(part).OfType<OpenAtom>().Any(atom => atom.Variables.Contains(variable));

    private static IEnumerable<Condition> Disjuncts(Condition part) =>
        part switch
        {
            Or or => or.Operands.SelectMany(Disjuncts),
            Not { Operand: And and } => and.Operands.Select(Negate).SelectMany(Disjuncts),
            _ => [part],
        };

    private static int Size(Cases cases) =>
        cases is TwoCases split
            ? Nesting.Size(split.Test) + Size(split.IfTrue) + Size(split.IfFalse)
            : Nesting.Size(((OneCase)cases).Term);

    /// <summary>Once the answer is no, results are arbitrary, and <see cref="WithinLimit"/> discards them.</summary>
    private bool MayCopy(Condition body) => growth <= Limits.Growth && MayCopy(Nesting.Size(body));

    private bool MayCopy(long size) => (growth += size) <= Limits.Growth;

    private T? WithinLimit<T>(Func<T?> lower, Mistake tooLarge)
        where T : class
    {
        var wasWithinLimit = growth <= Limits.Growth;
        var lowered = lower();
        return growth <= Limits.Growth ? lowered
            : wasWithinLimit ? Reject<T>(tooLarge)
            : null;
    }

    private T? Reject<T>(Mistake mistake)
        where T : class
    {
        mistakes.Add(mistake);
        return null;
    }
}
