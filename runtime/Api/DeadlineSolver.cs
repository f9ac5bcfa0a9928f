using TreeDp.Model;
using TreeDp.Strategies.Reporting;
using TreeDp.Strategies.Within;

namespace TreeDp.Api;

/// <summary>What is known at a deadline.</summary>
/// <param name="Status">What was shown.</param>
/// <param name="Best">The best model, if there is one.</param>
/// <param name="Bound">No model costs less.</param>
internal sealed record TimedAnswer(SolveStatus Status, Answer? Best, ulong Bound);

/// <summary>
/// The question of <c>SolveWithin</c>: the best model and the best bound that can be had in some time.
/// </summary>
/// <param name="input">The formula on its graph.</param>
/// <param name="objective">Tells the value that a cost stands for.</param>
/// <param name="options">The caller's options.</param>
/// <param name="treesUntil">The source of decompositions that a token stops.</param>
internal sealed class DeadlineSolver(
    Input input,
    Objective objective,
    SolveOptions options,
    Func<CancellationToken, TreeSource> treesUntil)
{
    /// <summary>The seconds that it takes to hand over a model, for each vertex and edge.</summary>
    private const double HandOverPerItem = 1e-7;

    /// <summary>The share of the time, and the most seconds, that are kept for threads to stop.</summary>
    private const double StoppingShare = 0.02,
        LongestStopping = 0.1;

    private const double SecondsBetweenReports = 0.02;

    private readonly Journal journal = new(options.Progress, options.Trace);
    private double reportedAt = double.NegativeInfinity;

    /// <param name="seconds">The time that is left. It may be infinite.</param>
    /// <param name="cancellationToken">Stops the work with an exception.</param>
    public TimedAnswer Solve(double seconds, CancellationToken cancellationToken)
    {
        double kept =
            Math.Min(StoppingShare * seconds, LongestStopping)
            + (HandOverPerItem * (input.Graph.VertexCount + input.Graph.EdgeCount));
        using var deadline = new Alarm(seconds - kept, cancellationToken, options.FinishEarly);
        var standing = new Standing(moved => Hear(moved, deadline));
        var outcome = Outcome.GaveUp;
        try
        {
            var resources = options.Resources(deadline.Token);
            var problem = Inquiry.Compile(input, resources, journal);
            outcome = new DeadlineSolve(problem, TreesUntil, resources, journal, deadline, standing).Run(
                options.Handicap);

            // With no exact answer the time is up, and only a caller's decomposition must still be checked.
            bool mayDecompose = outcome is not Unfinished || options.Decomposition is not null;
            if (journal.Width is null && mayDecompose && Inquiry.NeedsWidth(outcome, options))
            {
                journal.Decomposing(TreesUntil(deadline.Token).First);
            }
        }
        catch (OperationCanceledException) when (deadline.Token.IsCancellationRequested)
        {
            // What the searchers have found stands.
        }

        cancellationToken.ThrowIfCancellationRequested();
        journal.AnnounceWidth();
        if (outcome is Solved { Model: var optimum })
        {
            return new(SolveStatus.Optimal, Present(optimum), input.Objective.CostOf(optimum));
        }

        if (outcome == Outcome.NoModel || standing.IsRefuted)
        {
            return new(SolveStatus.Infeasible, null, Costs.Saturated);
        }

        Report(standing, deadline);
        return standing.Cheapest is { } best
            ? new(standing.IsDecided ? SolveStatus.Optimal : SolveStatus.Feasible, Present(best.Model), standing.Bound)
            : new(SolveStatus.Unknown, null, standing.Bound);
    }

    private TreeSource TreesUntil(CancellationToken token) => Inquiry.Noting(treesUntil(token), journal);

    private Answer Present(Assignment model) =>
        new(model, input.Objective.Value(model), journal.Statistics(journal.Now));

    private void Hear(Standing standing, Alarm deadline)
    {
        if (standing.IsDecided)
        {
            deadline.Ring();
        }
        else if (deadline.Elapsed > reportedAt + SecondsBetweenReports)
        {
            Report(standing, deadline);
        }
    }

    private void Report(Standing standing, Alarm deadline)
    {
        reportedAt = deadline.Elapsed;
        options.Progress?.Report(
            new()
            {
                Phase = SolvePhase.Search,
                Fraction = reportedAt / (reportedAt + deadline.Remaining),
                Width = journal.Width ?? 0,
                Value = standing.Cheapest is { } best ? objective.RealValueAt(best.Cost) : null,
                Bound = objective.RealValueAt(standing.Bound),
            });
    }
}
