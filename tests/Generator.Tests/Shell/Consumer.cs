using System.Collections.Immutable;
using System.Globalization;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace TreeDp.Generators.Tests;

/// <summary>A user's project after the generator has run, compiled with every warning on.</summary>
internal sealed class Consumer
{
    public static readonly MetadataReference[] References =
    [
        .. Net100.References.All,
        MetadataReference.CreateFromFile(typeof(MsoProblemAttribute).Assembly.Location),
    ];

    public Consumer(string source, LanguageVersion version = LanguageVersion.Latest)
    {
        Input = Compile(source, version);
        Driver = CSharpGeneratorDriver
            .Create(
                [new MsoGenerator().AsSourceGenerator()],
                parseOptions: Options(version),
                driverOptions: new(default, trackIncrementalGeneratorSteps: true))
            .RunGeneratorsAndUpdateCompilation(Input, out var output, out var diagnostics);
        Output = output;
        Diagnostics = [.. diagnostics.Where(diagnostic => !diagnostic.IsSuppressed)];
    }

    public CSharpCompilation Input { get; }

    public Microsoft.CodeAnalysis.Compilation Output { get; }

    public GeneratorDriver Driver { get; }

    /// <summary>What the generator reported.</summary>
    public ImmutableArray<Diagnostic> Diagnostics { get; }

    public IEnumerable<(string Id, string Text)> Underlines =>
        Diagnostics.Select(diagnostic => (diagnostic.Id, Underlined(diagnostic)));

    public string[] Sources => [.. Driver.GetRunResult().GeneratedTrees.Select(tree => tree.ToString())];

    /// <summary>
    /// What the compiler says of the user's code and the generated code. The user's need not be documented.
    /// </summary>
    public string[] CompilerMessages =>
        [
            .. Output
                .GetDiagnostics()
                .Where(diagnostic =>
                    diagnostic.Severity >= DiagnosticSeverity.Warning
                    && !(diagnostic.Id == "CS1591" && Input.ContainsSyntaxTree(diagnostic.Location.SourceTree)))
                .Select(diagnostic => diagnostic.ToString()),
        ];

    public static CSharpParseOptions Options(LanguageVersion version = LanguageVersion.Latest) =>
        new(version, DocumentationMode.Diagnose);

    public static string Problem(string formula, string name = "P") =>
        $"[TreeDp.MsoProblem({SymbolDisplay.FormatLiteral(formula, quote: true)})] public partial class {name} {{ }}\n";

    public static string Underlined(Diagnostic diagnostic) =>
        diagnostic.Location.SourceTree.GetText().ToString(diagnostic.Location.SourceSpan);

    public static string Message(Diagnostic diagnostic) => diagnostic.GetMessage(CultureInfo.InvariantCulture);

    public void AssertClean()
    {
        Assert.Empty(Diagnostics);
        Assert.Empty(CompilerMessages);
    }

    private static CSharpCompilation Compile(string source, LanguageVersion version) =>
        CSharpCompilation.Create(
            "Consumer",
            [CSharpSyntaxTree.ParseText(source, Options(version), "Consumer.cs")],
            References,
            new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, checkOverflow: true, warningLevel: 9999));
}
