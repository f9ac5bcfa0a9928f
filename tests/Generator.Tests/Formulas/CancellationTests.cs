using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using TreeDp.Generators.Automata;
using TreeDp.Generators.Checking;
using TreeDp.Generators.Emitting;
using TreeDp.Generators.Roslyn;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Tests;

public class CancellationTests
{
    private const string Cover = "min S: forall x, y: E(x, y) -> S(x) | S(y)";

    [Fact]
    public void Each_stage_stops_if_it_is_cancelled_after_the_start()
    {
        var syntax = new Parser(Cover, []).Parse();
        var problem = FormulaCompiler.Check(Cover).Problem;
        Func<object>[] stages =
        [
            () => new Parser(Cover, []).Parse(),
            () => new Checker(Declarations.Of(syntax.Binders, []), []).Check(syntax.Sentences),
            () => Automaton.Of(problem),
            () => new SourceWriter().Block("class C"),
        ];

        Assert.All(
            stages,
            stage =>
            {
                using var source = new CancellationTokenSource();
                Assert.Throws<OperationCanceledException>(() => LargeStack.Run(CancelAndRun, source.Token));

                object CancelAndRun()
                {
                    source.Cancel();
                    return stage();
                }
            });
    }

    [Fact]
    public async Task A_cancelled_run_is_neither_reported_as_a_fault_nor_remembered()
    {
        var consumer = new Consumer(Consumer.Problem(Cover));
        var edited = new Consumer(Consumer.Problem("max S: true")).Input;
        var cancelled = new CancellationToken(canceled: true);

        Assert.ThrowsAny<OperationCanceledException>(() => consumer.Driver.RunGenerators(edited, cancelled));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            edited.WithAnalyzers([new FormulaAnalyzer()]).GetAnalyzerDiagnosticsAsync(cancelled));
        var generated = Assert.Single(consumer.Driver.RunGenerators(edited).GetRunResult().GeneratedTrees);
        Assert.Contains("max S: true", generated.ToString());
    }
}
