using TreeDp.Api;
using TreeDp.Model;
using TreeDp.Planning.Bounds;
using TreeDp.Transforms.Views;

namespace TreeDp.Strategies;

/// <summary>
/// The strategy for connected sets that must join some vertices. A cheap model keeps each set to a corridor, which its
/// <see cref="ConnectionBound"/> tells, and there the graph is narrow and the sets seldom meet. The corridors widen
/// until they hold every model that is cheaper than the best one found.
/// </summary>
internal sealed class Corridors : IStrategy
{
    private const double MostTotalCost = 1L << 60;
    private const double AscentPerEdge = 20000;

    /// <summary>With fewer points in the widest bag, the whole tables are filled as soon.</summary>
    private const int FewestPoints = 8;

    /// <summary>A trial must be this much narrower than the whole, so that all of them cost little beside it.</summary>
    private const int LeastGain = 2;

    public string Name => "corridors";

    public double? Worth(Situation situation) =>
        situation.Resources.Allows(Optimizations.Corridors)
        && situation.Rules is { Tracks.Connected: not 0, IsRefuted: false, EntersLate: false, MostGuesses: <= 64 }
        && situation.Problem is { Budgets: [], Objective.TotalCost: > 0 and < MostTotalCost }
            ? double.PositiveInfinity
            : null;

    public Outcome Run(Situation situation, WorkBudget budget)
    {
        var (problem, resources, journal, _) = situation;
        var rules = problem.Rules;
        bool isEager = resources.Allows(Optimizations.Eager);
        var routes = (
            from set in Enumerable.Range(0, 64)
            let track = rules.Tracks.Connected & problem.Objective.Sets & (1UL << set)
            let required = track == 0 ? [] : ConnectionBound.Required(rules, track)
            where required.Length > 1
            select (track, required)
        ).ToList();

        // A set that must hold every vertex has no corridor.
        if (routes.TrueForAll(route => route.required.Length == rules.Apex))
        {
            return Outcome.GaveUp;
        }

        int width = journal.Decomposing(problem.Trees.First).Width;
        if (routes.Count * (width + 1) < FewestPoints && !isEager)
        {
            return Outcome.GaveUp;
        }

        ulong least = 0;
        var corridors = new List<Corridor>();
        foreach (var (track, required) in routes)
        {
            var bound = new ConnectionBound(rules, track, problem.Objective.Only(track), required);
            bound.Raise(budget.Part(AscentPerEdge * (rules.Graph.EdgeCount + 1.0)), resources.CancellationToken);
            least += bound.Least;
            corridors.Add(new(track, bound.Surcharges()));
        }

        int widest =
            isEager ? int.MaxValue
            : routes.Count > 1 ? width
            : width - LeastGain;
        return Widen(
            situation with
            {
                Resources = resources.Without(Optimizations.Corridors),
            },
            corridors,
            least,
            widest,
            budget);
    }

    private static Outcome Widen(
        Situation situation,
        List<Corridor> corridors,
        ulong least,
        int widest,
        WorkBudget budget)
    {
        var (problem, resources, _, _) = situation;
        ulong step = 1 + (ulong)(problem.Objective.TotalCost / (8 * problem.Objective.ItemCount));
        ulong gap = ulong.MaxValue;
        Assignment? best = null;
        for (ulong slack = 0; slack <= problem.Objective.TotalCost; slack = Math.Min(gap - 1, (2 * slack) + step))
        {
            var trial = Within(problem, corridors, slack, resources);
            if (slack < gap - 1 && trial.Problem.Trees.First().Width > widest)
            {
                break;
            }

            var outcome = situation.SolvePart(trial.Problem, budget);
            if (outcome is Unfinished)
            {
                return Outcome.GaveUp;
            }

            best = outcome is Solved solved ? trial.CopyTo(new(problem.Rules), solved.Model) : best;
            gap = best is null ? gap : problem.Objective.CostOf(best) - least;
            if (best is not null && gap <= slack + 1)
            {
                return new Solved(best);
            }
        }

        var last = best is null ? null : Within(problem, corridors, gap, resources);
        return last is null
            ? Outcome.GaveUp
            : new Simplified(new(last.Problem, model => last.CopyTo(new(problem.Rules), model)));
    }

    /// <summary>The problem with only the guesses that a model within a slack of the bound can have.</summary>
    private static Subproblem Within(Problem problem, List<Corridor> corridors, ulong slack, Resources resources)
    {
        var views = new VertexView?[problem.Rules.Apex];
        for (int v = 0; v < views.Length; v++)
        {
            var guesses = problem.Rules.AlphabetOf(v).Guesses;
            ulong closed = 0;
            for (int g = 0; g < guesses.Length; g++)
            {
                ulong left = slack;
                foreach (var (track, surcharges) in corridors)
                {
                    ulong surcharge = (guesses[g].Tracks & track) == 0 ? 0 : (ulong)surcharges[v];
                    closed |= surcharge > left ? 1UL << g : 0;
                    left -= Math.Min(left, surcharge);
                }
            }

            views[v] = VertexView.Whole with { Closed = closed };
        }

        return new(problem, views, resources);
    }

    private sealed record Corridor(ulong Track, long[] Surcharges);
}
