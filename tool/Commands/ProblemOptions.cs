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
        HelpName = "NAME=FILE|@COLUMN|NUMBER",
        Description = "A given: a file with a tuple on each line, a column, @arcs, or a number",
    };

    private readonly Option<string[]> weights = new("--weights")
    {
        HelpName = "NAME=FILE|@COLUMN|NUMBER",
        Description = "A set's weights: a file of vertices or edges with their weights, a column, or one for all",
    };

    private readonly Option<string[]> probabilities = new("--probabilities")
    {
        HelpName = "NAME=FILE|@COLUMN|NUMBER",
        Description = "The chances of being in a random set, given as weights are [default: 0.5]",
    };

    private readonly Option<string> parallel = new("--parallel")
    {
        HelpName = "min|max|sum",
        Description = "What an edge gets whose parallel edges differ in a column",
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

    private readonly GraphOptions graphOptions;

    public ProblemOptions(Command command)
    {
        command.Add(words);
        foreach (
            var option in new Option[]
            {
                formula,
                formulaFile,
                givens,
                weights,
                probabilities,
                parallel,
                td,
                dropLoops,
            })
        {
            command.Add(option);
        }

        graphOptions = new(command);
    }

    public Formula ReadFormula(ParseResult parsed, Terminal terminal) =>
        (parsed.GetValue(formula), parsed.GetValue(formulaFile), Words(parsed)) switch
        {
            (null, null, []) => throw new InvalidDataException(
                "Name a problem, as in 'treedp solve vertex-cover graph.gr', or give --formula. "
                    + "'treedp problems' lists the names."),
            (null, null, [var name, ..]) => Formula.Of(Catalogue.Find(name)),
            (not null, not null, _) => throw new InvalidDataException("Give --formula or --formula-file, not both."),
            (_, _, [var name, ..]) when Catalogue.Entries.Any(entry => entry.Name == name) && !Path.Exists(name) =>
                throw new InvalidDataException($"Give the name '{name}' or a formula, not both."),
            ({ } text, _, _) => Formula.Check(text, "--formula", terminal),
            (_, { } path, _) => Formula.Check(Paths.ReadText(path).ToString(), path, terminal),
        };

    public List<string> ReadGraphs(ParseResult parsed)
    {
        bool startsWithName = parsed.GetValue(formula) is null && parsed.GetValue(formulaFile) is null;
        return Paths.Expand(Words(parsed)[(startsWithName ? 1 : 0)..]);
    }

    public InstanceLoader ReadLoader(ParseResult parsed, Formula problem, Terminal terminal)
    {
        var bindings = new Bindings(problem.Signature, All(givens), All(weights), All(probabilities), terminal);
        return new(bindings, graphOptions.Read(parsed), terminal)
        {
            TdPath = parsed.GetValue(td),
            DropsLoops = parsed.GetValue(dropLoops),
            Parallel = parsed.GetValue(parallel) switch
            {
                null => null,
                "min" => ParallelEdges.Min,
                "max" => ParallelEdges.Max,
                "sum" => ParallelEdges.Sum,
                var other => throw new InvalidDataException($"--parallel takes min, max or sum, not '{other}'."),
            },
        };

        string[] All(Option<string[]> option) => parsed.GetValue(option) ?? [];
    }

    private string[] Words(ParseResult parsed) => parsed.GetValue(words) ?? [];
}
