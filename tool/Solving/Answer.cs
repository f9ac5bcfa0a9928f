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
    /// <summary>With a time limit, a value that no solution beats.</summary>
    public Amount? Bound { get; init; }

    public bool IsOptimal { get; init; } = true;

    public override string Summary =>
        Goal switch
        {
            _ when !IsOptimal => $"best found {Value}; {Undecided.Describe(Bound!.Value, Goal)}",
            Goal.Min => $"minimum {Value}",
            Goal.Max => $"maximum {Value}",
            _ => "a solution exists",
        };
}

/// <summary>The time ran out with no solution, and no proof that there is none.</summary>
internal sealed record Undecided(Amount Bound, Goal Goal) : Result
{
    public override string Summary =>
        $"no solution found in time, and none ruled out{(Goal == Goal.Exists ? "" : $"; {Describe(Bound, Goal)}")}";

    public static string Describe(Amount bound, Goal goal) =>
        goal == Goal.Max ? $"the maximum is at most {bound}" : $"the minimum is at least {bound}";
}

internal sealed record Tally(BigInteger Count, bool OptimalOnly) : Result
{
    public override string Summary =>
        $"{Count} {(OptimalOnly ? "optimal " : "")}{(Count.IsOne ? "solution" : "solutions")}";
}

/// <summary>A declared set, which has either vertices or edges; or a number to find, which has neither.</summary>
internal sealed record SolutionSet(string Name, IReadOnlySet<string>? Vertices, IReadOnlySet<(string, string)>? Edges)
{
    /// <summary>Whether its edges are arcs.</summary>
    public bool IsDirected { get; init; }

    public IReadOnlyDictionary<string, int>? Numbers { get; init; }

    public string Size =>
        Vertices is not null ? Output.Units.Count(Vertices.Count, "vertex", "vertices")
        : Edges is not null ? Output.Units.Count(Edges.Count, IsDirected ? "arc" : "edge")
        : Output.Units.Count(Numbers!.Values.Distinct().Count(), "value");

    /// <param name="found">The property of a generated solution.</param>
    public static SolutionSet Of(Unknown unknown, object found) =>
        new(unknown.Name, found as IReadOnlySet<string>, found as IReadOnlySet<(string, string)>)
        {
            IsDirected = unknown.Is(SetModifiers.Arcs),
            Numbers = found as IReadOnlyDictionary<string, int>,
        };
}
