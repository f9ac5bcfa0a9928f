using System.CommandLine;
using TreeDp.Tool.Drawing;
using TreeDp.Tool.Inputs;
using TreeDp.Tool.Output;

namespace TreeDp.Tool.Commands;

internal sealed class DecomposeCommand : ToolCommand
{
    private readonly Argument<string> graph = new("GRAPH") { Description = "A graph file" };
    private readonly Option<string> effort = new("--effort")
    {
        HelpName = "N",
        Description = "How long to search; each unit is at most about a second [default: 1]",
    };
    private readonly DrawOption draw = new("Draw the tree of bags");
    private readonly LimitOptions limitOptions;

    public DecomposeCommand(Terminal terminal)
        : base(terminal, "decompose", "Write a tree decomposition in PACE's .td format")
    {
        Add(graph);
        Add(effort);
        Add(draw);

        // Loops change no decomposition, but a script may pass the same options to every command.
        Add(new Option<bool>("--drop-loops") { Hidden = true });
        limitOptions = new(this, timeoutOnly: true);
    }

    public override string[] Examples =>
        ["treedp decompose rail.gr > rail.td", "treedp decompose rail.gr --effort 10 --draw bags.svg"];

    protected override ExitCode Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(graph);
        string? picture = draw.ReadPath(parsed);
        var limits = limitOptions.Read(parsed);
        double units = LimitOptions.Number(parsed.GetValue(effort) ?? "1") is >= 0 and double number
            ? number
            : throw new InvalidDataException($"--effort takes a number, 0 or more, not '{parsed.GetValue(effort)}'.");
        var file = Paths.ReadGraph(path, Terminal);
        TreeDecomposition<string> decomposition;
        using (new ProgressBar(Terminal, path))
        {
            decomposition = limits.WithinTimeout(token => TreeDecomposition.Compute(file.Graph, units, token));
        }

        decomposition.Write(Terminal.Out, file.Graph);
        Terminal.Out.Flush();
        string summary = $"width {decomposition.Width}, {Units.Count(decomposition.Bags.Count, "bag")}";
        if (Terminal.ErrorIsScreen)
        {
            Terminal.Note($"{path}: {summary}.");
        }

        if (picture is not null)
        {
            TreeDrawing.Of(decomposition, $"{Path.GetFileName(path)}: {summary}").Save(picture);
        }

        return ExitCode.Answered;
    }
}
