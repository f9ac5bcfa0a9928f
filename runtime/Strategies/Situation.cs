using TreeDp.Decomposition;
using TreeDp.Engines;
using TreeDp.Engines.Dense;
using TreeDp.Engines.Sparse;
using TreeDp.Model;
using TreeDp.Planning;
using TreeDp.Strategies.Reporting;

namespace TreeDp.Strategies;

/// <summary>What a strategy is given: the problem as it stands, and its planned tables if there are any yet.</summary>
internal sealed record Situation(Problem Problem, Resources Resources, Journal Journal, Engine? Engine = null)
{
    /// <summary>A solve of fewer nanoseconds than this repays neither shortcuts nor a long search for a tree.</summary>
    public const double LongSolve = 1.5e8;

    /// <summary>Nor does one that is long only because its graph is large: both take longer for each item.</summary>
    private const double LongPerItem = 5000;

    private const double GeneralGrowth = 3;
    private const double GeneralSlowdown = 4;

    public Rules Rules => Problem.Rules;

    /// <summary>The nanoseconds that the planned tables are expected to take.</summary>
    public double Time => Engine!.Forecast.Nanoseconds;

    /// <summary>The most nanoseconds that are not long on this graph.</summary>
    public double ShortSolve => Math.Max(LongSolve, LongPerItem * (Rules.Graph.VertexCount + Rules.Graph.EdgeCount));

    /// <remarks>With a general sentence, this is asked once the <see cref="GeneralTrial"/> has failed.</remarks>
    public bool IsLong =>
        Engine is not null
        && (Time > ShortSolve || Problem.General is not null || Resources.Allows(Optimizations.EagerBounds));

    public bool SuitsDense => Resources.Allows(Optimizations.DenseTables) && DenseEngine.Suits(Problem);

    /// <summary>
    /// Searches for a tree, and plans on it the kind of table that suits, to be filled so many times.
    /// </summary>
    public Outcome Plan(WorkBudget search, int passes = 1)
    {
        (SuitsDense ? WarmUp.Dense(Problem.Objective) : WarmUp.Sparse).Start(Resources.Threads);
        var models = SuitsDense ? DenseEngine.CostModels(Rules, Problem.Objective) : SparseEngine.CostModels(Rules);
        return Plan(
            search,
            models,
            passes,
            plan =>
                SuitsDense
                    ? new DenseEngine(Problem, plan, models, Resources)
                    : new SparseEngine(Problem, plan, models, Resources));
    }

    /// <summary>The same, for an engine whose tables cost as these models say.</summary>
    public Outcome Plan(WorkBudget search, CostModel[] models, int passes, Func<Plan, Engine> engineFor)
    {
        var mean = Rules.Average(models);
        var tree = Journal.Decomposing(() =>
            FindTree(mean with { CellTime = passes * mean.CellTime }, search));

        return TryPlan(tree, SuitsDense ? DenseEngine.LimitsFor(mean) : SparseEngine.Limits, out double bytes) switch
        {
            null => new Unfinished(bytes),
            var plan => new Planned(engineFor(plan)),
        };
    }

    /// <summary>Finds an optimum of another problem, by default with all strategies.</summary>
    public Outcome SolvePart(Problem part, WorkBudget budget, IStrategy[]? strategies = null) =>
        Journal.Nested(() =>
        {
            using var portfolio = new Portfolio(part, Resources, Journal);
            return portfolio.Run(strategies ?? Portfolio.ForOptimum, budget);
        });

    /// <summary>Lends sparse tables on the planned tree, whichever kind was planned.</summary>
    public Outcome WithSparse(Func<SparseEngine, Outcome> use)
    {
        if (Engine is SparseEngine planned)
        {
            return use(planned);
        }

        using var plan = TryPlan(Engine!.Plan.Tree, SparseEngine.Limits, out double bytes);
        return plan is null
            ? new Unfinished(bytes)
            : use(new(Problem, plan, SparseEngine.CostModels(Rules), Resources));
    }

    /// <remarks>
    /// A general sentence makes states dearer and, if a first tree was not enough, far more numerous. The vertices that
    /// it ties must share a bag, as those of an edge do.
    /// </remarks>
    private EliminationTree FindTree(CostModel costs, WorkBudget search)
    {
        if (Problem.General is not null)
        {
            double growth = Engine is null ? 1 : GeneralGrowth;
            costs = new(costs.Labels * growth, costs.JoinPairs * growth * growth, costs.CellTime * GeneralSlowdown);
        }

        if (Problem.General?.Ties is not { } ties)
        {
            return Problem.Trees.Find(costs, search);
        }

        var tree = Problem.Trees.For(ties, Problem.Trees.First().Order, Resources).Find(costs, search);
        Journal.Width = tree.Width;
        return tree;
    }

    private Plan? TryPlan(EliminationTree tree, PlanningLimits limits, out double bytes) =>
        new Planner(Rules.Graph, tree, Rules, limits, Resources.NewHeap(), Problem.General?.Ties).TryBuild(out bytes);
}
