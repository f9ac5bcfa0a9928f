using Superpower;
using Superpower.Parsers;
using static TreeDp.Generators.Syntax.TokenKind;
using FormulaRule = Superpower.TokenListParser<TreeDp.Generators.Syntax.TokenKind, TreeDp.Generators.Syntax.Formula>;
using TermRule = Superpower.TokenListParser<TreeDp.Generators.Syntax.TokenKind, TreeDp.Generators.Syntax.TermSyntax>;
using WordRule = Superpower.TokenListParser<TreeDp.Generators.Syntax.TokenKind, TreeDp.Generators.Syntax.Word>;

namespace TreeDp.Generators.Syntax;

/// <summary>The rules of the language, tightest first. No rule backtracks, so parsing takes linear time.</summary>
internal static class Grammar
{
    public const string AFormula = "a formula";
    public const string AVariable = "a variable";
    public const string ASetName = "the name of a set";
    public const string AComparison = "a comparison such as '>= 1'";
    public const string ATerm = "a number or a term";
    public const string AnAmount = "',' and an amount";
    public const string ARange = "'in' and a range";

    private static readonly WordRule Opening = Any("'('", Open, OpenTerm);
    private static readonly WordRule Closing = Any("')'", Close);
    private static readonly WordRule TheColon = Any("':'", Colon);
    private static readonly WordRule TheComma = Any("','", Comma);
    private static readonly WordRule Digits = Any("a number", Number);
    private static readonly WordRule Variable = Any(AVariable, SmallName);
    private static readonly WordRule SetName = Any(ASetName, CapitalName);
    private static readonly WordRule NumberName = Any("a name that starts with a small letter", SmallName);

    // A small name is read too: the checker can tell which set was meant.
    private static readonly WordRule SetArgument = Any(ASetName, CapitalName, SmallName);
    private static readonly WordRule NumberArgument = Any("the name of a given number", SmallName, CapitalName);

    private static readonly FormulaRule Inner = Parse.Ref(() => Formula!);
    private static readonly TermRule InnerTerm = Parse.Ref(() => Term!);

    private static readonly TermRule Numeral = from digits in Digits select (TermSyntax)new Numeral(digits);

    private static readonly TermRule NamedTerm = NumberName.Then(name =>
        Arguments(name, (span, arguments) => (TermSyntax)new Named(span, name, arguments))
            .OptionalOrDefault(new Named(name.Span, name, [])));

    private static readonly TermRule Magnitude =
        from keyword in Any("'abs'", Abs)
        from operand in Opening.IgnoreThen(InnerTerm)
        from closing in Closing
        select (TermSyntax)new Magnitude(keyword.Span.Through(closing.Span), operand);

    private static readonly TermRule Counted =
        from keyword in Any("'count'", Count)
        from variable in Variable.Between(Opening, TheColon)
        from body in Inner
        from closing in Closing
        select (TermSyntax)new Counted(keyword.Span.Through(closing.Span), keyword, variable, body, Amount: null);

    private static readonly TermRule Sized =
        from keyword in Any("'size'", Size)
        from set in Opening.IgnoreThen(SetArgument)
        from closing in Closing
        select (TermSyntax)new Sized(keyword.Span.Through(closing.Span), keyword, set, Number: null);

    private static readonly TermRule Summed =
        from keyword in Any("'sum'", Sum)
        from name in Opening.IgnoreThen(Any("a variable or the name of a set", SmallName, CapitalName))
        from sum in name.Kind == SmallName ? SumOverVariable(keyword, name) : SumOverSet(keyword, name)
        select sum;

    private static readonly TermRule Distance =
        from keyword in Any("'dist'", Dist)
        from vertex in Variable.Between(Opening, TheComma)
        from set in SetArgument
        from lengths in Optional(TheComma.IgnoreThen(NumberArgument))
        from closing in Closing
        select (TermSyntax)new Distance(keyword.Span.Through(closing.Span), vertex, set, lengths);

    private static readonly TermRule ParenthesisedTerm =
        from opening in Opening
        from term in InnerTerm
        from closing in Closing
        select term with
        {
            Span = opening.Span.Through(closing.Span),
        };

    private static readonly TermRule PrimaryTerm = Numeral
        .Or(NamedTerm)
        .Or(Magnitude)
        .Or(Counted)
        .Or(Sized)
        .Or(Summed)
        .Or(Distance)
        .Or(ParenthesisedTerm)
        .Named(ATerm);

    private static readonly TermRule Signed =
        from signs in Any("'-'", Minus).Many()
        from operand in PrimaryTerm
        select signs.Length % 2 == 0 ? operand : new Opposite(signs[0].Span.Through(operand.Span), operand);

    private static readonly TermRule Product = Calculation(Signed, Times, Percent);
    private static readonly TermRule Term = Calculation(Product, Plus, Minus);

    private static readonly FormulaRule Truth =
        from word in Any("'true' or 'false'", True, False)
        select (Formula)new Truth(word.Span, word.Kind == True);

    private static readonly FormulaRule Application = SetName.Then(name =>
        Arguments(name, (span, arguments) => (Formula)new Application(span, name, arguments)));

    private static readonly FormulaRule Compared = Term.Then(left =>
        left switch
        {
            // Without a sign it is an atom with a small name, and the checker can tell which set was meant.
            Named { Arguments.Count: > 0 } atom => RestOfComparison(left, AComparison)
                .OptionalOrDefault(new Application(atom.Span, atom.Name, atom.Arguments)),
            Named => RestOfComparison(left, "'=' or '!='"),
            _ => RestOfComparison(left, AComparison),
        });

    private static readonly FormulaRule Reached =
        from keyword in Any("'reach'", Reach)
        from vertex in Variable.Between(Opening, TheComma)
        from sources in SetArgument
        from via in Any("',' and what the path may use, such as 'E'", Comma).IgnoreThen(SetArgument)
        from closing in Closing
        select (Formula)new Reached(keyword.Span.Through(closing.Span), vertex, sources, via);

    private static readonly FormulaRule Quantified =
        from quantifier in Any("a quantifier", Forall, Exists)
        from formula in OverVertices(quantifier).Or(OverSets(quantifier)).Named(AVariable)
        select formula;

    private static readonly FormulaRule Parenthesised =
        from opening in Any("'('", Open)
        from formula in Inner
        from closing in Closing
        select formula with
        {
            Span = opening.Span.Through(closing.Span),
        };

    private static readonly FormulaRule Primary = Application
        .Or(Truth)
        .Or(Reached)
        .Or(Quantified)
        .Or(Parenthesised)
        .Or(Compared)
        .Named(AFormula);

    private static readonly FormulaRule Negation =
        from signs in Any("'!'", Not).Many()
        from operand in Primary
        select signs.Length % 2 == 0 ? operand : new Negation(signs[0].Span.Through(operand.Span), operand);

    private static readonly FormulaRule Conjunction = Chain(And, Negation);
    private static readonly FormulaRule Disjunction = Chain(Or, Conjunction);
    private static readonly FormulaRule Implication = Chain(Implies, Disjunction);

    public static readonly FormulaRule Formula = Chain(Iff, Implication);

    private static readonly TokenListParser<TokenKind, Word?> Arity = Optional(Any("'/'", Slash).IgnoreThen(Digits));

    private static readonly TokenListParser<TokenKind, GivenSyntax> GivenRelation =
        from name in SetName
        from arity in Arity
        select new GivenSyntax(name, IsInteger: false, arity);

    private static readonly TokenListParser<TokenKind, GivenSyntax> GivenInteger =
        from name in Any("'int'", Int).IgnoreThen(NumberName)
        from arity in Arity
        select new GivenSyntax(name, IsInteger: true, arity);

    private static readonly TokenListParser<TokenKind, Binder> GivenBinder =
        from keyword in Any("'given'", Given)
        from givens in List(
            GivenRelation.Or(GivenInteger).Named("the name of a relation, or 'int' and the name of an integer"))
        select (Binder)new GivenBinder(givens);

    private static readonly TokenListParser<TokenKind, Binder> GoalBinder =
        from goal in Any("'exists', 'min' or 'max'", Exists, Min, Max, TokenKind.Random)
        from modifiers in Any("a modifier", Modifier).Many()
        from binder in NumberBinder(goal, modifiers).Or(SetBinder(goal, modifiers)).Named(ASetName)
        select binder;

    public static readonly TokenListParser<TokenKind, Binder> Binder =
        from binder in GivenBinder.Or(GoalBinder)
        from colon in TheColon
        select binder;

    private static TokenListParser<TokenKind, Binder> SetBinder(Word goal, Word[] modifiers) =>
        from names in List(SetName)
        select (Binder)new SetBinder(goal, modifiers, names);

    private static TokenListParser<TokenKind, Binder> NumberBinder(Word goal, Word[] modifiers) =>
        from name in Any("'int'", Int).IgnoreThen(NumberName)
        from keyword in Token.EqualToValue(SmallName, "in").Named(ARange)
        from least in Term
        from most in Any("'..'", Dots).IgnoreThen(Term)
        select (Binder)new NumberBinder(goal, modifiers, name, least, most);

    private static FormulaRule OverVertices(Word quantifier) =>
        from variables in List(Variable)
        from colon in Optional(TheColon)
        from body in Inner
        select (Formula)new Quantified(quantifier, variables, body);

    private static FormulaRule OverSets(Word quantifier) =>
        from modifiers in Any("a modifier", Modifier).Many()
        from names in List(SetName)
        from body in TheColon.IgnoreThen(Inner)
        select (Formula)new SetQuantified(new(quantifier, modifiers, names), body);

    private static TermRule SumOverVariable(Word keyword, Word variable) =>
        from body in TheColon.IgnoreThen(Inner)
        from amount in Any(AnAmount, Comma).IgnoreThen(InnerTerm)
        from closing in Closing
        select (TermSyntax)new Counted(keyword.Span.Through(closing.Span), keyword, variable, body, amount);

    private static TermRule SumOverSet(Word keyword, Word set) =>
        from number in Any(AnAmount, Comma).IgnoreThen(NumberArgument)
        from closing in Closing
        select (TermSyntax)new Sized(keyword.Span.Through(closing.Span), keyword, set, number);

    private static FormulaRule RestOfComparison(TermSyntax left, string expected) =>
        from sign in Any(expected, Equal, NotEqual, Less, AtMost, Greater, AtLeast)
        from right in Term
        select (Formula)new Compared(left, sign, right);

    private static TokenListParser<TokenKind, T> Arguments<T>(Word name, Func<Span, Word[], T> create) =>
        from opening in Opening
        from arguments in List(Variable)
        from closing in Any("',' or ')'", Close)
        select create(name.Span.Through(closing.Span), arguments);

    private static TermRule Calculation(TermRule operand, params TokenKind[] signs) =>
        from first in operand
        from operations in (
            from sign in Any("a sign", signs)
            from next in operand
            select new Operation(sign, next)
        ).Many()
        select operations.Length == 0 ? first : new Calculation(first, operations);

    private static FormulaRule Chain(TokenKind connective, FormulaRule operand) =>
        from operands in operand.AtLeastOnceDelimitedBy(Token.EqualTo(connective))
        select operands.Length == 1 ? operands[0] : new Chain(connective, operands);

    private static TokenListParser<TokenKind, T[]> List<T>(TokenListParser<TokenKind, T> item) =>
        item.AtLeastOnceDelimitedBy(Token.EqualTo(Comma));

    private static TokenListParser<TokenKind, Word?> Optional(WordRule rule) =>
        rule.Select(word => (Word?)word).OptionalOrDefault();

    private static WordRule Any(string description, params TokenKind[] kinds) =>
        Token.Matching<TokenKind>(kinds.Contains, description).Select(Word.Of);
}
