using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Roslyn;

/// <summary>Points out mistakes in the functions that are passed to generated methods.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class CallAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [Descriptors.FractionalWeight, Descriptors.OneOrderLookup];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterSyntaxNodeAction(Analyze, SyntaxKind.InvocationExpression);
    }

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        foreach (var argument in FunctionArgument.In(context))
        {
            if ((FractionalWeight(argument) ?? LookupInOneOrder(argument)) is { } diagnostic)
            {
                context.ReportDiagnostic(diagnostic);
            }
        }
    }

    /// <summary>Its additional location is the binder's keyword, if that is written in a literal.</summary>
    private static Diagnostic? FractionalWeight(FunctionArgument argument)
    {
        if (argument.Expected.ReturnType.SpecialType != SpecialType.System_Int64
            || argument.FractionalResult() is not { } type
            || argument.Binder("Weight") is not { } binder
            || binder.Modifiers.Any(modifier => modifier.Text == "real"))
        {
            return null;
        }

        var cast = type.SpecialType == SpecialType.System_Decimal ? ", and cast the weight to 'double'" : "";
        return Diagnostic.Create(
            Descriptors.FractionalWeight,
            argument.Syntax.GetLocation(),
            argument.Locate(binder.Goal.Span) is { } keyword ? [keyword] : null,
            $"'{argument.Name}' takes whole numbers, and this gives '{type}'. "
                + $"For weights with a fraction, write '{binder.Goal.Text} real' in the formula{cast}.");
    }

    private static Diagnostic? LookupInOneOrder(FunctionArgument argument)
    {
        if (argument.Expected.Parameters.Length != 2
            || argument.Definition() is not ({ Parameters: [var first, var second] }, { } body)
            || new OneOrderLookup(first.Identifier.ValueText, second.Identifier.ValueText).In(body) is not { } lookup
            || argument.ReadsAnswer(lookup)
            || IsOfArcs(argument.Binder("Weight") ?? argument.Binder("Probability")))
        {
            return null;
        }

        return Diagnostic.Create(
            Descriptors.OneOrderLookup,
            argument.Syntax.GetLocation(),
            $"'{argument.Name}' may get an edge's ends in either order, and '{lookup}' looks them up in one. "
                + "Build the graph with Graph.FromEdges(records, ends) and pass graph.ByEdge(...), or try both orders."
        );

        static bool IsOfArcs(SetBinder? binder) => binder?.Modifiers.Any(modifier => modifier.Text == "arcs") == true;
    }
}
