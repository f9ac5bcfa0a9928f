using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using TreeDp.Generators.Roslyn;

namespace TreeDp.Generators;

/// <summary>Compiles the formula of each <c>[MsoProblem]</c> into members of its class.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class MsoGenerator : IIncrementalGenerator
{
    internal const string CompileStep = "Compile";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var problems = context
            .SyntaxProvider.ForAttributeWithMetadataName(
                Target.Attribute,
                static (node, _) => node is TypeDeclarationSyntax,
                static (marked, _) => Target.Read(marked))
            .Where(static target => target is not null)
            .Select(
                static (target, _) => (Target: target!, Result: FormulaCompiler.Compile(target!.Formula, target.Host)))
            .WithTrackingName(CompileStep);

        context.RegisterSourceOutput(
            problems.Where(static problem => problem.Target.CanBeExtended && problem.Result.Source is not null),
            static (output, problem) => output.AddSource(problem.Target.FileName, problem.Result.Source!));

        // Nothing cached knows a position. Only a problem with a mistake looks up its syntax again after an edit.
        context.RegisterSourceOutput(
            problems
                .Where(static problem => !problem.Target.CanBeExtended || problem.Result.Mistakes.Count > 0)
                .Combine(context.CompilationProvider),
            static (output, pair) => Reporter.Report(output, pair.Right, pair.Left.Target, pair.Left.Result.Mistakes));
    }
}
