using System.CommandLine;
using TreeDp.Tool.Problems;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

internal sealed class CountCommand : BatchCommand
{
    private readonly Option<bool> optimal = new("--optimal") { Description = "Count the optimal solutions only" };

    public CountCommand(Terminal terminal)
        : base(terminal, "count", "Count the solutions on each graph, exactly") => Add(optimal);

    public override string[] Examples =>
        ["treedp count matching grid.gr", "treedp count dominating-set rail.gr --optimal --json"];

    protected override Question Question(ParseResult parsed, CompiledProblem problem) =>
        parsed.GetValue(optimal) ? problem.CountOptimal : problem.Count;
}
