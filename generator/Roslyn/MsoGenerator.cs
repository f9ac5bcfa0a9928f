using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TreeDp.Generators.Roslyn;

namespace TreeDp.Generators;

/// <summary>Compiles the formula of each <c>[MsoProblem]</c> into members of its class.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class MsoGenerator : IIncrementalGenerator
{
    internal const string CompileStep = "Compile";

    /// <summary>Whether the generator reports mistakes, which it otherwise leaves to the analyzer.</summary>
    internal bool ReportsMistakes { get; init; } = Reporter.IsBuild;

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var problems = context
            .SyntaxProvider.ForAttributeWithMetadataName(
                Target.Attribute,
                static (node, _) => node is TypeDeclarationSyntax,
                static (marked, token) => Target.Read(marked.TargetSymbol, marked.TargetNode, token))
            .Where(static target => target is not null)
            .Select(
                static (target, token) =>
                    (Target: target!, Result: FormulaCompiler.Compile(target!.Formula, target.Host, token)))
            .WithTrackingName(CompileStep);

        context.RegisterSourceOutput(
            problems.Where(static problem => problem.Target.CanBeExtended && problem.Result.Source is not null),
            static (output, problem) => output.AddSource(problem.Target.FileName, problem.Result.Source!));

        if (!ReportsMistakes)
        {
            return;
        }

        // Nothing cached knows a position. Only a problem with a mistake looks up its syntax again after an edit.
        context.RegisterSourceOutput(
            problems
                .Where(static problem => !problem.Target.CanBeExtended || problem.Result.Mistakes.Count > 0)
                .Collect()
                .SelectMany(static (faulty, _) => Enumerable.Repeat(faulty, faulty.IsEmpty ? 0 : 1))
                .Combine(context.CompilationProvider),
            static (output, pair) =>
            {
                var diagnostics = pair.Left.SelectMany(problem =>
                    Reporter.Of(pair.Right, problem.Target, problem.Result.Mistakes, output.CancellationToken));

                // Several problems may lie in one type that is not partial.
                foreach (var same in diagnostics.GroupBy(diagnostic =>
                        (diagnostic.Location, diagnostic.GetMessage(CultureInfo.InvariantCulture))))
                {
                    output.ReportDiagnostic(same.First());
                }
            });
    }
}
