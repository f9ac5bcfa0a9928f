using TreeDp.Generators.Checking;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Tests;

public class MeaningTests
{
    [Theory]
    [InlineData(true, 1000)]
    [InlineData(false, 600)]
    public void Lowering_keeps_the_meaning_of_random_sentences(bool staysInside, int leastAccepted)
    {
        var random = new Random(1);
        var formulas = new RandomFormulas(random, staysInside);
        var accepted = 0;
        for (var i = 0; i < 1000; i++)
        {
            var text = RandomFormulas.Binders + formulas.Sentence();
            var result = FormulaCompiler.Check(text);
            if (Checking.Logic.Leaves(result.Problem.Sentence).Exists(leaf => leaf is GeneralSentence))
            {
                Assert.True(!staysInside && result.Mistakes.Any(mistake => mistake.IsHint), text);
                continue;
            }

            accepted++;
            var written = Assert.Single(new Parser(text, []).Parse().Sentences);
            for (var trial = 0; trial < 20; trial++)
            {
                var structure = new Structure(random);
                Assert.True(structure.Satisfies(written) == structure.Satisfies(result.Problem.Sentence), text);
            }
        }

        Assert.InRange(accepted, leastAccepted, 1000);
    }

    [Theory]
    [InlineData("A(x) | B(x) & !C(x)", "A(x) | (B(x) & (!C(x)))")]
    [InlineData("A(x) | B(x) -> C(x)", "(A(x) | B(x)) -> C(x)")]
    [InlineData("A(x) -> B(x) -> C(x)", "A(x) -> (B(x) -> C(x))")]
    [InlineData("A(x) <-> B(x) -> C(x)", "A(x) <-> (B(x) -> C(x))")]
    [InlineData(
        "A(x) & !exists y: E(x, y) & B(y) & C(x) | E(x, y) & A(y)",
        "A(x) & !(exists y: ((E(x, y) & B(y) & C(x)) | (E(x, y) & A(y))))"
    )]
    [InlineData("forall y, z: E(x, y) & E(y, z) -> A(z)", "forall y: forall z: E(x, y) & E(y, z) -> A(z)")]
    [InlineData("A(x); exists x: B(x)", "A(x); (exists y: B(y));")]
    [InlineData(
        "¬A(x) ∧ B(x) ∨ C(x) → A(x) ↔ ∃y E(x, y) ∧ x ≠ y; size(A) ≤ 2; size(B) ≥ 1",
        "!A(x) & B(x) | C(x) -> A(x) <-> exists y: E(x, y) & x != y; size(A) <= 2; size(B) >= 1"
    )]
    [InlineData("not not A(x) and B(x) or C(x) // | B(x)\r& B(x)", "A(x) && B(x) || C(x) && B(x)")]
    public void Both_spellings_are_read_alike(string terse, string plain)
    {
        var left = FormulaCompiler.Check($"exists A, B, C: forall x: {terse}");
        var right = FormulaCompiler.Check($"exists A, B, C: forall x: {plain}");

        Assert.Equal(right.Problem.Sentence, left.Problem.Sentence);
    }
}
