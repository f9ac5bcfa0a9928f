using System.Collections.Immutable;
using System.Globalization;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using TreeDp.Generators.Roslyn;

namespace TreeDp.Generators.Tests;

/// <summary>A user's project after the generator and the analyzers have run, with every warning on.</summary>
internal sealed class Consumer
{
    public static readonly MetadataReference[] References =
    [
        .. Net100.References.All,
        MetadataReference.CreateFromFile(typeof(MsoProblemAttribute).Assembly.Location),
    ];

    private readonly ImmutableArray<DiagnosticAnalyzer> analyzers;
    private readonly ImmutableArray<Diagnostic> ofGenerator;

    /// <param name="source">The project's one file.</param>
    /// <param name="version">Its version of C#.</param>
    /// <param name="isBuild">Whether mistakes are the generator's to report, as in a build, or the analyzer's.</param>
    /// <param name="noWarn">A diagnostic that the project silences.</param>
    public Consumer(
        string source,
        LanguageVersion version = LanguageVersion.Latest,
        bool isBuild = false,
        string noWarn = "")
    {
        Input = Compile(source, version, noWarn);
        analyzers = isBuild ? [new CallAnalyzer()] : [new FormulaAnalyzer(), new CallAnalyzer()];
        Driver = CSharpGeneratorDriver
            .Create(
                [(isBuild ? new MsoGenerator { ReportsMistakes = true } : new()).AsSourceGenerator()],
                parseOptions: Options(version),
                driverOptions: new(default, trackIncrementalGeneratorSteps: true))
            .RunGeneratorsAndUpdateCompilation(Input, out var output, out ofGenerator);
        Output = output;
    }

    public CSharpCompilation Input { get; }

    public Microsoft.CodeAnalysis.Compilation Output { get; }

    public GeneratorDriver Driver { get; }

    /// <summary>What the generator and the analyzers reported, in the order of the text.</summary>
    public IReadOnlyList<Diagnostic> Diagnostics =>
        field ??= [
            .. ofGenerator
                .Concat(Output.WithAnalyzers(analyzers).GetAnalyzerDiagnosticsAsync().Result)
                .Where(diagnostic => !diagnostic.IsSuppressed)
                .OrderBy(diagnostic => diagnostic.Location.SourceSpan.Start),
        ];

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

    private static CSharpCompilation Compile(string source, LanguageVersion version, string noWarn) =>
        CSharpCompilation.Create(
            "Consumer",
            [CSharpSyntaxTree.ParseText(source, Options(version), "Consumer.cs")],
            References,
            new CSharpCompilationOptions(
                OutputKind.DynamicallyLinkedLibrary,
                checkOverflow: true,
                warningLevel: 9999,
                specificDiagnosticOptions: [new(noWarn, ReportDiagnostic.Suppress)]));
}
