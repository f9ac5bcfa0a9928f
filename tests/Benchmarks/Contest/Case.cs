namespace TreeDp.Benchmarks.Contest;

/// <summary>One question about one graph, as each solver is asked it.</summary>
/// <param name="Problem">The name of the kind of question.</param>
/// <param name="Graph">The name of the graph, with the numbers that tell its cases apart.</param>
/// <param name="Formula">What TreeDp is given.</param>
/// <param name="Method">The generated method to call.</param>
/// <param name="Models">What CP-SAT is given; the answer is the least optimum of them. Empty if it is no peer.</param>
/// <param name="Inputs">The graph and the data.</param>
internal sealed record Case(
    string Problem,
    string Graph,
    string Formula,
    string Method,
    Action<SatModel>[] Models,
    Inputs Inputs)
{
    /// <summary>The answer of a problem with no model.</summary>
    public const string NoModel = "none";

    public string? ListedAnswer { get; init; }

    /// <summary>The time that the data folder lists for the peer; infinite if that found no proof.</summary>
    public double? ListedSeconds { get; init; }
}
