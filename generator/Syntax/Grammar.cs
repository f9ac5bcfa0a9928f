using Superpower;
using Superpower.Parsers;
using static TreeDp.Generators.Syntax.TokenKind;
using FormulaRule = Superpower.TokenListParser<TreeDp.Generators.Syntax.TokenKind, TreeDp.Generators.Syntax.Formula>;
using WordRule = Superpower.TokenListParser<TreeDp.Generators.Syntax.TokenKind, TreeDp.Generators.Syntax.Word>;

namespace TreeDp.Generators.Syntax;

/// <summary>The rules of the language, tightest first. No rule backtracks, so parsing takes linear time.</summary>
internal static class Grammar
{
    public const string AFormula = "a formula";
    public const string AVariable = "a variable";
    public const string ASetName = "the name of a set";
    public const string AComparison = "a comparison such as '>= 1'";
    public const string ABound = "a number or a given integer";

    private static readonly WordRule Opening = Any("'('", Open);
    private static readonly WordRule Closing = Any("')'", Close);
    private static readonly WordRule TheColon = Any("':'", Colon);
    private static readonly WordRule Numeral = Any("a number", Number);
    private static readonly WordRule Variable = Any(AVariable, SmallName);
    private static readonly WordRule SetName = Any(ASetName, CapitalName);

    // Where an integer stands no keyword can, so "max" and "size" make good names for one.
    private static readonly WordRule IntegerName = Any(
        "a name that starts with a small letter",
        SmallName,
        Min,
        Max,
        Modifier,
        Count,
        Size);

    private static readonly FormulaRule Inner = Parse.Ref(() => Formula!);

    private static readonly TokenListParser<TokenKind, Test> Test =
        from modulus in Optional(Any("'%'", Percent).IgnoreThen(Numeral))
        from sign in Any(AComparison, Equal, NotEqual, Less, AtMost, Greater, AtLeast)
        from bound in Numeral.Or(IntegerName).Named(ABound)
        select new Test(modulus, sign, bound);

    private static readonly FormulaRule Truth =
        from word in Any("'true' or 'false'", True, False)
        select (Formula)new Truth(word.Span, word.Kind == True);

    private static readonly FormulaRule Application = SetName.Then(Arguments);

    // A small name with arguments is read too: the checker can tell which set was meant.
    private static readonly FormulaRule Equality = Variable.Then(left =>
        (
            from sign in Any("'=' or '!='", Equal, NotEqual)
            from right in Variable
            select (Formula)new Equality(left, sign, right))
            .Or(Arguments(left))
            .Named("'=' or '!='"));

    private static readonly FormulaRule Counted =
        from keyword in Any("'count'", Count)
        from variable in Variable.Between(Opening, TheColon)
        from body in Inner
        from test in Closing.IgnoreThen(Test)
        select (Formula)new Counted(keyword, variable, body, test);

    private static readonly FormulaRule Sized =
        from keyword in Any("'size'", Size)
        from set in Any(ASetName, CapitalName, SmallName).Between(Opening, Closing)
        from test in Test
        select (Formula)new Sized(keyword, set, test);

    private static readonly FormulaRule Quantified =
        from quantifier in Any("a quantifier", Forall, Exists)
        from variables in List(Variable)
        from colon in Optional(TheColon)
        from body in Inner
        select (Formula)new Quantified(quantifier, variables, body);

    private static readonly FormulaRule Parenthesised =
        from opening in Opening
        from formula in Inner
        from closing in Closing
        select formula with
        {
            Span = opening.Span.Through(closing.Span),
        };

    private static readonly FormulaRule Primary = Application
        .Or(Equality)
        .Or(Truth)
        .Or(Sized)
        .Or(Counted)
        .Or(Quantified)
        .Or(Parenthesised)
        .Named(AFormula);

    private static readonly FormulaRule Negation =
        from signs in Any("'!'", Not).Many()
        from operand in Primary
        select signs.Length % 2 == 0 ? operand : new Negation(signs[0].Span.Through(operand.Span), operand);

    private static readonly FormulaRule Conjunction = Chain(And, Negation);
    private static readonly FormulaRule Disjunction = Chain(Or, Conjunction);
    private static readonly FormulaRule Implication = Chain(Implies, Disjunction);

    public static readonly FormulaRule Formula = Chain(Iff, Implication);

    private static readonly TokenListParser<TokenKind, GivenSyntax> GivenRelation =
        from name in SetName
        from arity in Optional(Any("'/'", Slash).IgnoreThen(Numeral))
        select new GivenSyntax(name, IsInteger: false, arity);

    private static readonly TokenListParser<TokenKind, GivenSyntax> GivenInteger =
        from name in Any("'int'", Int).IgnoreThen(IntegerName)
        select new GivenSyntax(name, IsInteger: true, Arity: null);

    private static readonly TokenListParser<TokenKind, Binder> GivenBinder =
        from keyword in Any("'given'", Given)
        from givens in List(
            GivenRelation.Or(GivenInteger).Named("the name of a relation, or 'int' and the name of an integer"))
        select (Binder)new GivenBinder(givens);

    private static readonly TokenListParser<TokenKind, Binder> SetBinder =
        from goal in Any("'exists', 'min' or 'max'", Exists, Min, Max)
        from modifiers in Any("a modifier", Modifier).Many()
        from names in List(SetName)
        select (Binder)new SetBinder(goal, modifiers, names);

    public static readonly TokenListParser<TokenKind, Binder> Binder =
        from binder in GivenBinder.Or(SetBinder)
        from colon in TheColon
        select binder;

    private static FormulaRule Arguments(Word name) =>
        from opening in Opening
        from arguments in List(Variable)
        from closing in Any("',' or ')'", Close)
        select (Formula)new Application(name.Span.Through(closing.Span), name, arguments);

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
