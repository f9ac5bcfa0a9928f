using System.CommandLine;
using TreeDp.Formats.Text;
using TreeDp.Tool.Inputs;
using TreeDp.Tool.Output;

namespace TreeDp.Tool.Commands;

internal sealed class ValidateCommand : ToolCommand
{
    private readonly Argument<string> graph = new("GRAPH") { Description = "A graph file" };
    private readonly Argument<string> td = new("FILE.td")
    {
        Description = "Its decomposition; without one, the graph alone is checked",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly GraphOptions graphOptions;

    public ValidateCommand(Terminal terminal)
        : base(terminal, "validate", "Check a tree decomposition against its graph")
    {
        Add(graph);
        graphOptions = new(this);
        Add(td);
    }

    public override string[] Examples => ["treedp validate rail.gr rail.td", "treedp validate roads.csv"];

    protected override ExitCode Run(ParseResult parsed)
    {
        var options = graphOptions.Read(parsed);
        try
        {
            Terminal.Out.WriteLine(
                $"valid: {Validate(parsed.GetRequiredValue(graph), options, parsed.GetValue(td))}");
            return ExitCode.Answered;
        }
        catch (InvalidDataException fault)
        {
            Terminal.Out.WriteLine($"invalid: {fault.Message}");
            return ExitCode.Invalid;
        }
    }

    private string Validate(string graphPath, GraphFileOptions options, string? tdPath)
    {
        var file = Paths.ReadGraph(graphPath, options, Terminal);
        if (file.Format == GraphFormat.Dimacs)
        {
            WarnOfLayout(graphPath, isDecomposition: false);
        }

        if (tdPath is null)
        {
            return Units.Size(file.Graph);
        }

        var decomposition = Paths.ReadDecomposition(tdPath, file.Graph);
        WarnOfLayout(tdPath, isDecomposition: true);
        return $"width {decomposition.Width}, {Units.Count(decomposition.Bags.Count, "bag")}";
    }

    /// <summary>Tells of the first thing that the readers forgive and PACE's validator does not.</summary>
    private void WarnOfLayout(string path, bool isDecomposition)
    {
        // A pipe has no length, and cannot be read again.
        if (new FileInfo(path).Length == 0)
        {
            return;
        }

        var lines = new LineReader(TextFile.Read(path));
        bool sawHeader = false;
        bool sawEdge = false;
        while (lines.NextRawLine())
        {
            sawEdge |= lines.AtNumber;
            string? slip =
                lines.AtComment ? null
                : lines.AtEnd ? "a blank line"
                : !isDecomposition ? null
                : !(sawHeader |= lines.Take("s")) ? "a title"
                : sawEdge && lines.Take("b") ? "a bag after the tree's edges"
                : null;
            if (slip is not null)
            {
                Terminal.Warn($"{path}, line {lines.Number}: PACE's own validator refuses {slip}.");
                return;
            }
        }
    }
}
