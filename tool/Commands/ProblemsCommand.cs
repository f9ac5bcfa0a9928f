using System.CommandLine;
using Spectre.Console;
using TreeDp.Tool.Output;
using TreeDp.Tool.Problems;

namespace TreeDp.Tool.Commands;

internal sealed class ProblemsCommand(Terminal terminal)
    : ToolCommand(terminal, "problems", "List the built-in problems and their formulas")
{
    public override string[] Examples => ["treedp problems"];

    protected override ExitCode Run(ParseResult parsed)
    {
        var screen = Screen.For(Terminal.Out, Terminal.OutIsScreen);
        foreach (var entry in Catalogue.Entries)
        {
            screen.MarkupLineInterpolated($"[bold]{entry.Name}[/]  {entry.Summary}");
            screen.MarkupLineInterpolated($"[dim]    {entry.Formula.ReplaceLineEndings(" ")}[/]");
        }

        return ExitCode.Answered;
    }
}
