namespace TreeDp.Tests.Solver.Oracle;

/// <summary>Writes a problem with as few parentheses as the grammar allows, in any of its spellings.</summary>
internal sealed class FormulaPrinter(Random random)
{
    private const int Tightest = (int)Connective.And + 1;

    private readonly bool isPlain = random.Next(4) > 0;

    public Specification Print(Given[] givens, Binder[] binders, Formula[] sentences)
    {
        var heads = binders.Select(binder =>
            $"{string.Join(" ", [binder.Goal, .. binder.Modifiers])} {string.Join(", ", binder.Sets)}: ");
        string head = givens.Length == 0 ? "" : $"given {string.Join(", ", givens.Select(Print))}: ";
        return new(
            givens,
            binders,
            sentences,
            head + string.Concat(heads) + string.Join("; ", sentences.Select(sentence => Print(sentence))));
    }

    private static string Print(Given given) =>
        given.Arity switch
        {
            0 => $"int {given.Name}",
            1 => given.Name,
            _ => $"{given.Name}/{given.Arity}",
        };

    /// <param name="formula">What to write.</param>
    /// <param name="least">The loosest connective that needs no parentheses here.</param>
    /// <param name="isLast">Whether nothing follows that a quantifier would swallow.</param>
    private string Print(Formula formula, int least = 0, bool isLast = true) =>
        formula switch
        {
            Binary binary when (int)binary.Connective < least => $"({Print(formula)})",
            Quantified when !isLast => $"({Print(formula)})",
            Truth truth => truth.Value ? "true" : "false",
            Atom atom => $"{atom.Name}({string.Join(", ", atom.Variables)})",
            Equality equality => $"{equality.Left} {Spell("=", "==")} {equality.Right}",
            Negation { Operand: Equality equality } => $"{equality.Left} {Spell("!=", "≠")} {equality.Right}",
            Negation negation => Spell("!", "¬", "not ") + Print(negation.Operand, Tightest, isLast),
            Binary binary => Print(binary, isLast),
            Quantified quantified => (quantified.IsUniversal ? Spell("forall ", "∀") : Spell("exists ", "∃"))
                + PrintVariables(quantified),
            Count count => $"count({count.Variable}: {Print(count.Body)}){Print(count.Bound)}",
            Size size => $"size({size.Set}){Print(size.Bound)}",
            _ => throw new ArgumentException(formula.ToString()),
        };

    private string Print(Binary binary, bool isLast)
    {
        int level = (int)binary.Connective;
        var (left, symbol, right) = binary.Connective switch
        {
            Connective.Iff => (level, Spell("<->", "↔"), level + 1),
            Connective.Implies => (level + 1, Spell("->", "→"), level),
            Connective.Or => (level, Spell("|", "||", "∨", "or"), level + 1),
            _ => (level, Spell("&", "&&", "∧", "and"), level + 1),
        };
        return $"{Print(binary.Left, left, isLast: false)} {symbol} {Print(binary.Right, right, isLast)}";
    }

    private string PrintVariables(Quantified quantified) =>
        quantified.Body is Quantified inner
        && inner.IsUniversal == quantified.IsUniversal
        && inner.Variable != quantified.Variable
            ? $"{quantified.Variable}, {PrintVariables(inner)}"
            : $"{quantified.Variable}{Spell(":", "")} {Print(quantified.Body)}";

    private string Print(Bound bound)
    {
        string comparator = bound.Comparator switch
        {
            "=" => Spell("=", "=="),
            "!=" => Spell("!=", "≠"),
            "<=" => Spell("<=", "≤"),
            ">=" => Spell(">=", "≥"),
            var other => other,
        };
        return $"{(bound.Modulus is null ? "" : $" % {bound.Modulus}")} {comparator} {bound.Operand}";
    }

    private string Spell(params string[] spellings) => spellings[isPlain ? 0 : random.Next(spellings.Length)];
}
