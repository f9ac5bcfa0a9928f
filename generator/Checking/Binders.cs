using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Checking;

/// <summary>Which modifiers and binders go together.</summary>
internal static class Binders
{
    public static Goal GoalOf(GoalBinder binder) =>
        binder.Goal.Kind switch
        {
            TokenKind.Min => Goal.Min,
            TokenKind.Max => Goal.Max,
            _ => Goal.Exists,
        };

    public static SetModifiers ModifiersOf(GoalBinder binder) =>
        binder.Modifiers.Aggregate(IsRandom(binder) ? SetModifiers.Random : SetModifiers.None, (all, word) =>
            all | Of(word));

    public static IEnumerable<Mistake> Conflicts(IReadOnlyList<GoalBinder> binders) =>
        binders.Select(binder => Conflict(binder, binders[0])).OfType<Mistake>();

    /// <summary>The conflicts of a quantifier over sets inside a sentence.</summary>
    public static IEnumerable<Mistake> ConflictsInside(SetBinder binder) =>
        binder.Modifiers.FirstOrDefault(word => Of(word) == SetModifiers.Real) is { } real
            ? [At(real, "A set inside a sentence has no weights, so it cannot be 'real'. Drop the modifier.")]
            : Conflicts([binder]);

    private static Mistake? Conflict(GoalBinder binder, GoalBinder first)
    {
        if (IsRandom(binder) && binder is NumberBinder)
        {
            return At(binder.Goal, "Only sets can be random. Declare the number with 'exists', 'min' or 'max'.");
        }

        if (IsRandom(binder) != IsRandom(first))
        {
            var other = IsRandom(binder) ? first.Goal.Text : binder.Goal.Text;
            return At(
                binder.Goal,
                $"'random' and '{other}' cannot stand in one problem: either chance decides every set, or none. "
                    + $"For a probability, write 'random' in place of '{other}'; "
                    + "else write 'exists' in place of 'random'.");
        }

        return binder.Modifiers.Select(word => Conflict(word, binder)).FirstOrDefault(mistake => mistake is not null);
    }

    private static Mistake? Conflict(Word word, GoalBinder binder)
    {
        var ofArcs = (ModifiersOf(binder) & SetModifiers.Arcs) != 0;
        return Of(word) switch
        {
            not SetModifiers.Real when binder is NumberBinder => At(
                word,
                $"'{word.Text}' is for sets. A number takes no modifier but 'real'."),
            not (SetModifiers.Edges or SetModifiers.Arcs) when IsRandom(binder) => At(
                word,
                $"A random set cannot be '{word.Text}': each member is drawn on its own. Drop the modifier."),
            SetModifiers.Edges when ofArcs => At(
                word,
                "A set holds edges or arcs, not both. Drop one of the two words."),
            SetModifiers.Connected when ofArcs => At(
                word,
                "Arcs cannot be 'connected'. Say where they lead with 'reach(x, From, A)', or declare 'edges'."),
            SetModifiers.Forest when ofArcs => At(
                word,
                "Arcs cannot be a 'forest'. Write 'acyclic' to forbid directed cycles.",
                "acyclic"),
            SetModifiers.Acyclic when !ofArcs => At(
                word,
                "Only 'arcs' can be 'acyclic'. For vertices or edges, write 'forest'.",
                "forest"),
            _ => null,
        };
    }

    private static bool IsRandom(GoalBinder binder) => binder.Goal.Kind == TokenKind.Random;

    private static SetModifiers Of(Word word) =>
        (SetModifiers)Enum.Parse(typeof(SetModifiers), word.Text, ignoreCase: true);

    private static Mistake At(Word word, string message, string? replacement = null) =>
        new(MistakeKind.BadModifier, word.Span, message, replacement);
}
