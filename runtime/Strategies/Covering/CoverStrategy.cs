using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// The strategy for "each vertex near a site". It lists who can serve whom, and solves that as a set cover, most of
/// which falls to simple rules and to prices. That needs no label for each distance, and gains most where the graph is
/// wide or there is a budget.
/// </summary>
/// <remarks>
/// The first cover lets each vertex make several guesses. Those where that goes wrong are held to one in the next; if
/// that does not settle soon, all are, in a strict reading.
/// </remarks>
internal sealed class CoverStrategy(Func<Situation, bool> suits) : IStrategy
{
    private const double MostWork = 1e11;
    private const int MostRounds = 12;

    /// <summary>More conflicts than these must fall by a share in each round.</summary>
    private const int FewConflicts = 6;
    private const double Decline = 0.8;

    /// <summary>Without a distance, tables are quicker where there are more guesses.</summary>
    private const int FewGuesses = 8;

    public static CoverStrategy ByDistance { get; } =
        new(situation =>
            situation.Problem.Distances.Sum(distance => distance.Flags.Length) is > 0 and var flags
            && flags + (situation.Rules.MostValues > 1 ? 1 : 0) <= Roles.MostServices);

    /// <summary>For budgets and for vertices that may be left out, before transforms change the graph.</summary>
    public static CoverStrategy WithChoices { get; } =
        new(situation => HasChoices(situation) && IsDomination(situation.Problem));

    /// <summary>For plain domination, once the presolve's glance has not found the tables to be small.</summary>
    public static CoverStrategy Plain { get; } =
        new(situation => situation.Engine is null && !HasChoices(situation) && IsDomination(situation.Problem));

    public string Name => "set cover";

    public double? Worth(Situation situation) =>
        situation.Resources.Allows(Optimizations.Covering) && suits(situation) && CoverReading.Suits(situation.Problem)
            ? MostWork
            : null;

    public Outcome Run(Situation situation, WorkBudget budget)
    {
        var problem = situation.Problem;
        var services = ServicesOf(problem);
        var solver = new CoverSolver(situation, RivalTables.LabelsOf(problem), budget);
        if (services is [NeighbourService { IsAllThatIsAsked: false }] || !solver.IsWorthwhile)
        {
            return Outcome.GaveUp;
        }

        situation.Journal.Approaching?.Invoke(new(problem));

        // Only a plain cover is nearly always quicker than labels.
        if (problem.Distances is not [] && (services.Length > 1 || problem.Rules.Restricts))
        {
            solver.Hurry();
        }

        var reading = new CoverReading(problem, services, isStrict: false);
        var isExclusive = new bool[problem.Rules.Apex];
        for (int round = 1, before = int.MaxValue; ; round++)
        {
            var outcome = solver.Solve(reading, isExclusive);
            if (outcome is not Covered { Cover: var cover })
            {
                return outcome;
            }

            if (cover.Model is not null || reading.IsStrict || problem.Distances is [])
            {
                return cover.Model is null ? Outcome.GaveUp : new Solved(cover.Model);
            }

            solver.Hurry();
            var fresh = cover.Conflicts.FindAll(vertex => !isExclusive[vertex]);
            fresh.ForEach(vertex => isExclusive[vertex] = true);
            if (fresh.Count == 0 || fresh.Count > Math.Max(FewConflicts, Decline * before) || round == MostRounds)
            {
                reading = new(problem, services, isStrict: true);
                isExclusive.AsSpan().Fill(true);
            }

            before = fresh.Count;
        }
    }

    private static IService[] ServicesOf(Problem problem)
    {
        var byDistance =
            from distance in problem.Distances
            from flag in distance.Flags
            select new DistanceService(problem.Rules.Graph, distance, flag);
        return problem.Rules.MostValues > 1 ? [.. byDistance, new NeighbourService(problem.Rules)] : [.. byDistance];
    }

    private static bool IsDomination(Problem problem) =>
        problem is { Distances: [], Rules: { MostValues: 2, MostGuesses: <= FewGuesses, HasTally: false } };

    private static bool HasChoices(Situation situation) =>
        situation.Rules.MostGuesses > 2 || situation.Problem.Budgets.Length > 0;
}
