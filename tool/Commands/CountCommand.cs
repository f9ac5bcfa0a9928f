using System.CommandLine;
using TreeDp.Generators.Checking;
using TreeDp.Tool.Problems;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

internal sealed class CountCommand : BatchCommand
{
    private readonly Option<bool> optimal = new("--optimal") { Description = "Count the optimal solutions only" };
    private readonly Option<bool> byValue = new("--by-value")
    {
        Description = "Count the solutions of each value, with a histogram on a terminal",
    };

    public CountCommand(Terminal terminal)
        : base(terminal, "count", "Count the solutions on each graph, exactly", hasSlices: true)
    {
        Add(optimal);
        Add(byValue);
    }

    public override string[] Examples =>
        [
            "treedp count matching grid.gr",
            "treedp count dominating-set rail.gr --optimal --json",
            "treedp count independent-set rail.gr --by-value",
        ];

    protected override void CheckFormula(ParseResult parsed, Signature signature)
    {
        if (parsed.GetValue(byValue) && (parsed.GetValue(optimal) || signature.IsReal))
        {
            throw new InvalidDataException(
                signature.IsReal
                    ? "--by-value needs exact values. Drop 'real' from the formula: weights may still have decimals."
                    : "Give --optimal or --by-value, not both. The counts by value include that of the optimum.");
        }
    }

    protected override Question Question(ParseResult parsed, CompiledProblem problem) =>
        parsed.GetValue(byValue) ? problem.CountByValue
        : parsed.GetValue(optimal) ? problem.CountOptimal
        : problem.Count;
}
