using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Syntax;
using static TreeDp.Generators.Checking.Logic;

namespace TreeDp.Generators.Checking;

/// <summary>
/// Lowers sentences to conditions. A part with an error becomes null, and so does all around it, without a further
/// word.
/// </summary>
/// <param name="declarations">What the binders declare.</param>
/// <param name="mistakes">Receives the mistakes.</param>
/// <param name="isGeneral">Whether quantifiers stay as they are, instead of going into the guarded fragment.</param>
internal sealed partial class Checker(Declarations declarations, List<Mistake> mistakes, bool isGeneral = false)
{
    private readonly Scope scope = new(declarations, mistakes);
    private readonly Quantifiers quantifiers = new(mistakes);

    public Condition? Check(IReadOnlyList<Formula> sentences)
    {
        var conditions = Each(sentences, sentence => CheckSentence(sentence, isAlone: sentences.Count == 1));
        mistakes.AddRange(declarations.Unused());
        return conditions is null ? null : All(conditions);
    }

    private Condition? CheckSentence(Formula sentence, bool isAlone)
    {
        var condition = LowerConjuncts(sentence);

        // A problem needs a sentence even if its binders say it all, and "exists x: true" is how to ask for a vertex.
        var isDeliberate =
            (isAlone && sentence is Truth { Value: true })
            || sentence is Quantified { Body: Truth, Variables.Count: 1 };
        if (condition is not null && !isDeliberate && Verdict(condition) is { } verdict)
        {
            mistakes.Add(new Mistake(MistakeKind.ConstantSentence, sentence.Span, $"This sentence is {verdict}."));
        }

        return condition;
    }

    private static string? Verdict(Condition sentence)
    {
        var hasVertex = new VertexCount(True, Comparison.Some);
        return (
            DecisionDiagram.Decide(sentence),
            DecisionDiagram.Decide(Replace(sentence, part => hasVertex.Equals(part) ? True : null))
        ) switch
        {
            (true, _) => "always true, so it requires nothing",
            (false, _) => "always false, so the problem has no model",
            (_, true) => "always true in a graph that has a vertex",
            (_, false) => "always false in a graph that has a vertex",
            _ => null,
        };
    }

    private Condition? Lower(Formula formula) =>
        formula switch
        {
            Truth truth => new Constant(truth.Value),
            Application atom => scope.Resolve(atom),
            Reached atom => scope.Resolve(atom),
            Compared comparison => Lower(comparison),
            Negation negation => Lower(negation.Operand) is { } operand ? Negate(operand) : null,
            Chain chain => Each(chain.Operands, Lower) is { } operands ? Connect(chain.Connective, operands) : null,
            SetQuantified sets => Lower(sets),
            _ => Lower((Quantified)formula, 0),
        };

    /// <summary>
    /// Lowers the quantifier from its variable with this index on. "forall" says that no counterexample exists.
    /// </summary>
    private Condition? Lower(Quantified formula, int index)
    {
        var keyword = formula.Quantifier;
        var variable = formula.Variables[index];
        var isLast = index == formula.Variables.Count - 1;
        if (Within(variable, formula.Body, () => isLast ? Lower(formula.Body) : Lower(formula, index + 1))
            is not { } body)
        {
            return null;
        }

        var quantifier = new Quantifier(keyword.Span.Through(variable.Span), keyword, variable.Text, IsSlip(formula));
        return keyword.Kind == TokenKind.Exists ? Exists(quantifier, body)
            : Exists(quantifier, Negate(body)) is { } counterexample ? Negate(counterexample)
            : null;
    }

    private Condition? Within(Word variable, Formula body, Func<Condition?> lower)
    {
        scope.Enter(variable);
        var condition = Deeper(variable, 1, lower);
        if (!scope.Leave() && body is not Truth)
        {
            mistakes.Add(
                new Mistake(MistakeKind.Unused, variable.Span, $"The variable '{variable.Text}' is never used."));
        }

        return condition;
    }

    private static bool IsSlip(Quantified formula) =>
        formula.Body is Chain chain
        && chain.Connective == (formula.Quantifier.Kind == TokenKind.Exists ? TokenKind.Implies : TokenKind.And);

    private static Condition Connect(TokenKind connective, Condition[] operands) =>
        connective switch
        {
            TokenKind.And => All(operands),
            TokenKind.Or => Any(operands),
            TokenKind.Implies => Any(
                operands.Select((operand, index) => index < operands.Length - 1 ? Negate(operand) : operand)),
            _ => Balance(operands, 0, operands.Length),
        };

    /// <summary>"&lt;-&gt;" is associative, so a long chain need not be deep.</summary>
    private static Condition Balance(Condition[] operands, int start, int count) =>
        count == 1
            ? operands[start]
            : Same(Balance(operands, start, count / 2), Balance(operands, start + (count / 2), count - (count / 2)));

    private static Condition[]? Each(IReadOnlyList<Formula> formulas, Func<Formula, Condition?> lower)
    {
        Condition[] conditions = [.. formulas.Select(lower).OfType<Condition>()];
        return conditions.Length == formulas.Count ? conditions : null;
    }
}
