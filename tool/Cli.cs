using System.CommandLine;
using System.CommandLine.Help;
using TreeDp.Tool.Commands;

namespace TreeDp.Tool;

/// <summary>The command line: its commands, and what becomes of their failures.</summary>
internal static class Cli
{
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new Command("treedp", "Solves graph problems exactly, and fast where the graph is tree-like.")
        {
            new SolveCommand(terminal),
            new CountCommand(terminal),
            new ProbabilityCommand(terminal),
            new MarginalsCommand(terminal),
            new WhatIfCommand(terminal),
            new CheckCommand(terminal),
            new InfoCommand(terminal),
            new DecomposeCommand(terminal),
            new ValidateCommand(terminal),
            new ExplainCommand(terminal),
            new ProblemsCommand(terminal),
            new WorkerCommand(terminal),
            new HelpOption { Action = new HelpWithExamples() },
            new VersionOption(),
        };

        try
        {
            var parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
            Usage.Check(parsed);
            int code = parsed.Invoke(
                new()
                {
                    Output = terminal.Out,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                });
            terminal.Out.Flush();
            return code;
        }
        catch (Exception exception) when (Failure.Of(exception) is { } failure)
        {
            terminal.Error.WriteLine(failure);
            return (int)failure.Code;
        }
    }
}
