using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Roslyn;

/// <summary>What a call of a generated method passes for a function. The call need not compile.</summary>
internal sealed class FunctionArgument(
    ExpressionSyntax syntax,
    IParameterSymbol parameter,
    SemanticModel model,
    CancellationToken cancellationToken)
{
    public ExpressionSyntax Syntax => syntax;

    public string Name => parameter.Name;

    /// <summary>The signature that the parameter asks for.</summary>
    public IMethodSymbol Expected => ((INamedTypeSymbol)parameter.Type).DelegateInvokeMethod!;

    public static IEnumerable<FunctionArgument> In(SyntaxNodeAnalysisContext context)
    {
        var call = (InvocationExpressionSyntax)context.Node;
        var arguments = call.ArgumentList.Arguments;
        if (arguments.Count < 2
            || Meanings(context.SemanticModel.GetSymbolInfo(call, context.CancellationToken))
                .OfType<IMethodSymbol>()
                .FirstOrDefault(IsGenerated)
                is not { } method)
        {
            yield break;
        }

        for (var i = 0; i < arguments.Count; i++)
        {
            var parameter = arguments[i].NameColon is { Name.Identifier.ValueText: var name }
                ? method.Parameters.FirstOrDefault(parameter => parameter.Name == name)
                : method.Parameters.ElementAtOrDefault(i);
            if (parameter?.Type.TypeKind == TypeKind.Delegate)
            {
                yield return new(
                    arguments[i].Expression,
                    parameter,
                    context.SemanticModel,
                    context.CancellationToken);
            }
        }
    }

    /// <summary>The type with a fraction that the function returns, if it does.</summary>
    public ITypeSymbol? FractionalResult()
    {
        if (syntax is AnonymousFunctionExpressionSyntax lambda)
        {
            return lambda
                .Body.DescendantNodes(node => node is StatementSyntax and not LocalFunctionStatementSyntax)
                .OfType<ReturnStatementSyntax>()
                .Select(statement => statement.Expression)
                .Append(lambda.ExpressionBody)
                .SelectMany(Outcomes)
                .Select(result => model.GetTypeInfo(result, cancellationToken).Type)
                .FirstOrDefault(IsFractional);
        }

        var results = model.GetTypeInfo(syntax, cancellationToken).Type
            is INamedTypeSymbol { DelegateInvokeMethod: { } invoke }
            ? [invoke.ReturnType]
            : model.GetMemberGroup(syntax, cancellationToken).OfType<IMethodSymbol>().Select(each => each.ReturnType);
        return results.All(IsFractional) ? results.FirstOrDefault() : null;
    }

    /// <summary>The function's source: a lambda, a method, or the lambda that a variable starts with.</summary>
    public (ParameterListSyntax? Parameters, SyntaxNode? Body) Definition()
    {
        var source =
            syntax is AnonymousFunctionExpressionSyntax
                ? syntax
                : model
                    .GetSymbolInfo(syntax, cancellationToken)
                    .Symbol?.DeclaringSyntaxReferences.FirstOrDefault()
                    ?.GetSyntax(cancellationToken);
        return (source is VariableDeclaratorSyntax variable ? variable.Initializer?.Value : source) switch
        {
            ParenthesizedLambdaExpressionSyntax lambda => (lambda.ParameterList, lambda.Body),
            AnonymousMethodExpressionSyntax method => (method.ParameterList, method.Body),
            LocalFunctionStatementSyntax local when syntax is not InvocationExpressionSyntax => (
                local.ParameterList,
                (SyntaxNode?)local.Body ?? local.ExpressionBody),
            MethodDeclarationSyntax method when syntax is not InvocationExpressionSyntax => (
                method.ParameterList,
                (SyntaxNode?)method.Body ?? method.ExpressionBody),
            _ => (null, null),
        };
    }

    /// <summary>Whether a lookup is in an answer of TreeDp's, which finds an edge either way round.</summary>
    public bool ReadsAnswer(SyntaxNode lookup) =>
        lookup.SyntaxTree == model.SyntaxTree
        && lookup
            .DescendantNodes()
            .OfType<MemberAccessExpressionSyntax>()
            .Select(member => model.GetSymbolInfo(member, cancellationToken).Symbol?.ContainingType?.ContainingType)
            .Any(problem => problem is not null && Target.AttributeOf(problem) is not null);

    /// <summary>The binder of the set whose name, with this suffix, is the parameter's.</summary>
    public SetBinder? Binder(string suffix)
    {
        var formula = Target.AttributeOf(parameter.ContainingType)?.ConstructorArguments.FirstOrDefault().Value;
        return LargeStack
            .Run(() => new Parser(formula as string ?? "", []).Parse(), cancellationToken)
            .Binders?.OfType<SetBinder>()
            .FirstOrDefault(binder => binder.Names.Any(Fits));

        bool Fits(Word set) => Name.TrimEnd('_').Equals(set.Text + suffix, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Where a part of the formula is written; null unless that is in a literal of this project.</summary>
    public Location? Locate(Span span) =>
        Target.FormulaSyntax(parameter.ContainingType, cancellationToken) is { } formula
        && model.Compilation.ContainsSyntaxTree(formula.SyntaxTree)
        && LiteralMap.Of(formula) is { } map
            ? formula.SyntaxTree.GetLocation(map.Locate(span))
            : null;

    private static ImmutableArray<ISymbol> Meanings(SymbolInfo info) =>
        info.Symbol is { } symbol ? [symbol] : info.CandidateSymbols;

    private static bool IsGenerated(IMethodSymbol method) =>
        method is { IsStatic: true, Arity: 1, Parameters: [{ Name: "graph" }, .., { Name: "options" }, _] }
        && Target.AttributeOf(method.ContainingType) is not null;

    /// <summary>
    /// An expression, and the branches that give it its value: these have a type where it may have none.
    /// </summary>
    private static IEnumerable<ExpressionSyntax> Outcomes(ExpressionSyntax? result) =>
        result switch
        {
            null => [],
            ConditionalExpressionSyntax choice => [.. Outcomes(choice.WhenTrue), .. Outcomes(choice.WhenFalse)],
            SwitchExpressionSyntax choice => choice.Arms.SelectMany(arm => Outcomes(arm.Expression)),
            _ => [result],
        };

    private static bool IsFractional(ITypeSymbol? type) =>
        type?.SpecialType is SpecialType.System_Double or SpecialType.System_Single or SpecialType.System_Decimal;
}
