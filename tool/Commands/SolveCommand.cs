using System.CommandLine;
using TreeDp.Tool.Drawing;
using TreeDp.Tool.Output;
using TreeDp.Tool.Problems;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

internal sealed class SolveCommand : BatchCommand
{
    private readonly DrawOption draw = new("Draw the graph with the solution in colour");
    private readonly TargetOption output = new(
        "--output",
        "CSV",
        "Write the solution as a table of vertices and edges");

    public SolveCommand(Terminal terminal)
        : base(terminal, "solve", "Find an optimal solution on each graph")
    {
        Add(draw);
        Add(output);
    }

    public override string[] Examples =>
        [
            "treedp solve vertex-cover rail.gr",
            "treedp solve steiner-tree roads.csv --given T=depots.txt --draw tree.svg",
            "treedp solve max-coverage graphs/ --given k=5 --timeout 10 --json",
            "treedp solve vertex-cover pipes.csv --vertices junctions.csv --weights S=@cost --output plan.csv",
            "treedp solve --formula \"min S: forall x: S(x) | exists y: E(x, y) & S(y)\" rail.gr --weights S=costs.csv",
        ];

    protected override Question Question(ParseResult parsed, CompiledProblem problem) => problem.Solve;

    protected override void Finish(ParseResult parsed, Answer answer)
    {
        if (output.ReadPath(parsed) is { } table)
        {
            SolutionTable.Save(answer, table);
        }

        if (draw.ReadPath(parsed) is { } path)
        {
            GraphDrawing.Of(answer).Save(path);
        }
    }
}
