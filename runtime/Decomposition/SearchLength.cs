using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>
/// How long a search may go on, in steps of about a nanosecond: as long as the effort says, or else as long as the
/// solve can repay.
/// </summary>
internal readonly struct SearchLength(Adjacency graph, double? effort, double mostSteps)
{
    private const double StepsPerEffort = 1.1e9;
    private const double MostSteps = 4e9;

    /// <summary>A solve of a quarter of an hour will hardly fit in memory, and its refusal should come soon.</summary>
    private const double HopelessTime = 1e12;

    private const double MostStepsWhenHopeless = 1e9;

    /// <summary>
    /// A search saves a shorter solve a millisecond at best, and its first use in a process takes dozens to compile.
    /// </summary>
    private const double ShortestSolve = 3e6;

    private readonly double size = graph.VertexCount + graph.EdgeCount;

    /// <summary>Whether the budget is worth the fixed cost of a search.</summary>
    public bool AllowsSearch(double predictedTime) =>
        effort is null
            ? predictedTime > ShortestSolve && Steps(predictedTime, graph.VertexCount) > 80 * size
            : effort > 0;

    public long Steps(double predictedTime, int coreVertices)
    {
        // A small core has few orders to try.
        double enough = 2000.0 * coreVertices * coreVertices * coreVertices;
        if (effort is double units)
        {
            return (long)Math.Min(units * StepsPerEffort, Math.Max(units, 1) * enough);
        }

        // Gains dwindle, so the share falls: half of a short solve, 5% of one that takes 10,000 times as long.
        double repaid = 0.5 * predictedTime / Math.Sqrt(Math.Sqrt(1 + (predictedTime / (1000 * size))));
        return (long)
            Math.Min(
                Math.Min(enough, Math.Max(mostSteps, 1000 * size)),
                predictedTime < HopelessTime ? Math.Min(repaid, MostSteps) : MostStepsWhenHopeless);
    }
}
