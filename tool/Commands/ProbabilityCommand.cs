using System.CommandLine;
using TreeDp.Generators.Checking;
using TreeDp.Tool.Problems;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

internal sealed class ProbabilityCommand(Terminal terminal)
    : BatchCommand(
        terminal,
        "probability",
        "Find the chance that a formula of random sets holds, exactly",
        hasSlices: true)
{
    /// <summary>That each customer has a path of working edges from a source.</summary>
    public const string Supply =
        "given Source, Customer: random edges Up: forall x: Customer(x) -> reach(x, Source, Up)";

    public override string[] Examples =>
        [
            "treedp probability --formula \"random S: forall x: S(x) | exists y: E(x, y) & S(y)\" rail.gr "
                + "--probabilities S=0.9",
            $"treedp probability --formula \"{Supply}\" pipes.csv --vertices junctions.csv "
                + "--given Source=@source --given Customer=@customer --probabilities Up=@up",
        ];

    protected override void CheckFormula(ParseResult parsed, Signature signature)
    {
        if (!signature.IsRandom)
        {
            throw new InvalidDataException(
                "A probability needs sets that chance decides. Declare them with 'random', as in 'random edges Up:'.");
        }
    }

    protected override Question Question(ParseResult parsed, CompiledProblem problem) => problem.Probability;
}
