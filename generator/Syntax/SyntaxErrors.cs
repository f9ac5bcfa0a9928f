using System.Globalization;
using TreeDp.Generators.Diagnostics;
using static TreeDp.Generators.Syntax.TokenKind;

namespace TreeDp.Generators.Syntax;

/// <summary>Puts into words what stopped the parser.</summary>
internal static class SyntaxErrors
{
    public const string AConnective = "a connective or ';'";

    private static readonly string[] Goals = ["min", "max", "exists", "given", "random"];

    private static readonly Dictionary<string, string> ForeignSpellings = new()
    {
        ["=>"] = "->",
        ["⇒"] = "->",
        ["implies"] = "->",
        ["<=>"] = "<->",
        ["⇔"] = "<->",
        ["iff"] = "<->",
        ["<>"] = "!=",
        ["~"] = "!",
        ["AND"] = "and",
        ["OR"] = "or",
    };

    public static Mistake TooDeep(Word word) =>
        new(
            MistakeKind.Limit,
            word.Span,
            $"Parentheses and quantifiers may nest {Limits.Nesting} deep. "
                + "Split the sentence with ';', or drop parentheses.");

    public static Mistake UnknownBinder(Word word)
    {
        var meant =
            Goals.FirstOrDefault(goal => word.Text.StartsWith(goal, StringComparison.OrdinalIgnoreCase))
            ?? Spelling.Nearest(word.Text, Goals);
        var advice = meant is null
            ? "A binder starts with 'given', 'exists', 'min' or 'max'."
            : $"Did you mean '{meant}'?";
        return new Mistake(
            MistakeKind.Syntax,
            word.Span,
            $"Expected a binder or a formula, but found '{word.Text}'. {advice}",
            meant);
    }

    /// <summary>
    /// The parser wanted something else after <paramref name="previous"/>; null stands for either end of the text.
    /// </summary>
    public static Mistake Unexpected(Word? previous, Word? found, string expected, int length)
    {
        if (previous is { Kind: CapitalName }
            && expected == "'('"
            && previous.Text.ToLowerInvariant() is var keyword
            && FormulaTokenizer.Keywords.ContainsKey(keyword))
        {
            return new Mistake(
                MistakeKind.Syntax,
                previous.Span,
                $"Keywords are written in small letters. Did you mean '{keyword}'?",
                keyword);
        }

        if (found is null)
        {
            var advice =
                expected == Grammar.AFormula && previous?.Kind is Colon
                    ? " If nothing more is required, write 'true'."
                    : "";
            return previous is null
                ? new Mistake(
                    MistakeKind.Syntax,
                    new Span(0, length),
                    "The formula is empty. A problem looks like 'min S: forall x, y: E(x, y) -> S(x) | S(y)'.")
                : new Mistake(
                    MistakeKind.Syntax,
                    previous.Span,
                    $"Expected {expected} after '{previous.Text}', but the text ends.{advice}");
        }

        if (previous?.Kind is SmallName or CapitalName
            && found.Kind is SmallName
            && Spelling.Nearest(previous.Text, ["forall", "exists"]) is { } quantifier)
        {
            return new Mistake(
                MistakeKind.Syntax,
                previous.Span,
                $"'{previous.Text}' is no quantifier. Did you mean '{quantifier}'?",
                quantifier);
        }

        var meant =
            ForeignSpellings.TryGetValue(found.Text, out var native) ? native
            : found.Text == "." && previous?.Kind is SmallName or CapitalName ? ":"
            : expected == Grammar.ASetName && found.Kind == SmallName
                ? Spelling.Nearest(found.Text, ContextualKeywords.Modifiers)
            : null;
        var hint = meant is null ? Hint(previous, found, expected) : $"Did you mean '{meant}'?";
        return new Mistake(
            MistakeKind.Syntax,
            found.Span,
            $"Expected {expected}, but found {Show(found.Text)}. {hint}".TrimEnd(),
            meant);
    }

    private static string Hint(Word? previous, Word found, string expected) =>
        (found.Kind, expected) switch
        {
            (_, Grammar.ARange) => "A number to find needs its range, as in 'exists int c in 1..4:'.",
            (_, Grammar.AnAmount) => "A sum says what it adds up, as in 'sum(x: S(x), cost(x))' or 'sum(S, cost)'.",
            _ when found.Text is "real" or "double" or "float" && previous?.Kind is Given or Comma =>
                "Given numbers are whole: write 'int', and pass them in a smaller unit. Only weights can be real.",
            _ when found.Text is "in" or "∈" or "∉" || previous?.Text == "in" => "Membership is written 'S(x)'.",
            (Or, Grammar.AFormula) when previous?.Kind is Colon or Semicolon =>
                "The size of a set is written 'size(S)'.",
            (Forall or Exists, AConnective) => "Put ';' or '&' before it.",
            (Given or Min or Max or TokenKind.Random, Grammar.AFormula or AConnective) =>
                "Binders stand before the first sentence.",
            (Int, Grammar.AVariable) => "A number to find is declared by a binder, before the first sentence.",
            (CapitalName, Grammar.AVariable) => "Variables start with a small letter.",
            (Number, Grammar.AVariable) => "To speak of particular vertices, pass them in a set: 'given Root:'.",
            (_, Grammar.AVariable) when FormulaTokenizer.Keywords.ContainsKey(found.Text) => "That is a keyword.",
            (SmallName, Grammar.ASetName) => "Sets start with a capital letter.",
            (CapitalName, Grammar.ATerm) => "A set is no number; its size is written 'size(S)'.",
            (Slash, _) => "There is no division. Multiply the other side instead.",
            (Modifier, Grammar.AFormula) => $"It belongs in a binder, as in 'exists {found.Text} X:'.",
            (Close, AConnective) => "It closes no '('.",
            (Unknown, _) when found.Text == "." && previous?.Kind == Number => "Numbers in a formula are whole.",
            ( >= Equal and <= AtLeast, AConnective) => "Join two comparisons with '&'.",
            (Unknown, _) when found.Text == "#" => "A comment starts with '//'.",
            _ => "",
        };

    private static string Show(string text) =>
        text.Length == 1
        && char.GetUnicodeCategory(text[0])
            is UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.Surrogate
            ? "the character U+" + ((int)text[0]).ToString("X4", CultureInfo.InvariantCulture)
            : $"'{text}'";
}
