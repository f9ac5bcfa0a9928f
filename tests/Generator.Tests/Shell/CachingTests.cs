using System.Collections;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace TreeDp.Generators.Tests;

public class CachingTests
{
    private static readonly string Problems = string.Concat(
        Enumerable.Range(0, 200).Select(i => Consumer.Problem($"max S: size(S) <= {1000 + i}", $"P{i}")));

    private static readonly Consumer Project = new(Problems, isBuild: true);

    [Fact]
    public void An_edit_in_another_file_regenerates_nothing() =>
        Assert.Equal(
            (0, 0),
            Regenerated(Project.Input.AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Other;", Consumer.Options()))));

    [Fact]
    public void An_edit_that_moves_every_problem_regenerates_nothing() =>
        Assert.Equal((0, 0), Regenerated(Edited(Project, "class Other;\n" + Problems)));

    [Fact]
    public void An_edit_to_one_formula_regenerates_only_that_one() =>
        Assert.Equal((1, 1), Regenerated(Edited(Project, Problems.Replace("1077", "77"))));

    [Fact]
    public void An_underline_follows_its_formula_though_nothing_is_compiled_again()
    {
        var source = Consumer.Problem("min S: forall x: Tree(x)");
        var consumer = new Consumer(source, isBuild: true);

        var result = consumer.Driver.RunGenerators(Edited(consumer, "\n\n// moved\n" + source)).GetRunResult();

        Assert.Equal("Tree", Consumer.Underlined(Assert.Single(result.Diagnostics)));
        Assert.Equal(3, result.Diagnostics[0].Location.GetLineSpan().StartLinePosition.Line);
        Assert.Equal(IncrementalStepRunReason.Cached, Assert.Single(Compiled(result)).Reason);
    }

    [Fact]
    public void The_cached_model_holds_no_Roslyn_object()
    {
        var model = Assert
            .Single(Compiled(new Consumer(Consumer.Problem("min S, T: forall x: S(x)")).Driver.GetRunResult()))
            .Value;
        var types = Reachable(model).Select(value => value.GetType()).ToList();

        Assert.Contains(typeof(Diagnostics.Mistake), types);
        Assert.DoesNotContain(
            types,
            type => type.Namespace?.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal) == true);
    }

    private static CSharpCompilation Edited(Consumer consumer, string source) =>
        consumer.Input.ReplaceSyntaxTree(
            consumer.Input.SyntaxTrees[0],
            consumer.Input.SyntaxTrees[0].WithChangedText(SourceText.From(source)));

    private static (int Compiled, int Written) Regenerated(Microsoft.CodeAnalysis.Compilation edited)
    {
        var result = Project.Driver.RunGenerators(edited).GetRunResult();
        var written = result
            .Results[0]
            .TrackedOutputSteps.SelectMany(steps => steps.Value)
            .SelectMany(step => step.Outputs);

        Assert.Equal(200, result.GeneratedTrees.Length);
        return (Compiled(result).Count(IsNew), written.Count(IsNew));

        static bool IsNew((object, IncrementalStepRunReason Reason) output) =>
            output.Reason != IncrementalStepRunReason.Cached;
    }

    private static IEnumerable<(object Value, IncrementalStepRunReason Reason)> Compiled(
        GeneratorDriverRunResult result
    ) => result.Results[0].TrackedSteps[MsoGenerator.CompileStep].SelectMany(step => step.Outputs);

    private static IEnumerable<object> Reachable(object value) =>
        value switch
        {
            null => [],
            string or Enum or int or bool => [value],
            IEnumerable items => items.Cast<object>().SelectMany(Reachable),
            _ => value
                .GetType()
                .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                .SelectMany(field => Reachable(field.GetValue(value)))
                .Append(value),
        };
}
