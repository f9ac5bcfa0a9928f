using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Text;

namespace TreeDp.CodeFixes;

/// <summary>Puts the generator's suggestion in place of a mistyped name, keyword or symbol.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(CorrectNameFix))]
[Shared]
public sealed class CorrectNameFix : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ["MSO001", "MSO002", "MSO003"];

    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            if (diagnostic.Properties.TryGetValue("Replacement", out var replacement) && replacement is not null)
            {
                var change = new TextChange(diagnostic.Location.SourceSpan, replacement);
                var title = $"Change to '{replacement}'";
                context.RegisterCodeFix(
                    CodeAction.Create(title, token => context.Document.ApplyAsync(change, token), title),
                    diagnostic);
            }
        }

        return Task.CompletedTask;
    }
}
