using System.CommandLine;
using Spectre.Console;
using TreeDp.Generators.Automata.Parts;
using TreeDp.Tool.Output;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

internal sealed class ExplainCommand : ToolCommand
{
    private readonly ProblemOptions problemOptions;
    private readonly LimitOptions limitOptions;
    private readonly Option<bool> count = new("--count") { Description = "Predict a count, and not a solve" };
    private readonly Option<bool> slice = new("--slice")
    {
        Description = "Predict the slices, as is done anyway if whole tables pass --memory",
    };

    public ExplainCommand(Terminal terminal)
        : base(terminal, "explain", "Show what a problem costs, and predict its time and memory on a graph")
    {
        problemOptions = new(this);
        limitOptions = new(this);
        Add(count);
        Add(slice);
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
        if (automaton.Lifted is { } lifted)
        {
            Terminal.Out.WriteLine($"for one optimum: {lifted.TimeBound}, since a set that must exist can lead");
        }

        Terminal.Out.Flush();

        var problem = graphs.Count == 0 ? null : formula.Compile(Terminal);
        foreach (var instance in graphs.Select(loader.Load))
        {
            Question question =
                parsed.GetValue(count) ? problem!.Count
                : formula.Signature.IsRandom ? problem!.Probability
                : problem!.Solve;
            var prediction = new Attempt(instance, limits, Terminal).Predict(question);
            Terminal.Out.WriteLine();
            Terminal.Out.WriteLine($"{instance.Path}: {Units.Size(instance.Graph)}");
            Terminal.Out.WriteLine(
                prediction is null ? "  The answer needs no tables." : Describe(prediction, limits));
            if (prediction is not null && (automaton.Lifted ?? automaton).Parts.OfType<GeneralRequirement>().Any())
            {
                Terminal.Out.WriteLine(
                    "  That leaves out the sentences with quantified sets or no guard. Their states are made as they");
                Terminal.Out.WriteLine("  occur, and may take many times as much.");
            }

            Terminal.Out.Flush();
            if (prediction?.PredictedBytes > limits.Memory || (prediction is not null && parsed.GetValue(slice)))
            {
                var attempt = new Attempt(instance, limits with { Slicing = true }, Terminal);
                Terminal.Out.WriteLine($"  predicted slices: {DescribeSlices(attempt, question)}");
                Terminal.Out.Flush();
            }
        }

        return ExitCode.Answered;
    }

    private static string DescribeSlices(Attempt attempt, Question question) =>
        attempt.Predict(question) switch
        {
            { PredictedSlices: double.PositiveInfinity } => "too many to solve",
            { PredictedSlices: > 0 and var slices, PredictedSeconds: var seconds } =>
                $"{slices:N0}, taking {Units.Time(seconds)} in all with --slice",
            _ => attempt.Refusal is null ? "none are needed" : "none would be small enough",
        };

    private static string Describe(SolveProgress prediction, Limits limits) =>
        $"""
              width: {prediction.Width}
              predicted time: {Units.Time(prediction.PredictedSeconds)}
              predicted memory: {Units.Memory(prediction.PredictedBytes)}{(
                prediction.PredictedBytes > limits.Memory ? $", above the limit of {Units.Memory(limits.Memory)}" : ""
            )}
            """;
}
