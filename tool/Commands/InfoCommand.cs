using System.CommandLine;
using TreeDp.Tool.Inputs;
using TreeDp.Tool.Output;

namespace TreeDp.Tool.Commands;

/// <summary>Shows how graph files are read. A file that fails does not stop the others.</summary>
internal sealed class InfoCommand : ToolCommand
{
    private readonly Argument<string[]> graphs = new("GRAPH")
    {
        Description = "Graph files or folders",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> json = new("--json") { Description = "Print one line of JSON for each graph" };
    private readonly GraphOptions graphOptions;

    public InfoCommand(Terminal terminal)
        : base(terminal, "info", "Show how a graph file is read: its format, sizes, columns, width and any doubts")
    {
        Add(graphs);
        graphOptions = new(this);
        Add(json);
    }

    public override string[] Examples =>
        ["treedp info town.inp", "treedp info pipes.csv --vertices junctions.csv --json"];

    protected override ExitCode Run(ParseResult parsed)
    {
        var options = graphOptions.Read(parsed);
        var code = ExitCode.Answered;
        foreach (string path in Paths.Expand(parsed.GetRequiredValue(graphs)))
        {
            try
            {
                var summary = FileSummary.Of(path, GraphFile.LoadNamed(Paths.Existing(path), options));
                Terminal.Out.WriteLine(parsed.GetValue(json) ? summary.ToJson() : summary.ToText());
            }
            catch (Exception exception) when (Failure.Of(exception) is { } failure)
            {
                if (parsed.GetValue(json))
                {
                    new JsonReport(Terminal.Out).Write(path, failure);
                }

                Terminal.Error.WriteLine(failure);
                code = code == ExitCode.BadInput ? code : failure.Code;
            }

            Terminal.Out.Flush();
        }

        return code;
    }
}
