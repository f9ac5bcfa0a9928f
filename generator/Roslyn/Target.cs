using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TreeDp.Generators.Emitting;

namespace TreeDp.Generators.Roslyn;

/// <summary>
/// All that the generator needs of a marked class. It holds no Roslyn object, so it is equal from one edit to the next.
/// </summary>
internal sealed record Target(string MetadataName, string FileName, string Formula, Host Host, bool CanBeExtended)
{
    public const string Attribute = "TreeDp.MsoProblemAttribute";

    /// <summary>
    /// Null where the compiler reports an error itself: a second attribute, or an argument that is no constant.
    /// </summary>
    public static Target? Read(ISymbol? symbol, SyntaxNode node, CancellationToken cancellationToken)
    {
        if (symbol is not INamedTypeSymbol type
            || AttributeOf(type)
                is not { ConstructorArguments: [{ Kind: TypedConstantKind.Primitive } argument] } attribute
            || attribute.ApplicationSyntaxReference?.GetSyntax(cancellationToken).Parent?.Parent != node)
        {
            return null;
        }

        var declarations = Declarations(node).Reverse().ToList();
        var members = type.GetMembers().ToLookup(member => member is IMethodSymbol, member => member.Name);
        var typeParameters = declarations
            .SelectMany(declaration => declaration.TypeParameterList?.Parameters ?? [])
            .Select(parameter => parameter.Identifier.ValueText);
        var host = new Host(
            type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(),
            [.. declarations.Select(Header)],
            [.. members[false].Append(type.Name).Concat(typeParameters).Where(ApiEmitter.MayUse).Distinct()],
            [.. members[true].Where(ApiEmitter.MayUse).Distinct()],
            HasBase: type.BaseType is { SpecialType: not SpecialType.System_Object },
            KnowsNullable: node.SyntaxTree.Options
                is CSharpParseOptions { LanguageVersion: >= LanguageVersion.CSharp8 });
        var canBeExtended = declarations.All(declaration =>
            declaration.Modifiers.Any(SyntaxKind.PartialKeyword) && !declaration.Modifiers.Any(SyntaxKind.FileKeyword));

        // File names must differ in more than case.
        var fileName = $"{type.Name}.{Hash($"{host.Namespace} {string.Join(" ", host.Declarations)}")}.g.cs";
        return new Target(MetadataNameOf(type), fileName, argument.Value as string ?? "", host, canBeExtended);
    }

    public static AttributeData? AttributeOf(INamedTypeSymbol type) =>
        type.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass?.ToDisplayString() == Attribute);

    /// <summary>The argument of a type's attribute; null if that is not in source.</summary>
    public static ExpressionSyntax? FormulaSyntax(INamedTypeSymbol type, CancellationToken cancellationToken) =>
        AttributeOf(type)?.ApplicationSyntaxReference?.GetSyntax(cancellationToken)
            is AttributeSyntax { ArgumentList.Arguments: [var argument, ..] }
            ? argument.Expression
            : null;

    /// <summary>The types that a node lies in, from the inside out.</summary>
    public static IEnumerable<TypeDeclarationSyntax> Declarations(SyntaxNode node) =>
        node.AncestorsAndSelf().OfType<TypeDeclarationSyntax>();

    private static string Header(TypeDeclarationSyntax type)
    {
        var keyword = type.IsKind(SyntaxKind.RecordStructDeclaration) ? "record struct" : type.Keyword.Text;
        var parameters = type.TypeParameterList?.Parameters.Select(parameter =>
            $"{parameter.VarianceKeyword.Text} {parameter.Identifier.Text}".Trim());
        var list = parameters is null ? "" : $"<{string.Join(", ", parameters)}>";
        return $"partial {keyword} {type.Identifier.Text}{list}";
    }

    private static string MetadataNameOf(ISymbol symbol) =>
        symbol.ContainingSymbol switch
        {
            INamespaceSymbol { IsGlobalNamespace: true } => symbol.MetadataName,
            var outer => MetadataNameOf(outer) + (outer is INamespaceSymbol ? "." : "+") + symbol.MetadataName,
        };

    /// <summary>FNV-1a, which unlike the hash of a string is the same in every process.</summary>
    private static string Hash(string text) =>
        text.Aggregate(2166136261, (hash, c) => unchecked((hash ^ c) * 16777619))
            .ToString("x8", CultureInfo.InvariantCulture);
}
