using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using TreeDp.Generators;

namespace TreeDp.Tool.Problems;

/// <summary>
/// Does for one formula what a user's build does: runs the generator on a class, and compiles the result.
/// </summary>
internal static class RoslynHost
{
    public const string ClassName = "UserProblem";

    /// <summary>Takes the compiler through its last stages while the generator still works.</summary>
    private const string Rehearsal = "public struct S { public int F; public bool M(int a) => (F | a) != 0; }";

    private static readonly string[] Libraries =
    [
        "Private.CoreLib",
        "Runtime",
        "Runtime.Numerics",
        "Collections",
        "Linq",
        "Memory",
    ];

    /// <returns>The bytes of an assembly that holds <see cref="ClassName"/>.</returns>
    public static byte[] Compile(string formula, string origin)
    {
        WarmUp.Start(() => Compilation(Rehearsal).Emit(Stream.Null));
        string literal = SymbolDisplay.FormatLiteral(formula, quote: true);
        var compilation = Compilation(
            $"[TreeDp.MsoProblem({literal})] public static partial class {ClassName} {{ }}");
        CSharpGeneratorDriver
            .Create(new MsoGenerator { ReportsMistakes = true })
            .RunGeneratorsAndUpdateCompilation(compilation, out var generated, out var diagnostics);
        if (diagnostics.FirstOrDefault(IsError) is { } mistake)
        {
            throw new InvalidDataException($"{origin}: {mistake.GetMessage(CultureInfo.InvariantCulture)}");
        }

        var assembly = new MemoryStream();
        var result = generated.Emit(assembly);
        return result.Success
            ? assembly.ToArray()
            : throw new InvalidOperationException(
                $"The generated code does not compile: {result.Diagnostics.First(IsError)}");
    }

    private static CSharpCompilation Compilation(string source)
    {
        string framework = Path.GetDirectoryName(typeof(object).Assembly.Location)!;
        return CSharpCompilation.Create(
            ClassName,
            [CSharpSyntaxTree.ParseText(source)],
            [
                .. Libraries
                    .Select(name => Path.Combine(framework, $"System.{name}.dll"))
                    .Append(typeof(Graph).Assembly.Location)
                    .Select(path => MetadataReference.CreateFromFile(path)),
            ],
            new(
                OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release,
                concurrentBuild: WarmUp.MayUseThreads));
    }

    private static bool IsError(Diagnostic diagnostic) => diagnostic.Severity == DiagnosticSeverity.Error;
}
