using System.CommandLine;

namespace TreeDp.Tool.Commands;

/// <summary>One of the commands of treedp.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(Terminal terminal, string name, string description)
        : base(name, description)
    {
        Terminal = terminal;
        SetAction(parsed => (int)Run(parsed));
    }

    /// <summary>Command lines for its help; the first is shown in the general help too.</summary>
    public abstract string[] Examples { get; }

    protected Terminal Terminal { get; }

    protected abstract ExitCode Run(ParseResult parsed);
}
