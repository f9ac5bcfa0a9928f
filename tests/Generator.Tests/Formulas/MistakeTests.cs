using TreeDp.Generators.Diagnostics;
using static TreeDp.Generators.Tests.Marked;

namespace TreeDp.Generators.Tests;

/// <summary>In each formula, the underline is expected between « and ».</summary>
public class MistakeTests
{
    [Theory]
    [InlineData("«»", "The formula is empty. A problem looks like 'min S: forall x, y: E(x, y) -> S(x) | S(y)'.")]
    [InlineData(
        "min S«:» // nothing",
        "Expected a formula after ':', but the text ends. If nothing more is required, write 'true'."
    )]
    [InlineData("min S «forall» x: S(x)", "Expected ':', but found 'forall'.")]
    [InlineData("min S«;» forall x: S(x)", "Expected ':', but found ';'.")]
    [InlineData(
        "min «s»: forall x: s(x)",
        "Expected the name of a set, but found 's'. Sets start with a capital letter."
    )]
    [InlineData("min S, «:» forall x: S(x)", "Expected the name of a set, but found ':'.")]
    [InlineData(
        "«minimize» S: forall x: S(x); exists x: S(x)",
        "Expected a binder or a formula, but found 'minimize'. Did you mean 'min'?"
    )]
    [InlineData(
        "given T: «Max» S: forall x: S(x)",
        "Expected a binder or a formula, but found 'Max'. Did you mean 'max'?"
    )]
    [InlineData(
        "min «conected» S: true",
        "Expected the name of a set, but found 'conected'. Did you mean 'connected'?"
    )]
    [InlineData(
        "exists «partiton» A, B: true",
        "Expected the name of a set, but found 'partiton'. Did you mean 'partition'?"
    )]
    [InlineData(
        "given «k»: true",
        "Expected the name of a relation, or 'int' and the name of an integer, but found 'k'."
    )]
    [InlineData("given int «K»: true", "Expected a name that starts with a small letter, but found 'K'.")]
    [InlineData("given D/«:» true", "Expected a number, but found ':'.")]
    [InlineData("min S: «foral» x: S(x)", "'foral' is no quantifier. Did you mean 'forall'?")]
    [InlineData("min S: «Forall» x: S(x)", "Keywords are written in small letters. Did you mean 'forall'?")]
    [InlineData(
        "«connected» S: forall x: S(x); size(S) > 1",
        "Expected a binder or a formula, but found 'connected'. A binder starts with 'given', 'exists', 'min' or 'max'."
    )]
    [InlineData("min S: forall x«.» S(x)", "Expected a formula, but found '.'. Did you mean ':'?")]
    [InlineData(
        "min S: size(S) < 2«.»5",
        "Expected a connective or ';', but found '.'. Numbers in a formula are whole."
    )]
    [InlineData("min S: forall x: x «in» S", "Expected '=' or '!=', but found 'in'. Membership is written 'S(x)'.")]
    [InlineData("min S: «|»S| < 3", "Expected a formula, but found '|'. The size of a set is written 'size(S)'.")]
    [InlineData(
        "min S: forall x: S(x) «exists» y: S(y)",
        "Expected a connective or ';', but found 'exists'. Put ';' or '&' before it."
    )]
    [InlineData("min S: forall x: S(x) | «exist» y: E(x, y)", "'exist' is no quantifier. Did you mean 'exists'?")]
    [InlineData("min S: forall x «y»: E(x, y) -> S(x)", "Expected ',' or ':', but found 'y'.")]
    [InlineData(
        "min S: forall X: S(«X»)",
        "Expected a variable, but found 'X'. Variables start with a small letter."
    )]
    [InlineData(
        "min S: forall x, «T»: S(x) & T(x)",
        "Expected a variable, but found 'T'. Variables start with a small letter."
    )]
    [InlineData(
        "min S: forall x: S(x); «max» T: true; size(T) > 1",
        "Expected a formula, but found 'max'. Binders stand before the first sentence."
    )]
    [InlineData("min S: forall x: S(x) «&»", "Expected a formula after '&', but the text ends.")]
    [InlineData("min S: forall x: S(x) & «|» S(x)", "Expected a formula, but found '|'.")]
    [InlineData("min S: forall x: S(x) «S»(x)", "Expected a connective or ';', but found 'S'.")]
    [InlineData("min S: forall x: S(x)«)»", "Expected a connective or ';', but found ')'. It closes no '('.")]
    [InlineData("min S: forall x: (S(x)«;» true", "Expected ')', but found ';'.")]
    [InlineData("min S: forall x: S(x);«;»", "Expected a formula, but found ';'.")]
    [InlineData("min S: forall x: S(«)»", "Expected a variable, but found ')'.")]
    [InlineData("min S: forall x, y: E(x «y»)", "Expected ',' or ')', but found 'y'.")]
    [InlineData(
        "min S: S(«3»)",
        "Expected a variable, but found '3'. To speak of particular vertices, pass them in a set: 'given Root:'."
    )]
    [InlineData(
        "min S: forall x, y: E(x, y) «=>» S(x)",
        "Expected a connective or ';', but found '=>'. Did you mean '->'?"
    )]
    [InlineData(
        "min S: forall x, y: E(x, y) & x «<» y",
        "Expected '=' or '!=', but found '<'. Vertices have no order."
    )]
    [InlineData("min S: forall x: S(x) «😀»", "Expected a connective or ';', but found '😀'.")]
    [InlineData("min S: forall x: «\u200B»S(x)", "Expected a formula, but found the character U+200B.")]
    [InlineData("min S: size(S«)»", "Expected a comparison such as '>= 1' after ')', but the text ends.")]
    public void A_syntax_error_says_what_was_expected(string marked, string message) =>
        AssertOnly(MistakeKind.Syntax, marked, message);

    [Theory]
    [InlineData(
        "min Cover: forall x: «Covre»(x) | Covre(x)",
        "'Covre' is not declared. Did you mean 'Cover'? If not, declare it with 'exists Covre:' or 'given Covre:'."
    )]
    [InlineData("min S: forall x, y: «e»(x, y) -> S(x) | S(y)", "'e' is not declared. Did you mean 'E'?")]
    [InlineData(
        "min S: forall x, y: «Road»(x, y) -> S(x) | S(y)",
        "'Road' is not declared. Declare it with 'exists edges Road:' or 'given Road/2:'."
    )]
    [InlineData(
        "given int budget: max S: size(S) <= «buget»",
        "'buget' is not declared. Did you mean 'budget'? If not, declare it with 'given int buget:'."
    )]
    [InlineData(
        "max S: size(«T») <= 2",
        "'T' is not declared. Did you mean 'S'? If not, declare it with 'exists T:' or 'given T:'."
    )]
    public void An_unknown_name_suggests_the_nearest(string marked, string message) =>
        AssertOnly(MistakeKind.UnknownName, marked, message);

    [Theory]
    [InlineData(
        "min S: forall x: E(x, «y») -> S(y)",
        "No quantifier binds 'y' here. Bind it with 'forall y:' or 'exists y:'."
    )]
    [InlineData(
        "min S: forall x, y: E(x, «z») -> S(y)",
        "No quantifier binds 'z' here. Did you mean 'y'? If not, bind it with 'forall z:' or 'exists z:'."
    )]
    [InlineData(
        "min S: forall x: S(x); S(«x»)",
        "'x' is not bound here: a quantifier ends at ';' and at the ')' around it. Bind it again, or move it inside."
    )]
    public void An_unbound_variable_says_how_to_bind_it(string marked, string message) =>
        AssertOnly(MistakeKind.UnboundVariable, marked, message);

    [Theory]
    [InlineData("forall x: «E(x)»", "'E' takes 2 vertices, not 1. Write 'E(x, y)'.")]
    [InlineData(
        "min S: forall x, y: «S(x, y)»",
        "'S' takes 1 vertex, not 2. Write 'S(x)', or declare a set of edges with 'edges S'."
    )]
    [InlineData(
        "min edges F: forall x: «F(x)»",
        "'F' takes 2 vertices, not 1. Write 'F(x, y)'; its end points satisfy 'exists y: F(x, y)'."
    )]
    [InlineData(
        "given D: forall x, y: E(x, y) -> «D(x, y)»",
        "'D' takes 1 vertex, not 2. Write 'D(x)', or declare it as 'D/2'."
    )]
    public void A_wrong_arity_shows_the_right_one(string marked, string message) =>
        AssertOnly(MistakeKind.WrongArity, marked, message);

    [Theory]
    [InlineData(
        "min S: exists edges «S»: forall x: S(x, x)",
        "'S' is already declared. Choose another name, or say all about it in one binder, as in 'min connected S:'."
    )]
    [InlineData(
        "min U1D446, «𝑆»: size(𝑆) = size(U1D446)",
        "In C#, '𝑆' is spelled like another name of the formula. Choose another name.")]
    [InlineData("given int k, int «k»: min S: size(S) = k", "'k' is already declared. Choose another name.")]
    [InlineData(
        "exists partition D, «E»: forall x: E(x)",
        "'E' always stands for the edges of the graph. Choose another name."
    )]
    public void A_duplicate_name_is_reported_where_it_is_declared(string marked, string message) =>
        AssertOnly(MistakeKind.DuplicateName, marked, message);

    [Theory]
    [InlineData(
        "forall x: count(y: E(x, y)) = «x»",
        "'x' is a vertex, not a number. To give each vertex one, declare 'given int cost/1:' and write 'cost(x)'."
    )]
    [InlineData(
        "given int k: min S: S(«k»)",
        "'k' is an integer, not a vertex. It can follow a count, as in 'size(S) <= k'."
    )]
    [InlineData("forall x: «x»(x)", "'x' is a vertex, not a set. Sets start with a capital letter.")]
    [InlineData(
        "size(«E») > 3",
        "'size' takes a set, and 'E' is a relation of the input. Work out its size in C#, and pass it as a 'given int'."
    )]
    public void A_name_of_the_wrong_kind_is_named_for_what_it_is(string marked, string message) =>
        AssertOnly(MistakeKind.WrongKind, marked, message);

    [Theory]
    [InlineData("max S: «forall x, y»: S(x) & S(y) -> E(x, y)", "write 'forall y: E(x, y) -> …'.")]
    [InlineData("min S: forall x: «exists y»: E(x, y) | S(y)", "write 'exists y: E(x, y) & …'.")]
    [InlineData("forall x: «count(y»: !E(x, y)) = 1", "write 'count(y: E(x, y) & …)'.")]
    [InlineData(
        "given D/2: forall x: «exists y»: D(x, y)",
        "write 'exists y: E(x, y) & …'. The given relation 'D' is no guard, "
            + "unless its pairs are edges of the graph too."
    )]
    [InlineData(
        "min S: «exists x, y»: x != y & S(x) & S(y)",
        "write 'exists y: E(x, y) & …'. To say how many vertices there are of a kind, "
            + "write 'count(y: …) <= 1' or the like."
    )]
    public void An_unguarded_quantifier_shows_its_guard(string marked, string advice) =>
        AssertOnly(
            MistakeKind.Unguarded,
            marked,
            "'y' ranges over vertices that are not neighbours of 'x', which takes far longer to solve. "
                + $"If only neighbours matter, {advice}");

    [Fact]
    public void A_variable_that_nothing_relates_to_the_outer_one_may_lack_its_guard() =>
        AssertOnly(
            MistakeKind.Unguarded,
            "min S: «forall x, y»: S(x) | S(y)",
            "'y' ranges over all vertices, and nothing relates it to 'x'. "
                + "If only neighbours matter, write 'forall y: E(x, y) -> …'.");

    [Fact]
    public void A_triangle_is_outside_the_fragment() =>
        AssertOnly(
            MistakeKind.ThirdVariable,
            "forall x, y: E(x, y) -> «exists z»: E(x, z) & E(y, z)",
            "'z' is related to both 'x' and 'y', which takes far longer to solve than one edge at a time. "
                + "If you can, relate it to one of them; for two different neighbours, "
                + "write 'count(z: E(x, z) & …) >= 2'.");

    [Theory]
    [InlineData("min S: size(S) % «0» = 1", "A modulus must be between 1 and 2147483647.")]
    [InlineData("min S: size(S) < «99999999999999999999»", "A number must be between 0 and 9223372036854775807.")]
    [InlineData("given D/«0»: forall x: D(x, x)", "An arity must be between 1 and 16.")]
    public void A_number_out_of_range_gives_the_range(string marked, string message) =>
        AssertOnly(MistakeKind.BadNumber, marked, message);

    [Theory]
    [InlineData("min S, «T»: forall x: S(x)", "'T' is declared, but no sentence uses it.")]
    [InlineData("given int «k»: min S: forall x: S(x)", "'k' is declared, but no sentence uses it.")]
    [InlineData("min S: forall x, «y»: S(x)", "The variable 'y' is never used.")]
    [InlineData("min S: forall «x»: exists x: S(x)", "The variable 'x' is never used.")]
    public void An_unused_name_is_a_warning(string marked, string message) =>
        AssertOnly(MistakeKind.Unused, marked, message);

    [Theory]
    [InlineData("min S: «forall x: S(x) | !S(x)»", "always true, so it requires nothing")]
    [InlineData("min S: exists x: S(x); «size(S) >= 0»", "always true, so it requires nothing")]
    [InlineData("min S: «forall x, y: E(x, y) -> E(y, x) | S(x)»", "always true, so it requires nothing")]
    [InlineData("min S: «(exists x: S(x)) | forall y: !S(y)»", "always true, so it requires nothing")]
    [InlineData("min S: «exists x, y: E(x, y) & S(y) & !S(y)»", "always false, so the problem has no model")]
    [InlineData("min S: «(size(S) % 2 = 2)»;", "always false, so the problem has no model")]
    [InlineData("min S: «forall x: S(x) & !S(x)»", "always false in a graph that has a vertex")]
    [InlineData("min S: «exists x: S(x) -> S(x)»", "always true in a graph that has a vertex")]
    public void A_constant_sentence_is_a_warning(string marked, string verdict) =>
        AssertOnly(MistakeKind.ConstantSentence, marked, $"This sentence is {verdict}.");

    [Theory]
    [InlineData(
        "min S: forall x: «exists y»: E(x, y) -> S(y)",
        "With '->' this holds as soon as one vertex is not a neighbour of 'x'. Did you mean 'exists y: E(x, y) & …'?"
    )]
    [InlineData(
        "min S: «forall x, y»: E(x, y) & (S(x) | S(y))",
        "With '&' this requires every vertex to be a neighbour of 'x'. Did you mean 'forall y: E(x, y) -> …'?"
    )]
    public void A_guard_with_the_wrong_connective_is_a_warning(string marked, string message) =>
        AssertOnly(MistakeKind.SuspiciousGuard, marked, message);

    [Theory]
    [InlineData("min S: ∀x∃y E(x,y) ∧ (S(x) ∨ S(y))")]
    [InlineData("min S: forall x, y: not E(y, x) or S(x) || S(y) and x == y && true; // the end")]
    [InlineData("max forest F: true")]
    [InlineData("exists partition In, Out: forall x: exists y: E(x, y) & In(y)")]
    [InlineData("given int max, int size: min S: size(S) <= max; size(S) % 2 = size")]
    [InlineData("exists x: true")]
    [InlineData("min Größe: forall knoten_1: Größe(knoten_1)")]
    [InlineData("min S: forall x: exists y: (x = y | E(x, y)) & S(y)")]
    [InlineData("min S: forall x: exists y: (E(x, y) | S(y)) & (E(y, x) | !S(y))")]
    [InlineData("min S: forall x, y, z: E(x, y) & E(y, z) -> S(x) | S(y) | S(z)")]
    [InlineData("min S: forall x: exists y: S(x) | E(x, y) & S(y)")]
    [InlineData("min S, T: forall x, y: (E(x, y) -> S(y)) & T(x)")]
    [InlineData("min S, T: forall x: S(x) | size(T) > 2")]
    [InlineData("min S, T: size(S) = size(T); 2 <= size(S)")]
    [InlineData("given int k: forall x: count(y: x = y | E(x, y)) = k")]
    public void A_sound_formula_gets_no_message(string formula) =>
        Assert.Empty(FormulaCompiler.Check(formula).Mistakes);

    [Fact]
    public void Independent_mistakes_are_all_reported_and_none_is_echoed()
    {
        const string Formula =
            "min S, S2, S2: forall x: S(x) &; forall x, y: E(x, y) -> Q(x) | S(z); exists x: S(x, x) | (exists y: "
                + "!E(x, y)) | size(S) % 0 = 0";

        Assert.Equal(
            ["MSO005 S2", "MSO001 ;", "MSO002 Q", "MSO003 z", "MSO004 S(x, x)", "MSO009 0"],
            FormulaCompiler
                .Check(Formula)
                .Mistakes.Select(mistake =>
                    $"{mistake.Id} {Formula.Substring(mistake.Span.Start, mistake.Span.Length)}"));
    }
}
