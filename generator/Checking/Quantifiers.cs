using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Syntax;
using static TreeDp.Generators.Checking.Logic;

namespace TreeDp.Generators.Checking;

/// <summary>
/// A quantifier or a count, as "the number of values of the variable that satisfy the body passes the comparison".
/// </summary>
/// <param name="Head">The keyword and its variables, for messages.</param>
/// <param name="Keyword">Its keyword as written.</param>
/// <param name="Variable">What it binds.</param>
/// <param name="Comparison">What the number must pass.</param>
/// <param name="IsSlip">Whether it reads <c>exists y: E(x, y) -> …</c> or <c>forall y: E(x, y) &amp; …</c>.</param>
internal sealed record Quantifier(
    Span Head,
    Word Keyword,
    string Variable,
    Comparison Comparison,
    bool IsSlip = false);

/// <summary>
/// Turns quantifiers, innermost first, into counts of vertices or of neighbours, or says why that cannot be done.
/// </summary>
internal sealed class Quantifiers(List<Mistake> mistakes)
{
    private int growth;

    public Condition? Lower(Quantifier quantifier, Condition body)
    {
        var y = quantifier.Variable;
        List<OpenAtom> atoms = [.. Leaves(body).OfType<OpenAtom>()];
        List<OpenAtom> own = [.. atoms.Where(atom => atom.Variables.Contains(y))];
        List<string> partners = [.. own.SelectMany(atom => atom.Variables).Distinct().Where(name => name != y)];
        var outer = atoms.SelectMany(atom => atom.Variables).FirstOrDefault(name => name != y);

        var wasWithinLimit = growth <= Limits.Growth;
        var lowered = partners switch
        {
            [] when own.Count == 0 || outer is null => Count(y, x: null, body, quantifier.Comparison),
            [] => Reject(FragmentErrors.Unguarded(quantifier, outer!, own)),
            [var x] => OverNeighbours(quantifier, x, body) ?? Reject(FragmentErrors.Unguarded(quantifier, x, own)),
            _ => Reject(FragmentErrors.ThirdVariable(quantifier, partners[0], partners[1])),
        };
        return growth <= Limits.Growth ? lowered
            : wasWithinLimit ? Reject(FragmentErrors.TooLarge(quantifier))
            : null;
    }

    /// <summary>
    /// A body is guarded if it cannot hold of a y that is no neighbour of x. Null if y ranges further.
    /// </summary>
    private Condition? OverNeighbours(Quantifier quantifier, string x, Condition body)
    {
        var y = quantifier.Variable;
        var comparison = quantifier.Comparison;
        var apart = Replace(
            body,
            part => part is OpenAtom { IsGuard: true } atom && atom.Variables.Contains(y) ? False : null);
        var holdsApart = DecisionDiagram.Decide(apart);
        if (holdsApart == false)
        {
            return Count(y, x, body, comparison);
        }

        if (holdsApart == true && quantifier.IsSlip)
        {
            mistakes.Add(FragmentErrors.Slip(quantifier, x));
            return Any(Negate(OpenAtom.Of(new AdjacentToAll(End.Self), [x])), Count(y, x, body, comparison));
        }

        // In "exists y: S(x) | E(x, y) & S(y)" the first case needs no neighbour: x itself can be y.
        var cases = Disjuncts(body).ToLookup(part => Mentions(part, y));
        return comparison == Comparison.Some && cases[false].Any()
            ? OverNeighbours(quantifier with { IsSlip = false }, x, Any(cases[true])) is { } rest
                ? Any([.. cases[false], rest])
                : null
            : OverClosedNeighbourhood(y, x, body, apart, comparison);
    }

    /// <summary>The guard "x = y | E(x, y)" counts x itself beside its neighbours.</summary>
    private Condition? OverClosedNeighbourhood(
        string y,
        string x,
        Condition body,
        Condition apart,
        Comparison comparison)
    {
        var distinct = Negate(OpenAtom.Of(new IsLoop(), [x, y]));
        if (DecisionDiagram.Decide(All(distinct, apart)) != false
            || Comparisons.AfterOne(comparison) is not { } afterOne)
        {
            return null;
        }

        if (Comparisons.Outcome(comparison, largest: long.MaxValue) is { } outcome)
        {
            return new Constant(outcome);
        }

        if (!MayCopy(body))
        {
            return False;
        }

        var itself = Replace(body, part => (part as OpenAtom)?.Rename(y, x));
        var others = All(distinct, body);
        return comparison == Comparison.Some
            ? Any(itself, Count(y, x, body, comparison))
            : If(itself, Count(y, x, others, afterOne), Count(y, x, others, comparison));
    }

    /// <summary>Counts among the neighbours of x, or among all vertices if x is null.</summary>
    private Condition Count(string y, string? x, Condition body, Comparison comparison)
    {
        if (FindForeign(body, y, x) is { } foreign)
        {
            return MayCopy(body) ? If(foreign, Assuming(True), Assuming(False)) : False;

            Condition Assuming(Constant value) =>
                Count(y, x, Replace(body, part => foreign.Equals(part) ? value : null), comparison);
        }

        var closed = DecisionDiagram.Fold(Replace(body, part => (part as OpenAtom)?.Close(x ?? y)));
        return Comparisons.Outcome(comparison, largest: closed == False ? 0 : long.MaxValue) is { } outcome
                ? new Constant(outcome)
            : x is null ? new VertexCount(closed, comparison)
            : OpenAtom.Of(new NeighbourCount(End.Self, closed, comparison), [x]);
    }

    /// <summary>
    /// A largest part that does not mention y, and needs more than x: another variable or the whole graph.
    /// It is the same for every y, so it can be decided outside the count.
    /// </summary>
    private static Condition? FindForeign(Condition part, string y, string? x)
    {
        if (Leaves(part).All(leaf => leaf is OpenAtom atom && atom.Variables.All(name => name == x || name == y)))
        {
            return null;
        }

        return Mentions(part, y)
            ? Operands(part).Select(operand => FindForeign(operand, y, x)).FirstOrDefault(found => found is not null)
            : part;
    }

    private static bool Mentions(Condition part, string variable) =>
        Leaves(part).OfType<OpenAtom>().Any(atom => atom.Variables.Contains(variable));

    private static IEnumerable<Condition> Disjuncts(Condition part) =>
        part switch
        {
            Or or => or.Operands.SelectMany(Disjuncts),
            Not { Operand: And and } => and.Operands.Select(Negate).SelectMany(Disjuncts),
            _ => [part],
        };

    /// <summary>Once the answer is no, results are arbitrary, and <see cref="Lower"/> discards them.</summary>
    private bool MayCopy(Condition body) => growth <= Limits.Growth && (growth += Size(body)) <= Limits.Growth;

    private static int Size(Condition condition) =>
        1
        + condition switch
        {
            OpenAtom atom => Size(atom.Template),
            NeighbourCount count => Size(count.Body),
            VertexCount count => Size(count.Body),
            _ => Operands(condition).Sum(Size),
        };

    private Condition? Reject(Mistake mistake)
    {
        mistakes.Add(mistake);
        return null;
    }
}
