using System.Diagnostics;
using TreeDp.Api;

namespace TreeDp.CompilerServices;

public sealed partial class Query<TVertex>
{
    /// <summary>A time limit counts from here, so it covers the caller's functions too.</summary>
    private readonly long asked = Stopwatch.GetTimestamp();

    /// <summary>The best model and the best bound that are found within a time.</summary>
    public SolveOutcome<TSolution, long> SolveWithin<TSolution>(TimeSpan limit, Func<Model<TVertex>, TSolution> name)
        where TSolution : class
    {
        var (status, best, bound) = AnswerWithin(limit);
        return new(
            status,
            best is null ? null : name(Name(best)),
            status switch
            {
                SolveStatus.Optimal => best!.Value,
                SolveStatus.Infeasible => objective!.Form.IsMaximised ? long.MinValue : long.MaxValue,
                _ => long.CreateSaturating(objective!.Form.WideValueAt(bound)),
            });
    }

    /// <summary>The same for real weights.</summary>
    public SolveOutcome<TSolution, double> SolveRealWithin<TSolution>(
        TimeSpan limit,
        Func<Model<TVertex>, TSolution> name)
        where TSolution : class
    {
        var (status, best, bound) = AnswerWithin(limit);
        return new(
            status,
            best is null ? null : name(Name(best)),
            status switch
            {
                SolveStatus.Optimal => objective!.RealValue(best!),
                SolveStatus.Infeasible => objective!.Form.IsMaximised
                    ? double.NegativeInfinity
                    : double.PositiveInfinity,
                _ => objective!.RealBoundAt(bound),
            });
    }

    private TimedAnswer AnswerWithin(TimeSpan limit)
    {
        bool isEndless = limit == Timeout.InfiniteTimeSpan;
        if (limit < TimeSpan.Zero && !isEndless)
        {
            throw new ArgumentOutOfRangeException(nameof(limit), limit, "The time limit must not be negative.");
        }

        var solver = new DeadlineSolver(Input(), objective!, options, token => options.TreesFor(graph, token));
        double left = isEndless ? double.PositiveInfinity : (limit - Stopwatch.GetElapsedTime(asked)).TotalSeconds;
        return solver.Solve(left, cancellationToken);
    }
}
