using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using TreeDp.Generators.Diagnostics;

namespace TreeDp.Generators.Roslyn;

/// <summary>
/// Reports mistakes at their places in the compilation's own syntax trees, so that <c>#pragma</c> applies.
/// </summary>
internal static class Reporter
{
    private const int QuotedLength = 30;

    public static void Report(
        SourceProductionContext output,
        Compilation compilation,
        Target target,
        IEnumerable<Mistake> mistakes)
    {
        if (compilation.Assembly.GetTypeByMetadataName(target.MetadataName) is not { } type
            || Target.AttributeOf(type)?.ApplicationSyntaxReference?.GetSyntax(output.CancellationToken)
                is not AttributeSyntax { ArgumentList.Arguments: [var argument, ..] } attribute)
        {
            return;
        }

        foreach (
            var diagnostic in Target
                .Declarations(attribute)
                .SelectMany(OfDeclaration)
                .Concat(OfFormula(argument.Expression, target.Formula, mistakes)))
        {
            output.ReportDiagnostic(diagnostic);
        }
    }

    private static IEnumerable<Diagnostic> OfDeclaration(TypeDeclarationSyntax type)
    {
        var name = type.Identifier.ValueText;
        if (
            type.Modifiers.FirstOrDefault(modifier => modifier.IsKind(SyntaxKind.FileKeyword)) is
            { RawKind: not 0 } file)
        {
            yield return Diagnostic.Create(
                Descriptors.Of(MistakeKind.FileLocal),
                file.GetLocation(),
                $"'{name}' is local to its file, so generated code cannot add to it. Make it 'internal'.");
        }

        if (!type.Modifiers.Any(SyntaxKind.PartialKeyword))
        {
            yield return Diagnostic.Create(
                Descriptors.Of(MistakeKind.NotPartial),
                type.Identifier.GetLocation(),
                $"'{name}' must be 'partial', so that generated code can add to it.");
        }
    }

    private static IEnumerable<Diagnostic> OfFormula(
        ExpressionSyntax argument,
        string formula,
        IEnumerable<Mistake> mistakes)
    {
        var map = argument.DescendantNodesAndSelf().First(node => node is not ParenthesizedExpressionSyntax)
            is LiteralExpressionSyntax literal
            ? LiteralMap.Of(literal.Token)
            : null;
        return mistakes.Select(mistake =>
            map is null
                ? Diagnostic.Create(
                    Descriptors.Of(mistake.Kind),
                    argument.GetLocation(),
                    mistake.Message + Place(formula, mistake))
                : Diagnostic.Create(
                    Descriptors.Of(mistake.Kind),
                    argument.SyntaxTree.GetLocation(map.Locate(mistake.Span)),
                    ImmutableDictionary<string, string?>.Empty.Add(nameof(Mistake.Replacement), mistake.Replacement),
                    mistake.Message));
    }

    /// <summary>Stands in for the underline, where the formula is not written in the attribute.</summary>
    private static string Place(string formula, Mistake mistake)
    {
        if (mistake.Span.Length == 0)
        {
            return "";
        }

        var start = mistake.Span.Start;
        var line = SourceText.From(formula).Lines.GetLineFromPosition(start);
        var rest = formula[start..Math.Max(start, line.End)];
        var quote = rest.Length > QuotedLength ? rest[..QuotedLength] + "…" : rest;
        return $" In the formula at line {line.LineNumber + 1}, column {start - line.Start + 1}: \"{quote}\".";
    }
}
