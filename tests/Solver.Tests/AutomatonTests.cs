using System.Reflection;
using TreeDp.CompilerServices;
using TreeDp.Generators;
using TreeDp.Generators.Automata;

namespace TreeDp.Tests.Solver;

/// <summary>What a formula costs: its bits, its labels and its code.</summary>
public sealed class AutomatonTests
{
    [Theory]
    [InlineData("true", "", "O*(1)")]
    [InlineData("exists partition A, B, C: forall x, y: E(x, y) -> !(A(x) & A(y))", "k log 3", "O*(3^k)")]
    [InlineData("min S: forall x, y: E(x, y) -> S(x) | S(y)", "k", "O*(2^k)")]
    [InlineData("min S: forall x: !S(x) -> forall y: E(x, y) -> S(y)", "k", "O*(2^k)")]
    [InlineData("min S: forall x: S(x) | exists y: E(x, y) & S(y)", "k, k", "O*(8^k)")]
    [InlineData("max connected S: exists x: !S(x)", "k, k log k + 1, 1", "O*(2^k k^(2k))")]
    [InlineData("max edges F: forall x: count(y: F(x, y)) = 0 | count(y: F(x, y)) = 2", "2k", "O*(16^k)")]
    [InlineData("given T: max S: size(S) % 5 = 1 | size(T) > 9", "k, log 5", "O*(2^k)")]
    [InlineData("given int d: max S: forall x: count(y: E(x, y) & S(y)) <= d", "k, k log n", "O*(2^k n^(2k))")]
    [InlineData(
        "min S: forall x, y: E(x, y) -> (exists z: E(x, z) & S(z)) | forall z: E(y, z) -> !S(z)",
        "k, k, k",
        "O*(16^k)"
    )]
    [InlineData(
        "min S: forall x, y: E(x, y) -> S(x) | (exists z: E(y, z) & S(z)) | exists z: E(y, z) & !S(z)",
        "k, k, k, k",
        "O*(64^k)"
    )]
    public void A_formula_pays_only_for_what_it_uses(string formula, string bits, string bound)
    {
        var automaton = AutomatonOf(formula);
        Assert.Equal(bits, string.Join(", ", automaton.Parts.Select(part => part.Bits).Where(text => text != "0")));
        Assert.Equal(bound, automaton.TimeBound);
    }

    [Fact]
    public void Parts_are_described_in_the_language_of_formulas()
    {
        string[] expected =
        [
            "edges F",
            "forest F",
            "set S",
            "given T(x)",
            "count(y: F(x, y) & S(y))",
            "forall x: !T(x) | count(y: F(x, y) & S(y)) <= 2",
            "size(F) % 2",
            "size(F) % 2 = 1",
        ];
        var automaton = AutomatonOf(
            "given T: max forest edges F: exists S: forall a: T(a) -> count(b: F(a, b) & S(b)) < 3; size(F) % 2 = 1");
        Assert.Equal(expected, automaton.Parts.Select(part => part.Description));
    }

    [Theory]
    [InlineData("given T: min connected edges F: size(T) <= 1 | forall x: T(x) -> exists y: F(x, y)", 2)]
    [InlineData("exists A, B, C: forall x: !(A(x) & B(x)) & (C(x) <-> A(x))", 3)]
    [InlineData("min S: forall x: S(x) <-> !exists y: E(x, y) & S(y)", 3)]
    [InlineData("max S: forall x: count(y: E(x, y) & S(y)) <= 2", 6)]
    [InlineData("min S: forall x: exists y: E(x, y) & exists z: E(y, z) & S(z)", 12)]
    [InlineData("min S: forall x, y: E(x, y) -> S(y) | exists z: E(y, z) & S(z)", 5)]
    public void States_that_cannot_be_saved_are_rejected_at_once(string formula, int labels)
    {
        var type = Compiler
            .Compile(formula)
            .Type.GetNestedTypes(BindingFlags.NonPublic)
            .Single(nested => nested.GetInterface(typeof(IAutomaton<,>).Name) is not null);
        var count = typeof(AutomatonTests)
            .GetMethod(nameof(CountLabels), BindingFlags.NonPublic | BindingFlags.Static)
            .MakeGenericMethod(type.GetInterface(typeof(IAutomaton<,>).Name).GenericTypeArguments);
        Assert.Equal(labels, count.Invoke(null, [Activator.CreateInstance(type)]));
    }

    [Fact]
    public void Code_grows_in_step_with_the_formula()
    {
        foreach (var formula in new Func<int, string>[] { Colouring, Chain })
        {
            var small = Length(formula(10));
            var medium = Length(formula(20));
            var large = Length(formula(40));
            Assert.InRange(large - medium, 1, 2.5 * (medium - small));
        }

        static int Length(string formula) => Compiler.Source(formula).Length;
        static string Colouring(int n) =>
            $"exists partition {Each(n, "C#", ", ")}: forall x, y: E(x, y) -> {Each(n, "!(C#(x) & C#(y))", " & ")}";
        static string Chain(int n) =>
            $"exists {Each(n, "S#", ", ")}: forall x: {Each(n, "count(y: E(x, y) & S#(y)) <= 1", " <-> ")}";
    }

    [Fact]
    public void Too_many_guesses_or_facts_are_refused()
    {
        Assert.Equal(1L << 62, AutomatonOf($"exists {Each(62, "S#", ", ")}: true").VertexGuesses);
        Assert.Contains("62 bits about a vertex", Refusal($"exists {Each(63, "S#", ", ")}: true"));
        Assert.Contains("62 bits about an edge", Refusal($"exists edges {Each(63, "F#", ", ")}: true"));
        Assert.Contains(
            "65 different things about a vertex",
            Refusal($"given {Each(65, "T#", ", ")}: forall x: {Each(65, "T#(x)", " | ")}"));
        Assert.Contains(
            "66 different things about an edge",
            Refusal(
                $"given {Each(33, "D#/2", ", ")}: forall x, y: E(x, y) -> {Each(33, "D#(x, y) & D#(y, x)", " | ")}"));

        static string Refusal(string formula) =>
            Assert.Throws<AutomatonLimitException>(() => AutomatonOf(formula)).Message;
    }

    private static Automaton AutomatonOf(string formula) => Automaton.Of(FormulaCompiler.Check(formula).Problem);

    private static string Each(int count, string template, string separator) =>
        string.Join(separator, Enumerable.Range(1, count).Select(i => template.Replace("#", $"{i}")));

    /// <summary>The states that a vertex without facts can reach.</summary>
    private static int CountLabels<TState, TTally>(IAutomaton<TState, TTally> automaton)
        where TState : struct, IEquatable<TState>
        where TTally : struct, IEquatable<TTally>
    {
        var guesses = new List<TState>();
        for (long guess = 0; guess < automaton.Shape.VertexGuesses; guess++)
        {
            guesses.AddRange(automaton.Introduce(0, guess, out var state) ? [state] : []);
        }

        var labels = guesses.ToList();
        for (int i = 0; i < labels.Count; i++)
        {
            foreach (var neighbour in guesses)
            {
                var next = labels[i];
                labels.AddRange(automaton.Edge(ref next, neighbour, default) && !labels.Contains(next) ? [next] : []);
            }
        }

        return labels.Count;
    }
}
