namespace TreeDp.Benchmarks.Problems;

/// <summary>What a solver returns: the value and the sets of a witness, or <see cref="None"/>.</summary>
internal sealed record Answer(long? Value, IReadOnlySet<int>[] Sets, SolveStatistics? Statistics = null)
{
    public static Answer None { get; } = new(null, []);

    public override string ToString() => Value is null ? "none" : $"{Value}";
}

/// <summary>A problem of the race: how each solver answers it, and what makes a witness.</summary>
internal sealed record Problem(
    string Name,
    Func<Graph<int>, SolveOptions?, CancellationToken, Answer> TreeDp,
    Func<Graph<int>, CancellationToken, Answer> CpSat,
    Func<Graph<int>, IReadOnlySet<int>[], bool> Holds)
{
    public static Problem Cover { get; } =
        new(
            "vertex-cover",
            (graph, options, token) =>
                VertexCover.Solve(graph, null, options, token) is { } found
                    ? new(found.Value, [found.S], found.Statistics)
                    : Answer.None,
            CpSatModels.VertexCover,
            (graph, sets) => graph.Edges.All(edge => sets[0].Contains(edge.Item1) || sets[0].Contains(edge.Item2)));

    public static Problem ThreeColors { get; } =
        new(
            "3-coloring",
            (graph, options, token) =>
                Coloring.Solve(graph, options, token) is { } found
                    ? new(found.Value, [found.R, found.G, found.B], found.Statistics)
                    : Answer.None,
            CpSatModels.Coloring,
            (graph, sets) =>
                graph.Vertices.All(v => sets.Count(set => set.Contains(v)) == 1)
                && sets.All(set => IsIndependent(graph, set)));

    public static Problem[] All { get; } =
    [
        Cover,
        new(
            "independent-set",
            (graph, options, token) =>
                IndependentSet.Solve(graph, null, options, token) is { } found
                    ? new(found.Value, [found.S], found.Statistics)
                    : Answer.None,
            CpSatModels.IndependentSet,
            (graph, sets) => IsIndependent(graph, sets[0])),
        ThreeColors,
        new(
            "dominating-set",
            (graph, options, token) =>
                DominatingSet.Solve(graph, null, options, token) is { } found
                    ? new(found.Value, [found.S], found.Statistics)
                    : Answer.None,
            CpSatModels.DominatingSet,
            (graph, sets) =>
                Shapes.Neighbours(graph) is var neighbours
                && graph.Vertices.All(v => sets[0].Contains(v) || neighbours[v].Any(sets[0].Contains))),
        new(
            "feedback-vertex-set",
            (graph, options, token) =>
                FeedbackVertexSet.Solve(graph, null, options, token) is { } found
                    ? new(found.Value, [found.S], found.Statistics)
                    : Answer.None,
            CpSatModels.FeedbackVertexSet,
            (graph, sets) => !Shapes.ShortCycles(graph, without: sets[0]).Any()),
    ];

    /// <summary>Whether the sets satisfy the problem and have the stated value.</summary>
    public bool Accepts(Graph<int> graph, Answer answer) =>
        answer.Value is null
        || (Holds(graph, answer.Sets) && answer.Value == (this == ThreeColors ? 0 : answer.Sets[0].Count));

    private static bool IsIndependent(Graph<int> graph, IReadOnlySet<int> set) =>
        !graph.Edges.Any(edge => set.Contains(edge.Item1) && set.Contains(edge.Item2));
}
