using System.CommandLine;
using TreeDp.Tool.Problems;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

internal sealed class SolveCommand : SavingCommand
{
    private readonly Option<string> within = new("--within")
    {
        HelpName = "SECONDS",
        Description = "Print the best solution and a proven bound after this long, or at Ctrl+C, at any width",
    };

    public SolveCommand(Terminal terminal)
        : base(terminal, "solve", "Find an optimal solution on each graph", answer: "the solution", hasSlices: true) =>
        Add(within);

    public override string[] Examples =>
        [
            "treedp solve vertex-cover rail.gr",
            "treedp solve dominating-set mesh.gr --within 10",
            "treedp solve steiner-tree roads.csv --given T=depots.txt --draw tree.svg",
            "treedp solve max-coverage graphs/ --given k=5 --timeout 10 --json",
            "treedp solve vertex-cover pipes.csv --vertices junctions.csv --weights S=@cost --output plan.csv",
            "treedp solve --formula \"min S: forall x: S(x) | exists y: E(x, y) & S(y)\" rail.gr --weights S=costs.csv",
        ];

    protected override Question Question(ParseResult parsed, CompiledProblem problem) =>
        ReadLimit(parsed) is { } limit ? problem.SolveWithin(limit) : problem.Solve;

    protected override void CheckOptions(ParseResult parsed, List<string> graphs)
    {
        if (ReadLimit(parsed) is not null && IsSliced(parsed))
        {
            throw new InvalidDataException(
                "--slice and --cluster are for an exact answer, and do not go with --within.");
        }
    }

    protected override bool CanFinishEarly(ParseResult parsed) => ReadLimit(parsed) is not null;

    private TimeSpan? ReadLimit(ParseResult parsed) =>
        LimitOptions.Seconds(parsed, within) is { } seconds
            ? TimeSpan.FromSeconds(Math.Min(seconds, int.MaxValue))
            : null;
}
