using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Emitting;

namespace TreeDp.Generators.Tests;

public class LimitTests
{
    private static readonly Host Host = new(null, ["partial class P"], [], [], HasBase: false, KnowsNullable: true);

    private static readonly Dictionary<string, Func<int, string>> Families = new()
    {
        ["parentheses"] = n => $"min S: forall x: {Repeat(n, _ => "(")}S(x){Repeat(n, _ => ")")}",
        ["alternation"] = n =>
            $"min S, T: forall x: {Repeat(n, i => i % 2 == 0 ? "S(x) <-> !(" : "T(x) | !(")}S(x){Repeat(n, _ => ")")}",
        ["negations"] = n => $"min S: forall x: {Repeat(n, _ => "!")}S(x)",
        ["variables"] = n => $"min S: forall x{Repeat(n, i => $", y{i}")}: S(x)",
        ["equivalences"] = n => $"min S: forall x: S(x){Repeat(n, i => $" <-> count(y: E(x, y) & S(y)) = {i}")}",
        ["implications"] = n => $"min S: forall x: S(x){Repeat(n, i => $" -> count(y: E(x, y) & S(y)) != {i}")}",
        ["sentences"] = n => $"min S: {Repeat(n, i => $"size(S) != {i};")}",
        ["distance"] = n =>
            "min S: forall v0: "
                + $"{Repeat(n, i => $"S(v{i}) | exists v{i + 1}: E(v{i}, v{i + 1}) & (")}S(v{n}){Repeat(n, _ => ")")}",
        ["walk"] = n =>
            $"min S: forall v0: {Repeat(n, i => $"!S(v{i}) & exists v{i + 1}: E(v{i}, v{i + 1}) & ")}S(v{n})",
        ["closed distance"] = n =>
            $"min S: forall v0: {Repeat(n, i => $"exists v{i + 1}: (v{i} = v{i + 1} | E(v{i}, v{i + 1})) & ")}S(v{n})",
        ["colouring"] = n =>
            $"exists partition C{Repeat(n - 1, i => $", C{i}")}: forall x, y: E(x, y) -> "
                + $"!(C(x) & C(y)){Repeat(n - 1, i => $" & !(C{i}(x) & C{i}(y))")}",
        ["inner sentences"] = n =>
            $"min S: forall x: S(x){Repeat(n, i => $" <-> size(S) = {i} & count(y: E(x, y)) = {i}")}",
        ["hard guard"] = n =>
            $"given {string.Join(", ", Enumerable.Range(0, n).Select(i => $"A{i}, B{i}"))}: forall x: exists y: "
            + $"E(x, y) & (false{Repeat(n, i => $" | A{i}(y)")}) & (false{Repeat(n, i => $" | A{i}(y) & B{i}(y)")})",
    };

    [Theory]
    [InlineData("parentheses", 255)]
    [InlineData("alternation", 255)]
    [InlineData("negations", 90_000)]
    [InlineData("variables", 255)]
    [InlineData("equivalences", 2000)]
    [InlineData("implications", 2000)]
    [InlineData("sentences", 4000)]
    [InlineData("distance", 30)]
    [InlineData("colouring", 64)]
    [InlineData("hard guard", 32)]
    public void Below_the_limits_code_grows_gently(string family, int size)
    {
        var half = Compile(family, size / 2);
        var whole = Compile(family, size);

        Assert.DoesNotContain(whole.Mistakes, mistake => mistake.IsError);
        Assert.InRange(whole.Source.Length, 1, 4 * half.Source.Length);
    }

    [Theory]
    [InlineData("alternation", 255)]
    [InlineData("equivalences", 300)]
    [InlineData("implications", 2000)]
    [InlineData("colouring", 64)]
    public void The_compiler_takes_the_code_of_a_large_formula(string family, int size) =>
        Assert.Empty(new Consumer(Consumer.Problem(Families[family](size))).CompilerMessages);

    [Theory]
    [InlineData("parentheses", 256, "may nest 256 deep")]
    [InlineData("parentheses", 40_000, "may nest 256 deep")]
    [InlineData("variables", 256, "may nest 256 deep")]
    [InlineData("negations", 1_000_000, "may have 100000 characters")]
    [InlineData("colouring", 65, "may declare 64 sets")]
    [InlineData("hard guard", 129, "may declare 256 givens")]
    [InlineData("walk", 120, "nested neighbour tests")]
    [InlineData("closed distance", 60, "grows too large")]
    [InlineData("inner sentences", 60, "grows too large")]
    public void Past_a_limit_there_is_one_error(string family, int size, string message)
    {
        var mistake = Assert.Single(Compile(family, size).Mistakes);

        Assert.Equal(MistakeKind.Limit, mistake.Kind);
        Assert.Contains(message, mistake.Message);
    }

    [Fact]
    public void Mutated_formulas_give_code_or_an_error_inside_the_text()
    {
        string[] pieces =
        [
            .. "( ) , : ; / % ! & | -> <-> = != < >=".Split(' '),
            .. "forall exists min given int edges partition connected count size true".Split(' '),
            .. "x y k S E F 0 7 99999999999 // \n \0 \uD800 ∀ é".Split(' '),
            " ",
        ];
        var random = new Random(2);
        var formulas = new RandomFormulas(random, staysInside: false);
        var kinds = new HashSet<MistakeKind>();
        for (var i = 0; i < 3000; i++)
        {
            var text = RandomFormulas.Binders + formulas.Sentence();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
            {
                var at = random.Next(text.Length + 1);
                var removed = random.Next(20) == 0 ? text.Length - at : Math.Min(random.Next(3), text.Length - at);
                text = text.Remove(at, removed)
                    .Insert(at, random.Next(4) == 0 ? "" : pieces[random.Next(pieces.Length)]);
            }

            var (source, mistakes) = FormulaCompiler.Compile(text, Host);
            Assert.True(source is not null || mistakes.Any(mistake => mistake.IsError), text);
            Assert.All(
                mistakes,
                mistake =>
                    Assert.True(
                        mistake.Kind != MistakeKind.Internal
                            && mistake.Span.Start >= 0
                            && mistake.Span.End <= text.Length,
                        $"{text}: {mistake}"));
            kinds.UnionWith(mistakes.Select(mistake => mistake.Kind));
        }

        Assert.Superset(
            new HashSet<MistakeKind>
            {
                MistakeKind.Syntax,
                MistakeKind.UnknownName,
                MistakeKind.UnboundVariable,
                MistakeKind.WrongArity,
                MistakeKind.Unused,
            },
            kinds);
    }

    private static CompiledFormula Compile(string family, int size) =>
        FormulaCompiler.Compile(Families[family](size), Host);

    private static string Repeat(int count, Func<int, string> piece) =>
        string.Concat(Enumerable.Range(0, count).Select(piece));
}
