using TreeDp.Generators.Diagnostics;

namespace TreeDp.Generators.Tests;

/// <summary>Misuses of terms, numbers, arcs, paths and distances: where each is underlined, and its cure.</summary>
public class NumberMistakeTests
{
    [Theory]
    [InlineData("min S, T: «size(S) * size(T)» <= 6", "One side of '*' must be a number")]
    [InlineData("exists int c in 1..3: forall x, y: E(x, y) -> «c(x) * c(y)» < 6", "must be a number")]
    [InlineData("given int cost/1: min int f in 0..2: sum(x: true, «cost(x) * f(x)») > 6", "must be a number")]
    [InlineData("given int k: min S: size(S) % «k» = 0", "The right side of '%' must be a positive number")]
    [InlineData("min S: size(S) % «-2» = 0", "must be a positive number")]
    public void A_term_must_be_linear(string marked, string cure) => Check(MistakeKind.NotLinear, marked, cure);

    [Theory]
    [InlineData("min «connected» arcs A: size(A) > 1", "Say where they lead with 'reach(x, From, A)'")]
    [InlineData("min arcs «forest» A: size(A) > 1", "Write 'acyclic'")]
    [InlineData("max «acyclic» edges F: size(F) > 1", "write 'forest'")]
    [InlineData("max «acyclic» S: size(S) > 1", "write 'forest'")]
    [InlineData("min «edges» arcs A: size(A) > 1", "Drop one of the two words")]
    [InlineData("min «connected» int c in 1..2: forall x: c(x) > 1", "A number takes no modifier but 'real'")]
    public void Modifiers_must_go_together(string marked, string cure) => Check(MistakeKind.BadModifier, marked, cure);

    [Theory]
    [InlineData("min S: forall x: dist(x, S) <= «size(S)»", "compared with givens only")]
    [InlineData("min S: exists int r in 1..2: forall x: «r(x)» > dist(x, S)", "Give a radius for each case")]
    [InlineData("min S: forall x: «dist(x, S)» + 1 <= 3", "as in 'dist(x, S) <= r - 1'")]
    [InlineData("min S: sum(x: true, «dist(x, S)») <= 3", "stands alone on one side")]
    [InlineData("min S, T: forall x: dist(x, S) < «dist(x, T)»", "with givens on the other")]
    public void A_distance_is_compared_with_givens(string marked, string cure) =>
        Check(MistakeKind.BadDistance, marked, cure);

    [Theory]
    [InlineData("given int cost/1: min edges F: sum(F, «cost») < 3", "Declare one with 'given int len/2:'")]
    [InlineData("given int len/2: min S: sum(S, «len») < 3", "Declare one with 'given int cost/1:'")]
    [InlineData("given int cost/1: min S: forall x: dist(x, S, «cost») < 3", "a number for each edge")]
    [InlineData("min edges F: forall x: dist(x, «F») < 3", "'dist' starts from a set of vertices")]
    [InlineData("given T: min edges F: forall x: reach(x, «F», T)", "'reach' starts from a set of vertices")]
    [InlineData("given T, R/3: forall x: reach(x, T, «R»)", "relates 3")]
    [InlineData("given int cost/1: forall x: «cost»(x)", "Compare it")]
    [InlineData("min S: exists int c in 1..«size(S)»: forall x: c(x) > 1", "A range ends in a number or a 'given int'")]
    public void A_name_must_be_of_the_right_kind(string marked, string cure) =>
        Check(MistakeKind.WrongKind, marked, cure);

    [Theory]
    [InlineData("given int k: forall x: «k(x)» > 1", "declare it as 'int k/1'")]
    [InlineData("given int len/2: forall x: «len(x)» > 1", "Write 'len(x, y)'")]
    [InlineData("exists int c in 1..2: «c» > 1", "Write 'c(x)'")]
    [InlineData("min arcs A: forall x: «A(x)»", "Write 'A(x, y)'")]
    public void A_number_takes_its_arguments(string marked, string cure) => Check(MistakeKind.WrongArity, marked, cure);

    [Theory]
    [InlineData("min S: sum(S, «cost») < 3", "Declare it with 'given int cost/1:'")]
    [InlineData("given int length/2: min S: forall x: dist(x, S, «lenght») < 3", "Did you mean 'length'?")]
    [InlineData("exists int c in 1..«k»: forall x: c(x) > 1", "Declare it with 'given int k:'")]
    public void A_number_must_be_declared(string marked, string cure) => Check(MistakeKind.UnknownName, marked, cure);

    [Theory]
    [InlineData("exists int c«:» forall x: c(x) > 1", "as in 'exists int c in 1..4:'")]
    [InlineData("min S: sum(x: S(x)«)» > 1", "A sum says what it adds up")]
    [InlineData("min S: size(S) «/» 2 > 1", "There is no division")]
    [InlineData("min S: 1 < size(S) «<» 5", "Join two comparisons with '&'")]
    [InlineData("min S: size(S) > «S»", "its size is written 'size(S)'")]
    [InlineData("given T: forall x: reach(x, T«)»", "what the path may use, such as 'E'")]
    [InlineData("given «real» cost/1: forall x: cost(x) > 1", "Given numbers are whole")]
    [InlineData("min int «Crews» in 1..3: true", "starts with a small letter")]
    public void A_slip_of_syntax_says_how_to_write_it(string marked, string cure) =>
        Check(MistakeKind.Syntax, marked, cure);

    [Theory]
    [InlineData("given int cost/«3»: forall x: cost(x, x, x) > 1", "between 1 and 2")]
    [InlineData("exists int c in 0..«3000000000»: forall x: c(x) > 1", "must fit 32 bits")]
    [InlineData("min S: «4000000000 * 4000000000» * size(S) > 1", "more than 64 bits")]
    public void A_number_must_fit(string marked, string cure) => Check(MistakeKind.BadNumber, marked, cure);

    [Theory]
    [InlineData("min S: forall sum: exists dist: E(sum, dist) & (S(sum) | S(dist))")]
    [InlineData("min S: forall real, abs: E(real, abs) -> real = abs | S(real)")]
    [InlineData("min S: forall reach (S(reach) | exists arcs E(reach, arcs) & S(arcs))")]
    [InlineData("min S: exists real S(real); exists acyclic: !S(acyclic); exists in, random: E(in, random) & S(in)")]
    [InlineData("given int sum, int dist, int real: min S: size(S) >= sum; size(S) % 3 = dist; size(S) < real")]
    [InlineData("given int sum/1, int dist/2: min S: sum(S, sum) > 1; forall x: dist(x, S, dist) <= sum(x)")]
    [InlineData("min S: count(sum: S(sum)) > 1")]
    public void The_newer_keywords_may_be_names(string formula) =>
        Assert.Empty(FormulaCompiler.Check(formula).Mistakes);

    private static void Check(MistakeKind kind, string marked, string cure) =>
        Assert.Contains(cure, Marked.Only(kind, marked).Message);
}
