using System.Numerics;
using TreeDp.Generators.Checking;

namespace TreeDp.Tool.Solving;

internal delegate Result Question(Instance instance, SolveOptions options, CancellationToken cancellationToken);

/// <summary>A result, and what it cost.</summary>
internal sealed record Answer(Instance Instance, Result Result, int Width, double Seconds);

internal abstract record Result
{
    /// <summary>The result in a few words.</summary>
    public abstract string Summary { get; }
}

internal sealed record NoSolution : Result
{
    public override string Summary => "no solution";
}

internal sealed record Solution(Amount Value, Goal Goal, List<SolutionSet> Sets) : Result
{
    public override string Summary =>
        Goal switch
        {
            Goal.Min => $"minimum {Value}",
            Goal.Max => $"maximum {Value}",
            _ => "a solution exists",
        };
}

internal sealed record Tally(BigInteger Count, bool OptimalOnly) : Result
{
    public override string Summary =>
        $"{Count} {(OptimalOnly ? "optimal " : "")}{(Count.IsOne ? "solution" : "solutions")}";
}

/// <summary>A declared set: it has either vertices or edges.</summary>
internal sealed record SolutionSet(string Name, IReadOnlySet<string>? Vertices, IReadOnlySet<(string, string)>? Edges)
{
    public string Size =>
        Vertices is null
            ? Output.Units.Count(Edges!.Count, "edge")
            : Output.Units.Count(Vertices.Count, "vertex", "vertices");
}
