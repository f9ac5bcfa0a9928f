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

internal sealed record SetBinder(Word Goal, IReadOnlyList<Word> Modifiers, IReadOnlyList<Word> Names) : Binder;

internal abstract record Formula(Span Span);

internal sealed record Truth(Span Span, bool Value) : Formula(Span);

internal sealed record Application(Span Span, Word Name, IReadOnlyList<Word> Arguments) : Formula(Span);

internal sealed record Equality(Word Left, Word Sign, Word Right) : Formula(Left.Span.Through(Right.Span));

internal sealed record Negation(Span Span, Formula Operand) : Formula(Span);

/// <summary>Two or more operands with the same connective between them.</summary>
internal sealed record Chain(TokenKind Connective, IReadOnlyList<Formula> Operands)
    : Formula(Operands[0].Span.Through(Operands[^1].Span));

internal sealed record Quantified(Word Quantifier, IReadOnlyList<Word> Variables, Formula Body)
    : Formula(Quantifier.Span.Through(Body.Span));

internal sealed record Counted(Word Keyword, Word Variable, Formula Body, Test Test)
    : Formula(Keyword.Span.Through(Test.Bound.Span));

internal sealed record Sized(Word Keyword, Word Set, Test Test) : Formula(Keyword.Span.Through(Test.Bound.Span));

/// <summary>What follows a count or a size, such as <c>% 2 = 1</c>.</summary>
internal sealed record Test(Word? Modulus, Word Sign, Word Bound);
