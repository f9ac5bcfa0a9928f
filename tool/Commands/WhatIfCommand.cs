using System.CommandLine;
using TreeDp.Tool.Problems;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

internal sealed class WhatIfCommand(Terminal terminal)
    : SavingCommand(
        terminal,
        "what-if",
        "Find the best value with each vertex or edge in each set, and with it out",
        answer: "the values")
{
    public override string[] Examples =>
        [
            "treedp what-if dominating-set rail.gr --draw costs.svg",
            "treedp what-if vertex-cover pipes.csv --vertices junctions.csv --weights S=@cost --output prices.csv",
        ];

    protected override Question Question(ParseResult parsed, CompiledProblem problem) => problem.WhatIf;
}
