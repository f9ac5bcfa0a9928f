using System.CommandLine;
using TreeDp.Tool.Problems;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

internal sealed class MarginalsCommand(Terminal terminal)
    : SavingCommand(
        terminal,
        "marginals",
        "Find the chance that each vertex or edge is in each set of a solution",
        answer: "the chances")
{
    public override string[] Examples =>
        [
            "treedp marginals matching grid.gr --draw chances.svg",
            $"treedp marginals --formula \"{ProbabilityCommand.Supply}\" pipes.csv --vertices junctions.csv "
                + "--given Source=@source --given Customer=@customer --probabilities Up=0.99",
        ];

    protected override Question Question(ParseResult parsed, CompiledProblem problem) => problem.Marginals;
}
