using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using TreeDp.Generators.Diagnostics;

namespace TreeDp.Generators.Roslyn;

/// <summary>
/// Places mistakes in the compilation's own syntax trees, so that <c>#pragma</c> applies to warnings.
/// </summary>
internal static class Reporter
{
    private const int QuotedLength = 30;

    /// <summary>
    /// Whether the host is the command-line compiler. There the generator reports mistakes, since a build may skip
    /// analyzers. Elsewhere the analyzer does, since an editor runs generators only when it saves or builds.
    /// </summary>
    public static bool IsBuild { get; } = Assembly.GetEntryAssembly()?.GetName().Name is "csc" or "VBCSCompiler";

    public static IEnumerable<Diagnostic> Of(
        Compilation compilation,
        Target target,
        IEnumerable<Mistake> mistakes,
        CancellationToken cancellationToken) =>
        compilation.Assembly.GetTypeByMetadataName(target.MetadataName) is { } type
        && Target.FormulaSyntax(type, cancellationToken) is { } argument
            ? Target
                .Declarations(argument)
                .SelectMany(OfDeclaration)
                .Concat(OfFormula(argument, target.Formula, mistakes))
            : [];

    /// <summary>What keeps generated code from adding to a type that is a problem or holds one.</summary>
    public static IEnumerable<Diagnostic> OfDeclaration(TypeDeclarationSyntax type)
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

    public static IEnumerable<Diagnostic> OfFormula(
        ExpressionSyntax argument,
        string formula,
        IEnumerable<Mistake> mistakes)
    {
        var map = LiteralMap.Of(argument);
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
