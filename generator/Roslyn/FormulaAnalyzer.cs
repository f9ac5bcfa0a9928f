using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace TreeDp.Generators.Roslyn;

/// <summary>Underlines the mistakes of each <c>[MsoProblem]</c> as they are typed.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class FormulaAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [.. Descriptors.OfMistakes];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        if (!Reporter.IsBuild)
        {
            context.RegisterSyntaxNodeAction(
                Analyze,
                SyntaxKind.ClassDeclaration,
                SyntaxKind.RecordDeclaration,
                SyntaxKind.StructDeclaration,
                SyntaxKind.RecordStructDeclaration,
                SyntaxKind.InterfaceDeclaration);
        }
    }

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        // A type with a primary constructor is visited for that too.
        if (context.ContainingSymbol is not INamedTypeSymbol symbol)
        {
            return;
        }

        var type = (TypeDeclarationSyntax)context.Node;
        if (HoldsProblem(type))
        {
            Reporter.OfDeclaration(type).ToList().ForEach(context.ReportDiagnostic);
        }

        if (Read(type) is { } target && Target.FormulaSyntax(symbol, context.CancellationToken) is { } argument)
        {
            var mistakes = FormulaCompiler.Compile(target.Formula, target.Host, context.CancellationToken).Mistakes;
            Reporter.OfFormula(argument, target.Formula, mistakes).ToList().ForEach(context.ReportDiagnostic);
        }

        bool HoldsProblem(TypeDeclarationSyntax outer) =>
            Read(outer) is not null || outer.Members.OfType<TypeDeclarationSyntax>().Any(HoldsProblem);

        Target? Read(TypeDeclarationSyntax declaration) =>
            declaration.AttributeLists.Count == 0
                ? null
                : Target.Read(
                    context.SemanticModel.GetDeclaredSymbol(declaration, context.CancellationToken),
                    declaration,
                    context.CancellationToken);
    }
}
