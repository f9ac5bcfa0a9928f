using TreeDp.Model;
using TreeDp.Strategies.Reporting;
using TreeDp.Transforms;
using TreeDp.Transforms.Presolving;

namespace TreeDp.Strategies.Within;

/// <summary>
/// Shares the time until a deadline between the exact solve and the searchers. The exact solve goes first, and keeps
/// the floor if its tables are soon full. Else the searchers get a model and a bound; then it has a longer turn, if its
/// forecast leaves hope; and they have what is left.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="treesUntil">Its source of decompositions, which a token stops.</param>
/// <param name="resources">What the solve may use. Its token is that of the deadline.</param>
/// <param name="journal">The record for the caller.</param>
/// <param name="deadline">When to stop.</param>
/// <param name="standing">Receives what the searchers find.</param>
internal sealed class DeadlineSolve(
    Problem problem,
    Func<CancellationToken, TreeSource> treesUntil,
    Resources resources,
    Journal journal,
    Alarm deadline,
    Standing standing)
{
    /// <summary>The share of the time, and the most seconds, for an exact solve that has no forecast to show.</summary>
    private const double GlanceShare = 0.1,
        LongestGlance = 1;

    /// <summary>Planning alone may take so many more seconds for each vertex and edge.</summary>
    private const double GlancePerItem = 2e-6;

    /// <summary>Tables that take longer wait until there is a model to fall back on.</summary>
    private const double LongestUnguarded = 5;

    /// <summary>The same for an exact solve whose tables do not fit, but which may find a shortcut.</summary>
    private const double GambleShare = 0.15,
        LongestGamble = 30;

    /// <summary>Shortcuts hardly ever make up for a forecast that passes the time left by this factor.</summary>
    private const double HopelessFactor = 1e5;
    private const double PresolveShare = 0.05;
    private const int MostModelSearches = 8;
    private const int WidestTables = 30;

    /// <summary>The seconds and bytes that the exact solve last expected.</summary>
    private (double Seconds, double Bytes)? forecast;
    private bool hasGivenUp;

    private bool TablesFit => forecast?.Bytes <= resources.MemoryLimit && forecast?.Seconds < 0.6 * deadline.Remaining;

    private bool IsHopeless => forecast?.Seconds > HopelessFactor * Math.Min(deadline.Remaining, LongestGamble);

    /// <returns>
    /// The answer of an exact solve; else <see cref="Outcome.GaveUp"/>, and the standing tells the rest.
    /// </returns>
    /// <exception cref="OperationCanceledException">The deadline has come.</exception>
    public Outcome Run(Handicap? handicap)
    {
        double items = problem.Rules.Apex + problem.Rules.Graph.EdgeCount;
        double glance =
            Math.Min(GlanceShare * deadline.Remaining, LongestGlance)
            + Math.Min(GlancePerItem * items, deadline.Remaining / 3);
        hasGivenUp = handicap is not null && items > 0;
        if (!hasGivenUp && SolveExactly(glance, LongestUnguarded) is not Unfinished and var answer)
        {
            return answer;
        }

        Problem prepared;
        try
        {
            prepared = Prepare();
        }
        catch (MemoryLimitException) when (!hasGivenUp)
        {
            // There are too many distances to label, but the exact solve has other ways with them.
            if (SolveExactly(double.PositiveInfinity, double.PositiveInfinity) is not Unfinished and var only)
            {
                return only;
            }

            throw;
        }

        using var turns = new Turns(Searchers(prepared, handicap), handicap?.Steps ?? int.MaxValue);
        try
        {
            // No forecast knows what a general sentence takes, and its widest beam is the exact solve.
            if (!hasGivenUp && problem.General is null)
            {
                double gamble = Math.Min(GambleShare * deadline.Remaining, LongestGamble);
                double end =
                    deadline.Elapsed + (TablesFit ? Math.Min(gamble, forecast!.Value.Seconds / 8) : 2 * gamble);
                turns.Run(resources.Threads, () => deadline.Elapsed > end, deadline);

                // The probe needs no tables.
                bool hasHope = !IsHopeless || (standing.Best is null && GuessSearch.Suits(problem));
                if (hasHope && SolveExactly(gamble, double.PositiveInfinity) is not Unfinished and var late)
                {
                    return late;
                }
            }

            turns.Run(resources.Threads, () => false, deadline);
            return Outcome.GaveUp;
        }
        finally
        {
            Array.ForEach(turns.Seats, seat =>
                journal.Record(seat.Searcher.Name, $"{seat.Steps} steps", 0, journal.Now - seat.Time));
        }
    }

    /// <param name="seconds">The time that it gets in any case.</param>
    /// <param name="longestTables">
    /// It gets more for tables that fit, if they are expected to take less than this.
    /// </param>
    private Outcome SolveExactly(double seconds, double longestTables)
    {
        using var alarm = new Alarm(seconds, deadline.Token);
        var timed = problem with { Trees = treesUntil(alarm.Token) };
        using var portfolio = new Portfolio(timed, resources with { CancellationToken = alarm.Token }, journal);
        var started = journal.Now;
        bool holdsFloor = false;
        journal.Announced += Hear;
        journal.Approaching = HearInterim;
        try
        {
            var outcome = portfolio.Run(Portfolio.ForOptimum, new());
            hasGivenUp = outcome is Unfinished;
            return outcome is Solved { Model: var model } && !ModelCheck.Holds(problem, model)
                ? throw Candidate.Misfit()
                : outcome;
        }
        catch (MemoryLimitException)
        {
            // A graph can be too wide even for its bags to be listed.
            journal.Record("exact solve", "too wide", 0, started);
            hasGivenUp = true;
            return Outcome.GaveUp;
        }
        catch (OperationCanceledException) when (!deadline.Token.IsCancellationRequested)
        {
            journal.Record("exact solve", "out of time", 0, started);
            return Outcome.GaveUp;
        }
        finally
        {
            journal.Announced -= Hear;
            journal.Approaching = null;
        }

        // The searchers need a label for each distance. With lengths, there may be no time or room even to list those.
        void HearInterim(Interim interim)
        {
            Keep(interim);
            if (Array.Exists(interim.Problem.Distances, distance => distance.Lengths is not null))
            {
                holdsFloor = true;
                alarm.Reset(double.PositiveInfinity);
            }
        }

        void Hear(double predictedSeconds, double bytes)
        {
            forecast = (predictedSeconds, bytes);
            if (holdsFloor)
            {
                holdsFloor = false;
                alarm.Reset(seconds);
            }

            if (TablesFit && predictedSeconds < longestTables)
            {
                double enough = Math.Min(4 * (predictedSeconds + alarm.Elapsed), 0.8 * deadline.Remaining);
                alarm.Reset(Math.Max(alarm.Remaining, enough));
            }
            else if (IsHopeless && longestTables < double.PositiveInfinity)
            {
                alarm.Reset(Math.Min(alarm.Remaining, alarm.Elapsed / 4));
            }
        }
    }

    private void Keep(Interim interim)
    {
        var (solved, model, bound) = interim;
        if (solved with { Trees = problem.Trees } == problem)
        {
            standing.Raise(bound);
            if (model is not null)
            {
                standing.KeepAside(Candidate.Of(problem, Choices.Of(problem, model)) ?? throw Candidate.Misfit());
            }
        }
    }

    /// <summary>Applies the transforms whose models are models of the problem as they are.</summary>
    private Problem Prepare()
    {
        var prepared = problem with { Trees = treesUntil(deadline.Token) };
        ITransform[] transforms = [new DistanceLabels(), new DominatedMoves()];
        foreach (var transform in problem.General is null ? transforms : transforms[..1])
        {
            prepared = (transform.Suits(prepared, resources) ? transform.Apply(prepared, resources)?.Problem : null)
                ?? prepared;
        }

        double work = PresolveShare * 1e9 * deadline.Remaining;
        if (
            resources.Allows(Optimizations.Presolve)
            && Presolver.Suits(prepared)
            && Presolver.ExpectedNanoseconds(prepared.Rules) < work)
        {
            var rules = Presolver.Run(prepared.Rules, prepared.Objective, new(Math.Min(work, 1e9)), deadline.Token);
            prepared = prepared with { Rules = rules };
        }

        return prepared;
    }

    private IEnumerable<(ISearcher, double)> Searchers(Problem prepared, Handicap? handicap)
    {
        if (prepared.Rules.IsRefuted || Array.Exists(prepared.Budgets, budget => budget.IsImpossible))
        {
            standing.Refute();
        }

        int models = Math.Min(resources.Threads, MostModelSearches);
        var share = resources with { Threads = 1, MemoryLimit = Math.Max(resources.MemoryLimit / (models + 1), 1) };
        var search = new Search(prepared, share, standing, deadline, handicap?.Width ?? WidestTables);
        if (prepared.General is not null)
        {
            // A bound without the sentence holds with it too.
            var most = resources with { Threads = 1, MemoryLimit = resources.MemoryLimit - share.MemoryLimit + 1 };
            return
            [
                (new BeamSearch(search with { Resources = most }), 1),
                (new BoundSearch(search with { Problem = prepared with { General = null } }), 0.1),
            ];
        }

        (ISearcher, double)[] links = Links.TracksOf(prepared.Rules) == 0 ? [] : [(new LinkSearch(search), 1)];

        // The last search for models runs only on a thread that the bound has left.
        return
        [
            .. Enumerable
                .Range(0, models)
                .Select(i => ((ISearcher)new ModelSearch(search, i), i == 0 || i + 1 < models ? 1 : 1e-6)),
            .. links,
            (new BoundSearch(search), 0.7),
        ];
    }
}
