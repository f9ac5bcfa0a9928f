using System.CommandLine;
using Spectre.Console;
using TreeDp.Tool.Output;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

internal sealed class ExplainCommand : ToolCommand
{
    private readonly ProblemOptions problemOptions;
    private readonly LimitOptions limitOptions;

    public ExplainCommand(Terminal terminal)
        : base(terminal, "explain", "Show what a problem costs, and predict its time and memory on a graph")
    {
        problemOptions = new(this);
        limitOptions = new(this);
    }

    public override string[] Examples =>
        ["treedp explain dominating-set rail.gr", "treedp explain --formula \"max forest F: true\""];

    protected override ExitCode Run(ParseResult parsed)
    {
        var limits = limitOptions.Read(parsed);
        var formula = problemOptions.ReadFormula(parsed, Terminal);
        var graphs = problemOptions.ReadGraphs(parsed);
        var loader = problemOptions.ReadLoader(parsed, formula, Terminal);
        var automaton = formula.BuildAutomaton();
        var table = new Table().Border(TableBorder.Rounded).AddColumns("part", "bits");
        foreach (var part in automaton.Parts)
        {
            table.AddRow(new Text(part.Description), new Text(part.Bits));
        }

        Terminal.Out.WriteLine(formula.Text.Trim().ReplaceLineEndings());
        Screen.For(Terminal.Out, Terminal.OutIsScreen).Write(table);
        Terminal.Out.WriteLine($"time bound: {automaton.TimeBound}, for bags of k vertices in a graph of n");
        Terminal.Out.Flush();

        var problem = graphs.Count == 0 ? null : formula.Compile(Terminal);
        foreach (var instance in graphs.Select(loader.Load))
        {
            var prediction = new Attempt(instance, limits, Terminal).Predict(problem!.Solve);
            Terminal.Out.WriteLine();
            Terminal.Out.WriteLine($"{instance.Path}: {Units.Size(instance.Graph)}");
            Terminal.Out.WriteLine(
                prediction is null ? "  The answer needs no tables." : Describe(prediction, limits));
            Terminal.Out.Flush();
        }

        return ExitCode.Answered;
    }

    private static string Describe(SolveProgress prediction, Limits limits) =>
        $"""
              width: {prediction.Width}
              predicted time: {Units.Time(prediction.PredictedSeconds)}
              predicted memory: {Units.Memory(prediction.PredictedBytes)}{(
                prediction.PredictedBytes > limits.Memory ? $", above the limit of {Units.Memory(limits.Memory)}" : ""
            )}
            """;
}
