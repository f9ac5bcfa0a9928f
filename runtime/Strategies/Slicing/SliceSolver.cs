using TreeDp.Decomposition;
using TreeDp.Model;
using TreeDp.Planning.Slicing;
using TreeDp.Strategies.Reporting;
using TreeDp.Transforms;

namespace TreeDp.Strategies.Slicing;

/// <summary>Answers a question for single slices of a problem.</summary>
internal sealed class SliceSolver(Problem problem, SliceQuestion question, Resources resources)
{
    /// <summary>The problem has been rewritten already, and its models must keep their form.</summary>
    private readonly IStrategy[] strategies = [.. question.Strategies(problem).Where(strategy => !strategy.Recasts)];

    /// <summary>How much the local slices of a slice may repeat, if its tables do not fit; 0 for none.</summary>
    public double MostRepetition { get; set; }

    public Problem Problem => problem;

    public SliceQuestion Question => question;

    public Resources Resources => resources;

    /// <summary>The states in the largest table of any slice so far.</summary>
    public long LargestTable { get; private set; }

    public long TotalStates { get; private set; }

    /// <exception cref="OutgrownException">Not even the plan fits.</exception>
    public Cutter CutterOn(EliminationTree tree) => new(problem, tree, question.KeptShare, resources);

    /// <summary>A <see cref="Subtotal"/>, or else <see cref="Unfinished"/>.</summary>
    public Outcome Solve(Slice slice, EliminationTree tree, WorkBudget budget)
    {
        var part = FixedGuesses.Within(problem, slice.Open, resources) with { Trees = TreeSource.Of(tree) };
        var journal = new Journal(progress: null, trace: null);
        using var portfolio = new Portfolio(part, resources, journal);
        try
        {
            // Where dense tables do not fit, the sparse ones that come last may be slow to find the same.
            var outcome = portfolio.Run([.. strategies[..^1], new LocalSliceSum(MostRepetition)], budget);
            if (outcome is Unfinished { Bytes: var bytes })
            {
                bool isFallback = bytes > 0 && new Situation(problem, resources, journal).SuitsDense;
                var last = portfolio.Run([isFallback ? new WholeTrial(strategies[^1], true) : strategies[^1]], budget);
                outcome = last is Unfinished { Bytes: 0 } && isFallback ? outcome : last;
            }

            using var tables = outcome as IDisposable;
            var statistics = journal.Statistics(journal.Now);
            LargestTable = Math.Max(LargestTable, statistics.LargestTable);
            TotalStates += statistics.TotalStates;
            return outcome is Unfinished ? outcome
                : outcome == Outcome.NoModel ? Subtotal.Zero
                : question.Read(outcome, problem);
        }
        catch (OverflowException) when (question.Name == SliceQuestion.Optimum().Name)
        {
            // The models of another slice may be cheap enough to tell apart.
            return new Subtotal(Costs.Saturated, 1);
        }
    }
}
