using System.Globalization;

namespace TreeDp.Tests.Solver.Oracle;

/// <summary>Writes a problem with as few parentheses as the grammar allows, in any of its spellings.</summary>
internal sealed class FormulaPrinter(Random random)
{
    private const int Tightest = (int)Connective.And + 1;

    private readonly bool isPlain = random.Next(4) > 0;

    public Specification Print(Given[] givens, Binder[] binders, Formula[] sentences)
    {
        var heads = binders.Select(Print);
        string head = givens.Length == 0 ? "" : $"given {string.Join(", ", givens.Select(Print))}: ";
        return new(
            givens,
            binders,
            sentences,
            head + string.Concat(heads) + string.Join("; ", sentences.Select(sentence => Print(sentence))));
    }

    private static string Print(Given given) =>
        (given.IsRelation ? "" : "int ")
        + given.Name
        + (given.Arity > (given.IsRelation ? 1 : 0) ? $"/{given.Arity}" : "");

    private string Print(Binder binder) =>
        $"{string.Join(" ", [binder.Goal, .. binder.Modifiers])} {PrintNames(binder)}: ";

    private string PrintNames(Binder binder) =>
        binder.Range is var (least, most)
            ? $"int {binder.Sets[0]} in {Print(least)}..{Print(most)}"
            : string.Join(", ", binder.Sets);

    /// <param name="formula">What to write.</param>
    /// <param name="least">The loosest connective that needs no parentheses here.</param>
    /// <param name="isLast">Whether nothing follows that a quantifier would swallow.</param>
    private string Print(Formula formula, int least = 0, bool isLast = true) =>
        formula switch
        {
            Binary binary when (int)binary.Connective < least => $"({Print(formula)})",
            Quantified or QuantifiedSets when !isLast => $"({Print(formula)})",
            Truth truth => truth.Value ? "true" : "false",
            Atom atom => $"{atom.Name}({string.Join(", ", atom.Variables)})",
            Equality equality => $"{equality.Left} {Spell("=", "==")} {equality.Right}",
            Negation { Operand: Equality equality } => $"{equality.Left} {Spell("!=", "≠")} {equality.Right}",
            Negation { Operand: Comparison test } when random.Next(2) == 0 => $"!({Print(test)})",
            Negation negation => Spell("!", "¬", "not ") + Print(negation.Operand, Tightest, isLast),
            Binary binary => Print(binary, isLast),
            Quantified quantified => (quantified.IsUniversal ? Spell("forall ", "∀") : Spell("exists ", "∃"))
                + PrintVariables(quantified),
            QuantifiedSets sets => Print(sets.Binder) + Print(sets.Body),
            Comparison test => $"{Print(test.Left)} {PrintComparator(test.Comparator)} {Print(test.Right)}",
            Reach reach => $"reach({reach.Variable}, {reach.From}, {reach.Via})",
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

    /// <param name="term">What to write.</param>
    /// <param name="least">The loosest sign that needs no parentheses here: 0 for a sum, and 1 for a product.</param>
    private string Print(Term term, int least = 0) =>
        term switch
        {
            Operation operation when LevelOf(operation) < least => $"({Print(term)})",
            Operation operation => $"{Print(operation.Left, LevelOf(operation))} {operation.Sign} "
                + Print(operation.Right, LevelOf(operation) + 1),
            Literal literal => literal.Value.ToString(CultureInfo.InvariantCulture),
            Named { Variables: [] } named => named.Name,
            Named named => Call(named.Name, named.Variables),
            Opposite opposite => $"-{Print(opposite.Operand, least: 2)}",
            Absolute absolute => Call("abs", Print(absolute.Operand)),
            Sum { Amount: null } count => $"count({count.Variable}: {Print(count.Body)})",
            Sum sum => $"sum({sum.Variable}: {Print(sum.Body)}, {Print(sum.Amount)})",
            Size size => Call(size.Number is null ? "size" : "sum", size.Set, size.Number),
            Dist dist => Call("dist", dist.Variable, dist.Set, dist.Lengths),
            _ => throw new ArgumentException(term.ToString()),
        };

    private static int LevelOf(Operation operation) => operation.Sign is '+' or '-' ? 0 : 1;

    private static string Call(string name, params string[] arguments) =>
        $"{name}({string.Join(", ", arguments.OfType<string>())})";

    private string PrintComparator(string comparator) =>
        comparator switch
        {
            "=" => Spell("=", "=="),
            "!=" => Spell("!=", "≠"),
            "<=" => Spell("<=", "≤"),
            ">=" => Spell(">=", "≥"),
            _ => comparator,
        };

    private string Spell(params string[] spellings) => spellings[isPlain ? 0 : random.Next(spellings.Length)];
}
