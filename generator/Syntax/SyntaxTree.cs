using Superpower.Model;

namespace TreeDp.Generators.Syntax;

/// <summary>A token as written.</summary>
internal sealed record Word(TokenKind Kind, string Text, Span Span)
{
    public static Word Of(Token<TokenKind> token) =>
        new(token.Kind, token.ToStringValue(), new Span(token.Position.Absolute, token.Span.Length));
}

/// <summary>What could be read of a problem.</summary>
/// <param name="Binders">Null if one of them could not be read.</param>
/// <param name="Sentences">Those without a syntax error.</param>
internal sealed record ProblemSyntax(IReadOnlyList<Binder>? Binders, IReadOnlyList<Formula> Sentences);

internal abstract record Binder;

internal sealed record GivenBinder(IReadOnlyList<GivenSyntax> Givens) : Binder;

internal sealed record GivenSyntax(Word Name, bool IsInteger, Word? Arity);

/// <summary>A binder of things that a model assigns.</summary>
internal abstract record GoalBinder(Word Goal, IReadOnlyList<Word> Modifiers) : Binder;

internal sealed record SetBinder(Word Goal, IReadOnlyList<Word> Modifiers, IReadOnlyList<Word> Names)
    : GoalBinder(Goal, Modifiers);

internal sealed record NumberBinder(
    Word Goal,
    IReadOnlyList<Word> Modifiers,
    Word Name,
    TermSyntax Least,
    TermSyntax Most
) : GoalBinder(Goal, Modifiers);

internal abstract record Formula(Span Span);

internal sealed record Truth(Span Span, bool Value) : Formula(Span);

internal sealed record Application(Span Span, Word Name, IReadOnlyList<Word> Arguments) : Formula(Span);

/// <summary>A sign between two terms, or between two vertices; only the names' meanings tell which.</summary>
internal sealed record Compared(TermSyntax Left, Word Sign, TermSyntax Right) : Formula(Left.Span.Through(Right.Span));

internal sealed record Reached(Span Span, Word Vertex, Word From, Word Via) : Formula(Span);

internal sealed record Negation(Span Span, Formula Operand) : Formula(Span);

/// <summary>Two or more operands with the same connective between them.</summary>
internal sealed record Chain(TokenKind Connective, IReadOnlyList<Formula> Operands)
    : Formula(Operands[0].Span.Through(Operands[^1].Span));

internal sealed record Quantified(Word Quantifier, IReadOnlyList<Word> Variables, Formula Body)
    : Formula(Quantifier.Span.Through(Body.Span));

/// <summary>A quantifier over sets. The goal of its binder is the quantifier.</summary>
internal sealed record SetQuantified(SetBinder Binder, Formula Body) : Formula(Binder.Goal.Span.Through(Body.Span));

internal abstract record TermSyntax(Span Span);

internal sealed record Numeral(Word Digits) : TermSyntax(Digits.Span);

/// <summary>A name with a small letter, and its arguments if it has any.</summary>
internal sealed record Named(Span Span, Word Name, IReadOnlyList<Word> Arguments) : TermSyntax(Span);

internal sealed record Opposite(Span Span, TermSyntax Operand) : TermSyntax(Span);

internal sealed record Magnitude(Span Span, TermSyntax Operand) : TermSyntax(Span);

/// <summary>Operations that bind equally tightly, from left to right.</summary>
internal sealed record Calculation(TermSyntax First, IReadOnlyList<Operation> Operations)
    : TermSyntax(First.Span.Through(Operations[^1].Operand.Span));

internal sealed record Operation(Word Sign, TermSyntax Operand);

/// <summary><c>sum(x: B, t)</c>, or without an amount <c>count(x: B)</c>.</summary>
internal sealed record Counted(Span Span, Word Keyword, Word Variable, Formula Body, TermSyntax? Amount)
    : TermSyntax(Span);

/// <summary><c>sum(S, cost)</c>, or without a number <c>size(S)</c>.</summary>
internal sealed record Sized(Span Span, Word Keyword, Word Set, Word? Number) : TermSyntax(Span);

internal sealed record Distance(Span Span, Word Vertex, Word Set, Word? Lengths) : TermSyntax(Span);
