using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace TreeDp.Generators.Tests;

/// <summary>The runtime's folders are layers. The compiler's own view of the source shows what each one uses.</summary>
public sealed class LayerTests
{
    private const string GlobalUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using TreeDp.Core;
        """;

    private static readonly string[] Layers =
    [
        "Core",
        "Graphs",
        "Decomposition",
        "Formats",
        "Logic",
        "Model",
        "Compilation",
        "Transforms",
        "Planning",
        "Algebra",
        "Engines",
        "Strategies",
        "Api",
    ];

    private static readonly string Folder = Path.Combine(Repository.Root, "runtime");

    private static readonly SyntaxTree[] Sources =
    [
        .. Directory.GetFiles(Folder, "*.cs", SearchOption.AllDirectories).Select(Parse),
    ];

    [Fact]
    public void No_layer_uses_a_later_one() => Assert.Empty(UsesOfLaterLayers(Sources));

    [Fact]
    public void A_use_of_a_later_layer_is_found()
    {
        var early = CSharpSyntaxTree.ParseText("class Early { int Use() => new Late().Size; }", path: "Core/Early.cs");
        var late = CSharpSyntaxTree.ParseText("class Late { public int Size; Early early; }", path: "Api/Late.cs");
        Assert.Equal(["Core/Early.cs uses Late", "Core/Early.cs uses Size"], UsesOfLaterLayers([early, late]));
    }

    [Fact]
    public void Each_file_is_in_a_layer_and_in_the_namespace_of_its_folder_unless_it_is_public()
    {
        Assert.All(Sources, source =>
        {
            Assert.Contains(source.FilePath.Split('/')[0], Layers);
            var declaration = source.GetRoot().DescendantNodes().OfType<BaseNamespaceDeclarationSyntax>().Single();
            string ofFolder = "TreeDp." + source.FilePath[..source.FilePath.LastIndexOf('/')].Replace('/', '.');
            bool isPublic = declaration.Members.Any(member => member.Modifiers.Any(SyntaxKind.PublicKeyword));
            Assert.Contains(
                declaration.Name.ToString(),
                isPublic ? new[] { "TreeDp", "TreeDp.CompilerServices" } : [ofFolder]);
        });
    }

    private static SyntaxTree Parse(string path) => CSharpSyntaxTree.ParseText(
        File.ReadAllText(path), new(LanguageVersion.Preview), Path.GetRelativePath(Folder, path).Replace('\\', '/'));

    private static int LayerOf(SyntaxTree source) => Array.IndexOf(Layers, source.FilePath.Split('/')[0]);

    private static IEnumerable<string> UsesOfLaterLayers(SyntaxTree[] sources)
    {
        var usings = CSharpSyntaxTree.ParseText(GlobalUsings, (CSharpParseOptions)sources[0].Options);
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true);
        var compilation = CSharpCompilation.Create("TreeDp", [usings, .. sources], Net100.References.All, options);
        var uses =
            from source in sources
            let model = compilation.GetSemanticModel(source)
            from name in source.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is not (null or INamespaceSymbol)
            where
                symbol.Locations.Min(place => place.IsInSource ? (int?)LayerOf(place.SourceTree) : null)
                > LayerOf(source)
            select $"{source.FilePath} uses {symbol.Name}";
        return uses.Distinct();
    }
}
