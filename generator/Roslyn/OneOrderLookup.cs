using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TreeDp.Generators.Roslyn;

/// <summary>Finds, in a function of an edge's two ends, a lookup that works for one order of them only.</summary>
/// <param name="first">The name of the function's first parameter.</param>
/// <param name="second">The name of its second.</param>
internal sealed class OneOrderLookup(string first, string second)
{
    private static readonly string[] Searches = ["GetValueOrDefault", "TryGetValue", "ContainsKey", "Contains"];

    /// <summary>
    /// Null if there is no lookup, or if the function minds the order: it tries both, or sorts the ends.
    /// </summary>
    public SyntaxNode? In(SyntaxNode body)
    {
        var pairs = body.DescendantNodesAndSelf()
            .Select(node => (Node: node, Ends: string.Join(" ", Parts(node).Select(End).OfType<string>())))
            .Where(pair => pair.Ends == $"{first} {second}" || pair.Ends == $"{second} {first}")
            .ToList();
        return pairs.All(pair => pair.Ends == pairs[0].Ends && !MaySort(pair.Node))
            ? pairs.Select(pair => Lookup(pair.Node)).FirstOrDefault(lookup => lookup is not null)
            : null;
    }

    /// <summary>The things that a node puts side by side, in the order that decides what it finds.</summary>
    private IEnumerable<ExpressionSyntax> Parts(SyntaxNode node) =>
        node switch
        {
            TupleExpressionSyntax tuple => Values(tuple.Arguments),
            BaseObjectCreationExpressionSyntax { ArgumentList: { } list } => Values(list.Arguments),
            ElementAccessExpressionSyntax { Expression: ElementAccessExpressionSyntax row } cell => Values([
                .. row.ArgumentList.Arguments,
                .. cell.ArgumentList.Arguments,
            ]),
            ElementAccessExpressionSyntax cell => Values(cell.ArgumentList.Arguments),
            InvocationExpressionSyntax call =>
            [
                call.Expression is MemberAccessExpressionSyntax member ? member.Expression : call.Expression,
                .. Values(call.ArgumentList.Arguments),
            ],
            InterpolatedStringExpressionSyntax text => text
                .Contents.OfType<InterpolationSyntax>()
                .Select(hole => hole.Expression),
            BinaryExpressionSyntax both when IsMatch(both) => new[] { Test(both.Left), Test(both.Right) }
                .OrderBy(test => test.Field, StringComparer.Ordinal)
                .Select(test => test.End),
            BinaryExpressionSyntax { Left: BinaryExpressionSyntax left } sum when IsSum(sum) && IsSum(left) =>
            [
                left.Left,
                left.Right,
                sum.Right,
            ],
            BinaryExpressionSyntax binary => [binary.Left, binary.Right],
            _ => [],
        };

    /// <summary>The sides of <c>p.From == a</c>, written either way round.</summary>
    private (string? Field, ExpressionSyntax End) Test(ExpressionSyntax equality)
    {
        var test = (BinaryExpressionSyntax)equality;
        var (field, end) = End(test.Left) is null ? (test.Left, test.Right) : (test.Right, test.Left);
        return ((field as MemberAccessExpressionSyntax)?.Name.ToString(), end);
    }

    /// <summary>The parameter that an expression is, or is a member of.</summary>
    private string? End(ExpressionSyntax expression) =>
        expression switch
        {
            IdentifierNameSyntax { Identifier.ValueText: var name } when name == first || name == second => name,
            MemberAccessExpressionSyntax member => End(member.Expression),
            _ => null,
        };

    /// <summary>The lookup that a pair of the ends is, or is the key of.</summary>
    private static SyntaxNode? Lookup(SyntaxNode pair) =>
        pair switch
        {
            ElementAccessExpressionSyntax => pair,
            BinaryExpressionSyntax both when IsMatch(both) => pair,
            TupleExpressionSyntax { Parent: EqualsValueClauseSyntax or BinaryExpressionSyntax } => pair,
            { Parent: ArgumentSyntax { Parent.Parent: var owner } } when IsSearch(owner) => owner,
            _ => null,
        };

    /// <summary>Whether the ends are compared, or handed to a function that may put them in order.</summary>
    private static bool MaySort(SyntaxNode pair) =>
        pair is InvocationExpressionSyntax
        || pair.Kind()
            is SyntaxKind.LessThanExpression
                or SyntaxKind.LessThanOrEqualExpression
                or SyntaxKind.GreaterThanExpression
                or SyntaxKind.GreaterThanOrEqualExpression;

    private static bool IsSearch(SyntaxNode? node) =>
        node is ElementAccessExpressionSyntax
        || (
            node is InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax member }
            && Searches.Contains(member.Name.Identifier.ValueText));

    /// <summary>Whether it has the form <c>p.From == a &amp;&amp; p.To == b</c>.</summary>
    private static bool IsMatch(BinaryExpressionSyntax both) =>
        both.IsKind(SyntaxKind.LogicalAndExpression)
        && both.Left.IsKind(SyntaxKind.EqualsExpression)
        && both.Right.IsKind(SyntaxKind.EqualsExpression);

    private static bool IsSum(BinaryExpressionSyntax binary) => binary.IsKind(SyntaxKind.AddExpression);

    private static IEnumerable<ExpressionSyntax> Values(IEnumerable<ArgumentSyntax> arguments) =>
        arguments.Select(argument => argument.Expression);
}
