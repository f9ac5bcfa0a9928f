using System.CommandLine;
using TreeDp.Tool.Drawing;
using TreeDp.Tool.Inputs;
using TreeDp.Tool.Output;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

internal sealed class DecomposeCommand : ToolCommand
{
    private readonly Argument<string> graph = new("GRAPH") { Description = "A graph file" };
    private readonly Option<string> effort = new("--effort")
    {
        HelpName = "N",
        Description = "How long to search; each unit is at most about a second [default: 1]",
    };
    private readonly Option<bool> exact = new("--exact")
    {
        Description = "Find the least width, and prove it. At --timeout or --memory, write the best so far",
    };
    private readonly DrawOption draw = new("Draw the tree of bags");
    private readonly LimitOptions limitOptions;
    private readonly GraphOptions graphOptions;

    public DecomposeCommand(Terminal terminal)
        : base(terminal, "decompose", "Write a tree decomposition in PACE's .td format")
    {
        Add(graph);
        graphOptions = new(this);
        Add(effort);
        Add(exact);
        Add(draw);

        // Loops change no decomposition, but a script may pass the same options to every command.
        Add(new Option<bool>("--drop-loops") { Hidden = true });
        limitOptions = new(this, withTrace: false);
    }

    public override string[] Examples =>
        [
            "treedp decompose rail.gr > rail.td",
            "treedp decompose rail.gr --effort 10 --draw bags.svg",
            "treedp decompose rail.gr --exact --timeout 60 > rail.td",
        ];

    protected override ExitCode Run(ParseResult parsed)
    {
        string path = parsed.GetRequiredValue(graph);
        string? picture = draw.ReadPath(parsed);
        var limits = limitOptions.Read(parsed);
        double? units = ReadEffort(parsed);
        var file = Paths.ReadGraph(path, graphOptions.Read(parsed), Terminal);
        var (decomposition, failure) = Decompose(path, file.Graph, units, limits);
        decomposition.Write(Terminal.Out, file.Graph);
        Terminal.Out.Flush();
        string measure = units is null && failure is null ? "treewidth" : "width";
        string summary = $"{measure} {decomposition.Width}, {Units.Count(decomposition.Bags.Count, "bag")}";
        if (failure is not null)
        {
            Terminal.Error.WriteLine(failure);
        }
        else if (Terminal.ErrorIsScreen)
        {
            Terminal.Note($"{path}: {summary}.");
        }

        if (picture is not null)
        {
            TreeDrawing.Of(decomposition, $"{Path.GetFileName(path)}: {summary}").Save(picture);
        }

        return failure?.Code ?? ExitCode.Answered;
    }

    /// <summary>The effort, or null for an exact search.</summary>
    private double? ReadEffort(ParseResult parsed)
    {
        string? text = parsed.GetValue(effort);
        if (parsed.GetValue(exact))
        {
            return text is null
                ? null
                : throw new InvalidDataException("--exact takes no --effort; bound it with --timeout.");
        }

        if (limitOptions.LimitsResources(parsed))
        {
            throw new InvalidDataException("decompose takes --threads and --memory only with --exact.");
        }

        return LimitOptions.Number(text ?? "1") is >= 0 and double number
            ? number
            : throw new InvalidDataException($"--effort takes a number, 0 or more, not '{text}'.");
    }

    private (TreeDecomposition<string>, Failure?) Decompose(
        string path,
        Graph<string> loaded,
        double? units,
        Limits limits)
    {
        using var bar = new ProgressBar(Terminal, path);
        if (units is double amount)
        {
            return (limits.WithinTimeout(token => TreeDecomposition.Compute(loaded, amount, token)), null);
        }

        using var search = new ExactWidth(limits, bar.Report);
        return search.Search(loaded);
    }
}
