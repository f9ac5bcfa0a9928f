using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Checking;

/// <summary>Says why a quantifier is outside the fragment, and how to bring it inside.</summary>
internal static class FragmentErrors
{
    public static Mistake Unguarded(Quantifier quantifier, string x, IReadOnlyList<OpenAtom> atoms)
    {
        var y = quantifier.Variable;
        var pair = atoms.FirstOrDefault(atom => atom.Template is InRelation && atom.Variables.Contains(x));
        var advice =
            pair?.Template is InRelation { Relation.Name: var name }
                ? $" The given relation '{name}' is no guard, unless its pairs are edges of the graph too."
            : !atoms.Any(atom => atom.Template is IsLoop) || atoms.Any(atom => atom.IsGuard) ? ""
            : $" To say how many vertices there are of a kind, write 'count({y}: …) <= 1' or the like.";
        return new Mistake(
            MistakeKind.Unguarded,
            quantifier.Head,
            $"'{y}' ranges over vertices that are not neighbours of '{x}', which takes far longer to solve. "
                + $"If only neighbours matter, write '{Guarded(quantifier, x)}'.{advice}");
    }

    /// <summary>This costs little, but is more often a slip than meant.</summary>
    public static Mistake Unrelated(Quantifier quantifier, string x) =>
        new(
            MistakeKind.Unguarded,
            quantifier.Head,
            $"'{quantifier.Variable}' ranges over all vertices, and nothing relates it to '{x}'. "
                + $"If only neighbours matter, write '{Guarded(quantifier, x)}'.");

    public static Mistake ThirdVariable(Quantifier quantifier, string first, string second) =>
        new(
            MistakeKind.ThirdVariable,
            quantifier.Head,
            $"'{quantifier.Variable}' is related to both '{first}' and '{second}', which takes far longer to solve "
                + "than one edge at a time. If you can, relate it to one of them; for two different neighbours, write "
                + $"'count({quantifier.Variable}: E({first}, {quantifier.Variable}) & …) >= 2'.");

    public static Mistake Slip(Quantifier quantifier, string x)
    {
        var effect =
            quantifier.Keyword.Kind == TokenKind.Forall
                ? $"With '&' this requires every vertex to be a neighbour of '{x}'."
                : $"With '->' this holds as soon as one vertex is not a neighbour of '{x}'.";
        return new Mistake(
            MistakeKind.SuspiciousGuard,
            quantifier.Head,
            $"{effect} Did you mean '{Guarded(quantifier, x)}'?");
    }

    public static Mistake TooLarge(Quantifier quantifier) =>
        new(
            MistakeKind.Limit,
            quantifier.Head,
            $"The formula grows too large when the parts that do not mention '{quantifier.Variable}' are moved out "
                + "of this quantifier. Write them outside it.");

    public static Mistake TooManyCases(Span span) =>
        new(
            MistakeKind.Limit,
            span,
            "The formula grows too large when this term is split into cases. Guard its sums by 'E(x, y)' alone, and "
                + "write outside them what does not mention their variables.");

    private static string Guarded(Quantifier quantifier, string x) =>
        (quantifier.Keyword.Kind, quantifier.Variable) switch
        {
            (TokenKind.Forall, var y) => $"forall {y}: E({x}, {y}) -> …",
            (TokenKind.Exists, var y) => $"exists {y}: E({x}, {y}) & …",
            (TokenKind.Sum, var y) => $"sum({y}: E({x}, {y}) & …, …)",
            (_, var y) => $"count({y}: E({x}, {y}) & …)",
        };
}
