using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using TreeDp.Generators.Automata;
using TreeDp.Generators.Automata.Parts;

namespace TreeDp.Generators.Tests;

/// <summary>What the generator makes of sets that are quantified anywhere, and of vertices with no guard.</summary>
public class GeneralSentenceTests
{
    [Theory]
    [InlineData("min S: forall «real» X: exists x: X(x) | S(x)", "MSO014")]
    [InlineData("min S: forall «connected» arcs A: exists x, y: A(x, y) | S(x)", "MSO014")]
    [InlineData("min S: forall X, «X»: exists x: X(x) | S(x)", "MSO005")]
    [InlineData("min S: forall «E»: exists x: S(x)", "MSO005")]
    [InlineData("min S: forall «X»: exists x: S(x)", "MSO101")]
    [InlineData("min S: (forall X: exists x: X(x) | S(x)) | exists x: «X»(x)", "MSO002")]
    [InlineData("min S: forall edges X: exists x: «X(x)» | S(x)", "MSO004")]
    [InlineData("min S: forall X «(»exists x: X(x) | S(x))", "MSO001")]
    [InlineData("min S: forall X: forall a, b, c, d, e, f, g, h, i, «j»: X(j)", "MSO010")]
    public void A_mistake_is_underlined(string marked, string id)
    {
        string formula = marked.Replace("«", "").Replace("»", "");
        var mistake = FormulaCompiler.Check(formula).Mistakes[0];

        Assert.Equal(
            (id, marked.IndexOf('«'), marked.IndexOf('»') - 1),
            (mistake.Id, mistake.Span.Start, mistake.Span.End));
    }

    [Fact]
    public void A_missing_guard_is_only_information()
    {
        var consumer = new Consumer(Consumer.Problem("max S: forall x, y: S(x) & S(y) & x != y -> E(x, y)"));

        var hint = Assert.Single(consumer.Diagnostics);
        Assert.Equal(("MSO007", DiagnosticSeverity.Info), (hint.Id, hint.Severity));
        Assert.Empty(consumer.CompilerMessages);
    }

    [Fact]
    public void The_code_takes_hidden_names_and_keywords_in_the_oldest_language() =>
        new Consumer(
            Consumer.Problem(
                """
                given D/2, int mso, int len/2: min X: size(X) > 0;
                exists X: exists partition connected A, B: forall class: A(class) | X(class); // a comment
                forall acyclic arcs X: (forall arcs X: exists input: X(input, input))
                    | forall mso: exists x: X(mso, x) & D(x, mso) & exists mso: E(x, mso) & len(x, mso) > 1;
                forall Y: size(Y) + 2 * size(X) - 9223372036854775807 != mso
                """
            ),
            LanguageVersion.CSharp7_3
        ).AssertClean();

    [Fact]
    public void Guarded_conjuncts_keep_their_own_parts()
    {
        var parts = Parts("min S: (forall x: S(x) | exists y: E(x, y) & S(y)) & forall X: size(X) != size(S) + 1");

        Assert.Single(parts.OfType<NeighbourTest>());
        Assert.Equal("forall X: size(X) != size(S) + 1", Assert.Single(parts.OfType<GeneralRequirement>()).Description);
    }

    [Theory]
    [InlineData("max S: forall x, y: S(x) & S(y) & x != y -> E(x, y)", "poly(k)")]
    [InlineData("max S: forall x, y: S(x) -> exists z: E(x, z) & E(y, z)", "2^2^poly(k)")]
    [InlineData("min S: forall X: forall x: X(x) -> exists y: E(x, y) & S(y)", "2^poly(k)")]
    [InlineData("min S: forall X: exists Y: forall x: X(x) | Y(x) | S(x)", "2^2^poly(k)")]
    [InlineData("given int cost/1: max S: forall x, y: S(x) & S(y) -> cost(x) = cost(y)", "poly(k, N)")]
    public void The_bits_grow_with_the_quantifiers(string formula, string bits) =>
        Assert.Equal(bits, Assert.Single(Parts(formula).OfType<GeneralRequirement>()).Bits);

    [Theory]
    [InlineData("forall x, y: D(x, y) -> X(x) | X(y)", true)]
    [InlineData("forall x, y: E(y, x) & D(x, y) -> X(x) | X(y)", false)]
    [InlineData("forall x: D(x, x) | reach(x, X, D)", false)]
    [InlineData("forall x, y: E(x, y) | D(x, y) | X(x)", true)]
    public void Only_a_relation_with_no_guard_widens_the_graph(string sentence, bool isTied) =>
        Assert.Equal(
            isTied,
            Parts($"given D/2: forall X: {sentence}")
                .SelectMany(part => part.ShapeEntries)
                .Any(entry => entry.List == "Ties"));

    [Fact]
    public void The_examples_of_the_manual_have_no_error()
    {
        var formulas = File.ReadLines(Path.Combine(Repository.Root, "docs", "mso.md"))
            .TakeWhile(line => !line.StartsWith("## ", StringComparison.Ordinal))
            .SelectMany(line => line.Replace("\\|", "|").Split('`').Skip(1).Take(1))
            .ToList();

        Assert.NotEmpty(formulas);
        Assert.All(formulas, formula =>
            Assert.All(FormulaCompiler.Check(formula).Mistakes, hint => Assert.True(hint.IsHint)));
    }

    private static IReadOnlyList<Part> Parts(string formula) =>
        Automaton.Of(FormulaCompiler.Check(formula).Problem).Parts;
}
