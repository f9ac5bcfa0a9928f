using TreeDp.Decomposition.Exact;
using TreeDp.Engines;
using TreeDp.Model;
using TreeDp.Strategies.Budgets;
using TreeDp.Strategies.Covering;
using TreeDp.Strategies.Reporting;
using TreeDp.Transforms;

namespace TreeDp.Strategies;

/// <summary>Tries strategies in turn on one problem, until one has the answer. It owns the plan at hand.</summary>
internal sealed class Portfolio(Problem problem, Resources resources, Journal journal) : IDisposable
{
    private readonly List<Func<Assignment, Assignment>> waysBack = [];
    private Situation situation = new(problem, resources, journal);

    /// <summary>What must come before any strategy that does not know of <see cref="Problem.Distances"/>.</summary>
    public static IStrategy LabelDistances { get; } = new Rewrite(new DistanceLabels());

    /// <summary>The ways to one optimum. Those that may be far quicker get a share of the sure way's time.</summary>
    public static IStrategy[] ForOptimum { get; } =
    [
        new IndependentParts(),
        CoverStrategy.ByDistance,
        LabelDistances,
        new CaseSplit(),
        LazyCondition.Tally,
        new Corridors(),
        new Rewrite(new ParentLinks()),
        new Rewrite(new SpanningEdges()),
        new Rewrite(new TallyVertex()),
        new Rewrite(new EdgeTallies()),
        new Rewrite(new LateEndPoints()),
        new Rewrite(new DominatedMoves()),
        CoverStrategy.WithChoices,
        new Rewrite(new BudgetVertex()),
        new Rewrite(new Waivers()),
        new FreeEdges(),
        Probe.Short,
        new Refutation(),
        new Presolve(),
        new Refutation(),
        CoverStrategy.Plain,
        new BudgetPricing(),
        TreeSearch.Short,
        Probe.Long,
        LazyCondition.Tracks,
        new IterativeDeepening(),
        new GeneralTrial(),
        TreeSearch.Long,
        new SparseTrial(),
        new DenseSolve(),
        new SparseSolve(),
    ];

    /// <summary>The ways to an answer about all models, which the last of them give.</summary>
    public static IStrategy[] ForAllModels(params IStrategy[] last) => [.. KeepingAllModels, TreeSearch.Whole, .. last];

    /// <summary>The simplifications after which each model still has its one run.</summary>
    public static IStrategy[] KeepingAllModels =>
        [
            LabelDistances,
            new Rewrite(new EdgeTallies()),
            new Rewrite(new LateEndPoints()),
            new Refutation(),
        ];

    /// <returns>The first answer, in terms of the problem that was given; else <see cref="Unfinished"/>.</returns>
    public Outcome Run(IStrategy[] strategies, WorkBudget budget)
    {
        double bytes = 0;
        foreach (var strategy in strategies)
        {
            resources.CancellationToken.ThrowIfCancellationRequested();
            if (situation.Problem.General is not null && !strategy.HeedsGeneral)
            {
                continue;
            }

            switch (strategy.Worth(situation) is { } worth ? Attempt(strategy, budget.Part(worth)) : Outcome.GaveUp)
            {
                case Unfinished unfinished:
                    bytes = unfinished.Bytes > 0 ? unfinished.Bytes : bytes;
                    break;

                case Planned { Engine: var engine }:
                    GoOn(situation with { Engine = engine });
                    journal.Announce(engine.Forecast.Nanoseconds, engine.Bytes);
                    break;

                case Simplified { Reduction: var (easier, restore) }:
                    GoOn(situation with { Problem = easier, Engine = null });
                    waysBack.AddRange(restore is null ? [] : [restore]);
                    break;

                case Solved solved:
                    return new Solved(Restore(solved.Model));

                case var answer:
                    return answer;
            }
        }

        return new Unfinished(bytes);
    }

    public void Dispose() => situation.Engine?.Plan.Dispose();

    private Outcome Attempt(IStrategy strategy, WorkBudget budget)
    {
        var started = journal.Now;
        var outcome = strategy.Run(situation, budget);
        journal.Record(strategy.Name, outcome.Summary, budget.Spent, started);
        return outcome;
    }

    private void GoOn(Situation next)
    {
        situation.Engine?.Plan.Dispose();
        situation = next;
    }

    private Assignment Restore(Assignment model)
    {
        for (int i = waysBack.Count - 1; i >= 0; i--)
        {
            model = waysBack[i](model);
        }

        return model;
    }
}
