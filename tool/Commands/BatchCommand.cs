using System.CommandLine;
using TreeDp.Generators.Checking;
using TreeDp.Tool.Output;
using TreeDp.Tool.Problems;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

/// <summary>Asks one question of many graphs. A graph that fails does not stop the others.</summary>
internal abstract class BatchCommand : ToolCommand
{
    private readonly Option<bool> json = new("--json") { Description = "Print one line of JSON for each graph" };
    private readonly ProblemOptions problemOptions;
    private readonly LimitOptions limitOptions;
    private readonly SliceOptions? sliceOptions;

    protected BatchCommand(Terminal terminal, string name, string description, bool hasSlices = false)
        : base(terminal, name, description)
    {
        problemOptions = new(this);
        limitOptions = new(this);
        sliceOptions = hasSlices ? new(this) : null;
        Add(json);
    }

    protected sealed override ExitCode Run(ParseResult parsed)
    {
        var limits = limitOptions.Read(parsed);
        var formula = problemOptions.ReadFormula(parsed, Terminal);
        CheckFormula(parsed, formula.Signature);
        var graphs = problemOptions.ReadGraphs(parsed);
        if (graphs.Count == 0)
        {
            throw new InvalidDataException($"Name a graph file, as in '{Examples[0]}'.");
        }

        CheckOptions(parsed, graphs);
        var loader = problemOptions.ReadLoader(parsed, formula, Terminal);
        foreach (var target in Options.OfType<TargetOption>())
        {
            target.Check(parsed, graphs, loader.SidePaths);
        }

        limits = sliceOptions?.AddTo(limits, parsed) ?? limits;
        using var connection = limits.Cluster as IDisposable;
        var problem = formula.Compile(Terminal);
        IReport report = parsed.GetValue(json)
            ? new JsonReport(Terminal.Out)
            : new TextReport(Terminal.Out, Terminal.OutIsScreen);
        var code = ExitCode.Answered;
        foreach (string path in graphs)
        {
            if (limits.FinishEarly.IsCancellationRequested)
            {
                Terminal.Error.WriteLine(new Failure(ExitCode.Limit, $"Stopped by Ctrl+C before {path}."));
                return code == ExitCode.BadInput ? code : ExitCode.Limit;
            }

            Answer? answer = null;
            try
            {
                var instance = loader.Load(path);
                using var interruption = CanFinishEarly(parsed) ? new Interruption() : null;
                limits = limits with { FinishEarly = interruption?.Token ?? default };
                answer = new Attempt(instance, limits, Terminal).Ask(Question(parsed, problem));
                code = code == ExitCode.Answered && answer.Result is Undecided ? ExitCode.Limit : code;
                report.Write(answer);
                Terminal.Out.Flush();
                Finish(parsed, answer);
            }
            catch (Exception exception) when (answer is null && Failure.Of(exception) is { } failure)
            {
                report.Write(path, failure);
                Terminal.Out.Flush();
                bool namesFile = $" {failure.Message}".Contains($" {path}", StringComparison.Ordinal);
                Terminal.Error.WriteLine(
                    namesFile ? failure : failure with { Message = $"{path}: {failure.Message}" });
                code = code == ExitCode.BadInput ? code : failure.Code;
            }
        }

        return code;
    }

    protected bool IsSliced(ParseResult parsed) => sliceOptions?.AreGiven(parsed) ?? false;

    protected abstract Question Question(ParseResult parsed, CompiledProblem problem);

    /// <summary>Refuses what cannot work before any time is spent.</summary>
    protected virtual void CheckOptions(ParseResult parsed, List<string> graphs) { }

    /// <inheritdoc cref="CheckOptions"/>
    protected virtual void CheckFormula(ParseResult parsed, Signature signature) { }

    /// <summary>Whether the question has an answer at any time, which Ctrl+C then asks for.</summary>
    protected virtual bool CanFinishEarly(ParseResult parsed) => false;

    protected virtual void Finish(ParseResult parsed, Answer answer) { }
}
