using System.CommandLine;
using TreeDp.Tool.Problems;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

internal sealed class WhatIfCommand(Terminal terminal)
    : BatchCommand(terminal, "what-if", "Find the best value with each vertex or edge in each set, and with it out")
{
    public override string[] Examples =>
        [
            "treedp what-if dominating-set rail.gr",
            "treedp what-if vertex-cover pipes.csv --vertices junctions.csv --weights S=@cost --json",
        ];

    protected override Question Question(ParseResult parsed, CompiledProblem problem) => problem.WhatIf;
}
