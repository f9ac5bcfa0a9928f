using TreeDp.Api;

namespace TreeDp.Transforms;

/// <summary>
/// Picks the rewrites for a question. Each is guarded here, so that a formula with no use for it does not compile it.
/// </summary>
internal static class Rewriter
{
    public static Formulation ForOptimum(Formulation problem, Levers levers, CancellationToken cancellationToken) =>
        (levers.HasFlag(Levers.SpanningEdges) && problem.Rules.Connected != 0 ? SpanningEdges.Rewrite(problem) : null)
        ?? (
            levers.HasFlag(Levers.TallyVertex) && problem.Rules.HasTally
                ? TallyVertex.Rewrite(problem, cancellationToken)
                : null)
        // With no objective, a model with few end points is sought first, so those must stay guessed.
        ?? ForAllModels(
            problem,
            problem.Objective.TotalCost > 0 ? levers : levers & ~Levers.LateEndPoints,
            cancellationToken);

    public static Formulation ForAllModels(Formulation problem, Levers levers, CancellationToken cancellationToken)
    {
        if (levers.HasFlag(Levers.EdgeTallies)
            && problem.Rules is { HasTally: true, MostValues: > 1, IsRefuted: false })
        {
            problem = EdgeTallies.Rewrite(problem, cancellationToken) ?? problem;
        }

        if (levers.HasFlag(Levers.LateEndPoints) && (problem.Rules.EdgeSets & problem.Rules.Connected) != 0)
        {
            problem =
                LateEndPoints.Rewrite(problem, levers.HasFlag(Levers.SealedVertices), cancellationToken) ?? problem;
        }

        return problem;
    }
}
