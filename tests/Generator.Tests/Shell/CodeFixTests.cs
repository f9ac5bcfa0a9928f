using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using TreeDp.CodeFixes;

namespace TreeDp.Generators.Tests;

public class CodeFixTests
{
    private const string Marked = "[TreeDp.MsoProblem(\"min S: size(S) > 1\")]";

    [Theory]
    [InlineData($"{Marked}\npublic static class P;", $"{Marked}\npublic static partial class P;")]
    [InlineData(
        $"// why\nrecord struct Outer {{ {Marked} partial class P; }}",
        $"// why\npartial record struct Outer {{ {Marked} partial class P; }}"
    )]
    public async Task Partial_is_added(string broken, string mended) => Assert.Equal(mended, await Fix(broken));

    [Theory]
    [InlineData("min Cover:\nforall x: Covre(x)", "min Cover:\nforall x: Cover(x)")]
    [InlineData("min S: forall node: S(nod)", "min S: forall node: S(node)")]
    [InlineData("min S: foral x: S(x)", "min S: forall x: S(x)")]
    [InlineData("min S: forall x, y: E(x, y) => S(x)", "min S: forall x, y: E(x, y) -> S(x)")]
    public async Task A_name_is_corrected(string broken, string mended) =>
        Assert.Equal(Consumer.Problem(mended), await Fix(Consumer.Problem(broken)));

    [Theory]
    [InlineData("[TreeDp.MsoProblem(\"min S: forall x: Unheard(x)\")] partial class P;")]
    [InlineData("[TreeDp.MsoProblem(\"min Cover:\" + \"forall x: Covre(x)\")] partial class P;")]
    public async Task No_fix_is_offered_without_a_suggestion_or_an_exact_place(string broken) =>
        Assert.Null(await Fix(broken));

    private static async Task<string?> Fix(string source)
    {
        using var workspace = new AdhocWorkspace();
        var document = workspace.AddProject("Consumer", LanguageNames.CSharp).AddDocument("Consumer.cs", source);
        var tree = await document.GetSyntaxTreeAsync();
        var reported = Assert.Single(new Consumer(source).Diagnostics);
        var diagnostic = Diagnostic.Create(
            reported.Descriptor,
            tree.GetLocation(reported.Location.SourceSpan),
            reported.AdditionalLocations.Select(place => tree.GetLocation(place.SourceSpan)),
            reported.Properties);
        var provider = Assert.Single<CodeFixProvider>(
            [new AddPartialFix(), new CorrectNameFix(), new MakeRealFix()],
            fix => fix.FixableDiagnosticIds.Contains(diagnostic.Id));
        var actions = new List<CodeAction>();

        await provider.RegisterCodeFixesAsync(
            new CodeFixContext(document, diagnostic, (action, _) => actions.Add(action), default));
        if (actions is [])
        {
            return null;
        }

        var change = (ApplyChangesOperation)Assert.Single(await Assert.Single(actions).GetOperationsAsync(default));
        var mended = (await change.ChangedSolution.GetDocument(document.Id).GetTextAsync()).ToString();
        new Consumer(mended).AssertClean();
        return mended;
    }
}
