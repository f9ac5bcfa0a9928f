using System.CommandLine;
using TreeDp.Tool.Drawing;
using TreeDp.Tool.Output;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

/// <summary>A question whose answer speaks of each vertex or edge, and can be drawn or saved as a table.</summary>
internal abstract class SavingCommand : BatchCommand
{
    private readonly DrawOption draw;
    private readonly TargetOption output;

    /// <param name="answer">What the help calls the answer.</param>
    protected SavingCommand(Terminal terminal, string name, string description, string answer, bool hasSlices = false)
        : base(terminal, name, description, hasSlices)
    {
        Add(draw = new($"Draw the graph with {answer} in colour"));
        Add(output = new("--output", "CSV", $"Write {answer} as a table of vertices and edges"));
    }

    protected override void Finish(ParseResult parsed, Answer answer)
    {
        if (answer.Result is Undecided)
        {
            return;
        }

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
