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
                throw Error(Misplaced(token.Value.Split('=')[0], parsed));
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

    /// <summary>Why the parser did not take a word for an option.</summary>
    private static string Misplaced(string name, ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        string[] owners = [.. parsed.RootCommandResult.Command.Subcommands.Where(Has).Select(each => each.Name)];
        if (Has(command) || (command is not ToolCommand && owners is not []))
        {
            bool isEarly = parsed
                .Tokens.TakeWhile(token => token.Type != TokenType.Command)
                .Any(token => token.Value.Split('=')[0] == name);
            return isEarly ? $"'{name}' goes after the name of a command." : $"A value is missing before '{name}'.";
        }

        return owners is []
            ? $"{command.Name} has no option '{name}'.{Suggestion(name, command.Options.Select(option => option.Name))}"
            : $"{command.Name} has no option '{name}'; it is for {string.Join(", ", owners)}.";

        bool Has(Command each) => each.Options.Any(option => option.Name == name);
    }
}
