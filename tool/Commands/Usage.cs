using System.CommandLine;
using System.CommandLine.Parsing;
using TreeDp.Generators.Diagnostics;

namespace TreeDp.Tool.Commands;

/// <summary>Errors in the command line itself.</summary>
internal static class Usage
{
    /// <summary>" Did you mean ...?", or nothing if no candidate is near.</summary>
    public static string Suggestion(string typed, IEnumerable<string> candidates) =>
        Spelling.Nearest(typed, candidates) is { } nearest ? $" Did you mean '{nearest}'?" : "";

    public static void Check(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        if (parsed.Action is HelpWithExamples)
        {
            return;
        }

        // The parser takes an option that it does not know for a file.
        foreach (var token in parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash))
        {
            if (token.Type == TokenType.Argument && token.Value is ['-', '-', ..] && !File.Exists(token.Value))
            {
                string name = token.Value.Split('=')[0];
                throw Error(
                    $"{command.Name} has no option '{name}'.{Suggestion(name, command.Options.Select(option => option.Name))}"
                );
            }
        }

        if (command is not ToolCommand && parsed.UnmatchedTokens is [var typed, ..])
        {
            throw Error(
                $"There is no command '{typed}'.{Suggestion(typed, command.Subcommands.Select(each => each.Name))}");
        }

        if (parsed.Errors is [var first, ..])
        {
            throw Error(first.Message);
        }

        InvalidDataException Error(string message) =>
            new($"{message} See 'treedp {(command is ToolCommand ? command.Name + " " : "")}--help'.");
    }
}
