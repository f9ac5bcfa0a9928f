using System.Globalization;
using System.Xml.Linq;
using Microsoft.CodeAnalysis.CSharp;

namespace TreeDp.Generators.Tests;

/// <summary>
/// The generated code must compile, without a warning, wherever the user puts the class and whatever things are called.
/// </summary>
public class HostTests
{
    private const string Cover = "[TreeDp.MsoProblem(\"min S: forall x, y: E(x, y) -> S(x) | S(y)\")]";

    private const string Everything = """
        given T, D/2, R/9, int k: min connected forest edges F: max partition A, B: exists forest S:
        size(F) <= k; count(x: T(x)) % 3 != 1; forall x: E(x, x) | S(x)
            | exists y: F(x, y) & D(y, x) & R(x, y, x, y, x, y, x, y, x) & count(z: E(y, z) & A(z)) = 2
        """;

    [Theory]
    [InlineData($"{Cover} partial class P;", "P")]
    [InlineData(
        $"namespace A {{ {Cover} partial class P; }} namespace B.@event {{ {Cover} partial class P; }}",
        "A.P",
        "B.@event.P"
    )]
    [InlineData(
        $"{Cover} partial class P; {Cover} partial class P<T>; {Cover} partial class P<T, U> where U : struct;",
        "P",
        "P<int>",
        "P<int, int>"
    )]
    [InlineData($"{Cover} partial class Ab; {Cover} partial class AB;", "Ab", "AB")]
    [InlineData(
        $"{Cover} public static partial class P; {Cover} partial record R(int X); "
            + $"{Cover} sealed partial record class @class;",
        "P",
        "R",
        "@class"
    )]
    [InlineData(
        $"partial class C {{ public readonly ref partial struct S {{ public partial interface I {{ {Cover} public "
            + $"partial class P; }} }} }}",
        "C.S.I.P"
    )]
    [InlineData(
        $"partial record struct R<TVertex> {{ {Cover} internal partial class P<Solution, State>; }}",
        "R<int>.P<int, int>"
    )]
    [InlineData(
        $"{Cover} partial class Base; {Cover} partial class Derived : Base; {Cover} partial class Bag : "
            + "System.Collections.Generic.List<int>;",
        "Derived",
        "Bag"
    )]
    [InlineData(
        $"{Cover} partial class Sample; {Cover} partial class Solution; {Cover} partial class Automaton;",
        "Sample",
        "Solution",
        "Automaton"
    )]
    [InlineData(
        $"{Cover} partial class P {{ public int Count => 0; "
            + $"public static void Solve() {{ }} public void Automaton() {{ }} class Ask; }} partial class P;",
        "P"
    )]
    [InlineData(
        "namespace N { class System; class Graph<T>; class TreeDp; class Query; [global::TreeDp.MsoProblem(\"min S: "
            + "size(S) > 1\")] partial class P; }",
        "N.P"
    )]
    public void The_class_may_stand_anywhere(string declarations, params string[] classes) =>
        new Consumer(
            declarations
                + $"static class Caller {{ public static long Call(TreeDp.Graph<string> g) => "
                + $"{string.Join(" + ", classes.Select(name => $"{name}.Solve(g).S.Count"))}; }}"
        ).AssertClean();

    [Theory]
    [InlineData($"{Cover} class P;", "MSO011", "P")]
    [InlineData($"class Outer {{ {Cover} partial class P; }}", "MSO011", "Outer")]
    [InlineData($"namespace N; {Cover} file partial class P;", "MSO012", "file")]
    [InlineData($"file partial class Outer<T> {{ {Cover} partial class P; }}", "MSO012", "file")]
    public void A_class_that_cannot_be_extended_gets_one_error(string source, string id, string underlined)
    {
        var consumer = new Consumer(source);

        Assert.Equal([(id, underlined)], consumer.Underlines);
        Assert.Empty(consumer.CompilerMessages);
    }

    [Theory]
    [InlineData($"{Cover} partial class P; {Cover} partial class P;", "CS0579")]
    [InlineData($"{Cover} {Cover} partial class P;", "CS0579")]
    [InlineData("[TreeDp.MsoProblem] partial class P;", "CS7036")]
    [InlineData("[TreeDp.MsoProblem(Missing)] partial class P;", "CS0103")]
    [InlineData("[TreeDp.MsoProblem(3)] partial class P;", "CS1503")]
    public void An_attribute_that_the_compiler_rejects_adds_no_message_and_spares_other_problems(
        string source,
        string id)
    {
        var consumer = new Consumer(
            $"{source} {Cover} partial class Sound {{ object Call(TreeDp.Graph<int> g) => Solve(g); }}");

        Assert.Empty(consumer.Diagnostics);
        Assert.Contains(id, Assert.Single(consumer.CompilerMessages));
    }

    [Fact]
    public void The_questions_about_all_models_give_way_to_the_users_names() =>
        new Consumer(
            """
            [TreeDp.MsoProblem(@"given Values, BySetProbability: random BySet, TValue:
                forall x: Values(x) | BySetProbability(x) | BySet(x) | TValue(x)")]
            partial class Probability
            {
                static int Marginals<T>(TreeDp.Graph<T> graph, T[] a, T[] b) where T : notnull => 0;
                static int WhatIf => 0;

                static double Call(TreeDp.Graph<int> g, int[] v) =>
                    Probability_(g, values: v, bySetProbability: v, bySetProbability_: x => 1)
                    + Marginals(g, v, v) + WhatIf + Marginals_(g, v, v)!.BySet[0] + WhatIf_(g, v, v)!.TValue.Count;
            }
            """
        ).AssertClean();

    [Fact]
    public void Names_that_are_keywords_or_taken_still_work() =>
        new Consumer(
            Consumer.Problem(
                """
                given In, Graph, Graph_, Options, Model, K, Random, OutWeight, int k, int class:
                min Out, Value: exists Solution, TVertex, ToString, State, P:
                size(Out) <= k; size(Value) = class;
                forall x: In(x) | Graph(x) | Graph_(x) | Options(x) | Model(x) | K(x) | Random(x)
                    | OutWeight(x) | Solution(x) | TVertex(x) | ToString(x) | State(x) | P(x)
                """
            )
                + """
                static class Caller
                {
                    public static long Call(TreeDp.Graph<int> g, int[] v)
                    {
                        var found = P.Solve(graph: g, @in: v, graph__: v, graph_: v, options_: v, model: v,
                            k_: v, random_: v, outWeight: v, k: 1, @class: 2, outWeight_: x => x,
                            valueWeight: x => x);
                        return found.Value + found.Value_.Count + found.Solution_.Count + found.TVertex.Count
                            + found.ToString_.Count + found.State.Count + found.P.Count;
                    }
                }
                """
        ).AssertClean();

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3)]
    [InlineData(LanguageVersion.CSharp8)]
    [InlineData(LanguageVersion.Preview)]
    public void Old_and_new_versions_of_the_language_take_the_code(LanguageVersion version) =>
        new Consumer(Consumer.Problem(Everything), version).AssertClean();

    [Fact]
    public void The_code_of_random_formulas_compiles_without_a_warning()
    {
        var formulas = new RandomFormulas(new Random(3), staysInside: false);
        var consumer = new Consumer(
            string.Concat(
                Enumerable
                    .Range(0, 60)
                    .Select(i => Consumer.Problem(RandomFormulas.Binders + formulas.Sentence(), $"P{i}"))));

        Assert.Equal(60, consumer.Sources.Length);
        Assert.Empty(consumer.CompilerMessages);
    }

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void The_code_is_the_same_in_every_culture(string culture)
    {
        var source =
            Consumer.Problem(
                "given In: min Item: forall x: In(x) | count(y: (x = y | E(x, y)) & Item(y)) > 0; size(Item) < 1000000"
            ) + Consumer.Problem(Everything, "Q");
        var expected = new Consumer(source).Sources;
        var original = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal(expected, new Consumer(source).Sources);
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void The_doc_comment_shows_the_formula_the_bits_and_the_bound()
    {
        var consumer = new Consumer(
            Consumer.Problem(
                "min S: // <b> & ]]> */ \0 \uD800 \uFFFF 😀\u2028forall x:\r\n  S(x) | exists y: E(x, y) & S(y)\u0085"
            ));
        var remarks = XElement
            .Parse(consumer.Output.GetTypeByMetadataName("P").GetDocumentationCommentXml())
            .Element("remarks");

        consumer.AssertClean();
        Assert.DoesNotContain('\r', consumer.Sources[0]);
        Assert.Equal(
            ["min S: // <b> & ]]> */       😀", "forall x:", "S(x) | exists y: E(x, y) & S(y)"],
            remarks
                .Element("code")
                .Value.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(2, remarks.Descendants("item").Count(item => item.Element("term").Value == "k"));
        Assert.Contains("O*(8^k)", remarks.Value);
    }
}
