using System.CommandLine;
using TreeDp.Tool.Inputs;
using TreeDp.Tool.Problems;

namespace TreeDp.Tool.Commands;

/// <summary>What solve, count and explain share: the problem, the graphs, and what else the problem is given.</summary>
internal sealed class ProblemOptions
{
    private readonly Argument<string[]> words = new("NAME GRAPH")
    {
        Description = "A problem from 'treedp problems' (left out with --formula), then graph files or folders",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> formula = new("--formula")
    {
        HelpName = "TEXT",
        Description = "A formula of your own, in place of NAME",
    };
    private readonly Option<string> formulaFile = new("--formula-file")
    {
        HelpName = "FILE",
        Description = "The same, from a file",
    };
    private readonly Option<string[]> givens = new("--given")
    {
        HelpName = "T=FILE|k=5",
        Description = "A given relation, one tuple a line, or a given number",
    };
    private readonly Option<string[]> weights = new("--weights")
    {
        HelpName = "S=FILE",
        Description = "A set's weights: on each line a vertex, or an edge's ends, and a weight",
    };
    private readonly Option<string> td = new("--td")
    {
        HelpName = "FILE",
        Description = "Use this PACE tree decomposition",
    };
    private readonly Option<bool> dropLoops = new("--drop-loops")
    {
        Description = "Ignore edges from a vertex to itself",
    };

    public ProblemOptions(Command command)
    {
        command.Add(words);
        foreach (var option in new Option[] { formula, formulaFile, givens, weights, td, dropLoops })
        {
            command.Add(option);
        }
    }

    public Formula ReadFormula(ParseResult parsed, Terminal terminal) =>
        (parsed.GetValue(formula), parsed.GetValue(formulaFile), Words(parsed)) switch
        {
            (null, null, []) => throw new InvalidDataException(
                "Name a problem, as in 'treedp solve vertex-cover graph.gr', or give --formula. 'treedp problems' lists the names."
            ),
            (null, null, [var name, ..]) => Formula.Of(Catalogue.Find(name)),
            (not null, not null, _) => throw new InvalidDataException("Give --formula or --formula-file, not both."),
            (_, _, [var name, ..]) when Catalogue.Entries.Any(entry => entry.Name == name) && !Path.Exists(name) =>
                throw new InvalidDataException($"Give the name '{name}' or a formula, not both."),
            ({ } text, _, _) => Formula.Check(text, "--formula", terminal),
            (_, { } path, _) => Formula.Check(Paths.ReadText(path).ToString(), path, terminal),
        };

    public List<string> ReadGraphs(ParseResult parsed) =>
        Paths.Expand(
            Words(parsed)[(parsed.GetValue(formula) is null && parsed.GetValue(formulaFile) is null ? 1 : 0)..]);

    public InstanceLoader ReadLoader(ParseResult parsed, Formula problem, Terminal terminal) =>
        new(
            new Bindings(problem.Signature, parsed.GetValue(givens) ?? [], parsed.GetValue(weights) ?? []),
            parsed.GetValue(td),
            parsed.GetValue(dropLoops),
            terminal);

    private string[] Words(ParseResult parsed) => parsed.GetValue(words) ?? [];
}
