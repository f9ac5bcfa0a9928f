using System.Reflection;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace TreeDp.Tests.Solver.Harness;

/// <summary>
/// Sends problems through the real generator and the C# compiler, many at a time, and loads the result.
/// </summary>
internal static class Compiler
{
    private static readonly MetadataReference[] References =
    [
        .. Net100.References.All,
        MetadataReference.CreateFromFile(typeof(Graph).Assembly.Location),
    ];

    public static CompiledProblem Compile(string formula) => Compile([formula])[0];

    public static CompiledProblem[] Compile(IEnumerable<string> formulas) =>
        Compile([.. formulas.Select(FormulaReader.Read)]);

    public static CompiledProblem[] Compile(Specification[] problems)
    {
        var compilation = Generate([.. problems.Select(problem => problem.Text)]);
        using var image = new MemoryStream();
        foreach (
            var diagnostic in compilation
                .Emit(image)
                .Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning))
        {
            Assert.Fail($"{diagnostic}\n{diagnostic.Location.SourceTree}");
        }

        var assembly = Assembly.Load(image.ToArray());
        return [.. problems.Select((problem, i) => new CompiledProblem(problem, assembly.GetType($"Problem{i}")))];
    }

    /// <summary>The C# that the generator writes for a formula.</summary>
    public static string Source(string formula) => Generate([formula]).SyntaxTrees.Last().ToString();

    /// <summary>
    /// Fails on the generator's errors. Its warnings are for formulas that are legal but odd, as random ones are.
    /// </summary>
    private static Microsoft.CodeAnalysis.Compilation Generate(string[] formulas)
    {
        var sources = formulas.Select(
            (formula, i) =>
                CSharpSyntaxTree.ParseText(
                    $"[TreeDp.MsoProblem(@\"{formula}\")] public static partial class Problem{i};"));
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release,
            checkOverflow: true);
        CSharpGeneratorDriver
            .Create(new Generators.MsoGenerator { ReportsMistakes = true })
            .RunGeneratorsAndUpdateCompilation(
                CSharpCompilation.Create($"Batch{Guid.NewGuid():N}", sources, References, options),
                out var compilation,
                out var diagnostics);
        foreach (var diagnostic in diagnostics.Where(diagnostic =>
                diagnostic.Severity == DiagnosticSeverity.Error
                || diagnostic.Id.StartsWith("CS", StringComparison.Ordinal)))
        {
            Assert.Fail($"{diagnostic}\n{diagnostic.Location.SourceTree}");
        }

        return compilation;
    }
}
