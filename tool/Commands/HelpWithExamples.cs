using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace TreeDp.Tool.Commands;

/// <summary>The usual help, and then examples.</summary>
internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction().Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (string example in (command as ToolCommand)?.Examples
                ?? command.Subcommands.OfType<ToolCommand>().Select(each => each.Examples[0]))
        {
            output.WriteLine($"  {example}");
        }

        output.WriteLine();
        output.WriteLine("Exit status: 0 answered, 1 validate found a fault, 2 bad input, 3 a limit was hit.");
        return (int)ExitCode.Answered;
    }
}
