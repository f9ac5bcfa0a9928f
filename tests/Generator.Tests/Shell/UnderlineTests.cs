using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Roslyn;

namespace TreeDp.Generators.Tests;

public class UnderlineTests
{
    [Theory]
    [InlineData(""" "min S: forall x: {|MSO002:Tree|}(x)" """)]
    [InlineData(""" formula: ("min S: forall x: {|MSO002:Tree|}(x)") """)]
    [InlineData(""" "min\tS: // \"\\\U0001F600\0\n\u2200x\x20:\x9{|MSO002:\u0054r\x65\U00000065|}(x)" """)]
    [InlineData(""" "min S: forall x: S(x) {|MSO001:\U0001F600|}" """)]
    [InlineData(""" "min S: forall x: S(x) {|MSO001:&|}" """)]
    [InlineData(""" {|MSO001:""|} """)]
    [InlineData(""" {|MSO001:null|} """)]
    [InlineData("@\"min S: // \"\"\\n\"\"\r\n   forall x: {|MSO002:Tree|}(x)\"")]
    [InlineData("@\"min S: forall x: S(x) {|MSO001:\"\"|}\"")]
    [InlineData("\"\"\"min S: forall x: {|MSO002:Tree|}(x) // \" \\n \"\"\"")]
    [InlineData("\"\"\"\"  \n    min S: // \"\"\"\n\n  \n      \n      forall x: {|MSO002:Tree|}(x)\n    \"\"\"\"")]
    [InlineData("\"\"\"\r\n\tmin S:\r\n\r\n\tforall x: {|MSO004:S(x,\r\n\t\tx)|}\r\n\t\"\"\"")]
    [InlineData("\"\"\"\n  min S:\u2028  forall x: S(x) {|MSO001:||}\n  \"\"\"")]
    public async Task The_underline_is_on_the_characters_as_written(string argument)
    {
        var test = new CSharpSourceGeneratorTest<MsoGenerator, DefaultVerifier>
        {
            TestCode = $"[TreeDp.MsoProblem({argument})] partial class P;",
            ReferenceAssemblies = new ReferenceAssemblies("net10.0"),
            TestBehaviors = TestBehaviors.SkipGeneratedSourcesCheck,
        };
        test.TestState.AdditionalReferences.AddRange(Consumer.References);

        await test.RunAsync();
    }

    [Theory]
    [InlineData("Whole")]
    [InlineData("Binder + \"forall x: Tree(x)\"")]
    [InlineData("$\"{Binder}forall x: Tree(x)\"")]
    public void A_constant_is_underlined_whole_and_the_message_quotes_the_place(string argument)
    {
        var consumer = new Consumer(
            $$"""
            [TreeDp.MsoProblem({{argument}})]
            partial class P { const string Binder = "min S:\r\n  ", Whole = Binder + "forall x: Tree(x)"; }
            """
        );

        Assert.Equal([("MSO002", argument)], consumer.Underlines);
        Assert.EndsWith(
            "In the formula at line 2, column 13: \"Tree(x)\".",
            Consumer.Message(consumer.Diagnostics[0]));
    }

    [Fact]
    public void A_pragma_silences_a_warning()
    {
        const string Formula = "min S, T: forall x: S(x)";
        var consumer = new Consumer(
            $"#pragma warning disable MSO101\n{Consumer.Problem(Formula, "Quiet")}#pragma warning restore MSO101\n{Consumer.Problem(Formula, "Loud")}"
        );

        Assert.Equal(3, Assert.Single(consumer.Diagnostics).Location.GetLineSpan().StartLinePosition.Line);
    }

    [Fact]
    public void A_broken_formula_keeps_its_callers_and_the_other_problems_compiling()
    {
        var consumer = new Consumer(
            Consumer.Problem("given T, int k: min S: forall x: S(x) &", "Broken")
                + Consumer.Problem("min S S", "Unreadable")
                + Consumer.Problem("min S: forall x: S(x)", "Sound")
                + """
                static class Caller
                {
                    public static int Call(TreeDp.Graph<int> graph) => Broken.Solve(graph, t: [1], k: 2, sWeight: v => v).S.Count + Sound.Solve(graph).S.Count;
                }
                """
        );

        Assert.Equal([("MSO001", "&"), ("MSO001", "S")], consumer.Underlines);
        Assert.Empty(consumer.CompilerMessages);
    }

    [Fact]
    public void Each_kind_of_mistake_has_a_descriptor_and_a_section_behind_its_help_link()
    {
        foreach (var kind in Enum.GetValues<MistakeKind>())
        {
            var mistake = new Mistake(kind, default, "");
            var descriptor = Descriptors.Of(kind);
            var link = descriptor.HelpLinkUri.Split('#');

            Assert.Equal(
                (mistake.Id, mistake.IsError),
                (descriptor.Id, descriptor.DefaultSeverity == DiagnosticSeverity.Error));
            Assert.Equal(mistake.Id, link[1].ToUpperInvariant());
            Assert.Contains($"## {mistake.Id}", File.ReadLines(Path.Combine(Repository.Root, link[0])));
        }
    }
}
