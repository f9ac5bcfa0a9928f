using TreeDp.Engines;
using TreeDp.Model;
using TreeDp.Transforms;

namespace TreeDp.Strategies;

/// <summary>
/// The strategy that leaves out a condition which multiplies the tables, and checks the optimum of the rest against
/// it. If that passes, it is the optimum; and if the rest has no model, neither has the whole.
/// </summary>
/// <param name="name">Its name in the trace.</param>
/// <param name="suits">Whether there is such a condition, and it costs enough to be worth a second solve.</param>
/// <param name="relax">The rules without it.</param>
internal sealed class LazyCondition(string name, Func<Situation, bool> suits, Func<Rules, Resources, Rules> relax)
    : IStrategy
{
    /// <summary>Beside tracks, a tally of so few values costs little. Each connected set of edges brings one.</summary>
    private const int FewTallies = 3;

    /// <summary>With no objective, the model of the rest is any one, and meets the tally only by luck.</summary>
    private const int FewTalliesWithoutObjective = 8;

    /// <summary>A solve with tracks that is shorter than this would hardly repay compiling the dense engine.</summary>
    private const double ShortestWithTracks = 1e8;

    private const double Share = 0.25;

    /// <summary>For the sentences that count over the whole graph, such as <c>exists x: …</c>.</summary>
    public static LazyCondition Tally { get; } =
        new(
            "without the tally",
            situation =>
                situation.Rules is { HasTally: true, EntersLate: false } rules
                && (rules.Tracks.IsEmpty || !(rules.Tallies.Merged?.Count <= FewTalliesFor(situation.Problem))),
            Narrowing.WithoutTally);

    /// <summary>For <c>connected</c>, <c>forest</c>, <c>acyclic</c> and the paths of <c>reach</c>.</summary>
    public static LazyCondition Tracks { get; } =
        new(
            "without tracks",
            situation =>
                situation is { Rules.Tracks.IsEmpty: false, Engine: not null }
                && (situation.Time > ShortestWithTracks || situation.Resources.Allows(Optimizations.Eager)),
            Narrowing.WithoutTracks);

    public string Name => name;

    public bool Recasts => true;

    public double? Worth(Situation situation) =>
        !situation.Resources.Allows(Optimizations.LazyConditions) || situation.Rules.IsRefuted || !suits(situation)
            ? null
        : situation.Engine is null ? double.PositiveInfinity
        : Math.Min(Share * Math.Max(situation.Time, Situation.LongSolve), 10 * Situation.LongSolve);

    public Outcome Run(Situation situation, WorkBudget budget)
    {
        var problem = situation.Problem;
        var trees = situation.Engine is { } engine ? TreeSource.Of(engine.Plan.Tree) : problem.Trees;
        var outcome = situation.SolvePart(
            problem with
            {
                Rules = relax(problem.Rules, situation.Resources),
                Trees = trees,
            },
            budget);
        return outcome is Solved solved && !ModelCheck.Holds(problem, solved.Model) ? Outcome.GaveUp : outcome;
    }

    private static int FewTalliesFor(Problem problem) =>
        problem.Objective.TotalCost == 0 ? FewTalliesWithoutObjective : FewTallies;
}
