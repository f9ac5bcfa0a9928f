using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace TreeDp.CodeFixes;

/// <summary>Adds <c>real</c> to the binder of a set whose weights have a fraction.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(MakeRealFix))]
[Shared]
public sealed class MakeRealFix : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ["MSO201"];

    /// <summary>Many calls may share one binder, which must get the word once.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            if (diagnostic.AdditionalLocations.Count > 0
                && diagnostic.AdditionalLocations[0] is var keyword
                && context.Document.Project.GetDocument(keyword.SourceTree) is { } document)
            {
                var change = new TextChange(new TextSpan(keyword.SourceSpan.End, 0), " real");
                context.RegisterCodeFix(
                    CodeAction.Create(
                        "Add 'real' to the binder",
                        token => document.ApplyAsync(change, token),
                        nameof(MakeRealFix)),
                    diagnostic);
            }
        }

        return Task.CompletedTask;
    }
}
