using System.CommandLine;
using TreeDp.Tool.Drawing;
using TreeDp.Tool.Problems;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

internal sealed class SolveCommand : BatchCommand
{
    private readonly DrawOption draw = new("Draw the graph with the solution in colour");

    public SolveCommand(Terminal terminal)
        : base(terminal, "solve", "Find an optimal solution on each graph") => Add(draw);

    public override string[] Examples =>
        [
            "treedp solve vertex-cover rail.gr",
            "treedp solve steiner-tree roads.csv --given T=depots.txt --draw tree.svg",
            "treedp solve max-coverage graphs/ --given k=5 --timeout 10 --json",
            "treedp solve --formula \"min S: forall x: S(x) | exists y: E(x, y) & S(y)\" rail.gr --weights S=costs.csv",
        ];

    protected override Question Question(ParseResult parsed, CompiledProblem problem) => problem.Solve;

    protected override void CheckOptions(ParseResult parsed, List<string> graphs)
    {
        if (draw.ReadPath(parsed) is not null && graphs.Count > 1)
        {
            throw new InvalidDataException($"--draw makes one picture, but there are {graphs.Count} graphs.");
        }
    }

    protected override void Finish(ParseResult parsed, Answer answer)
    {
        if (draw.ReadPath(parsed) is { } path)
        {
            GraphDrawing.Of(answer).Save(path);
        }
    }
}
