using TreeDp.Graphs;

namespace TreeDp.Decomposition.Improvement;

/// <summary>
/// A search for a cheaper tree, in rounds of reorderings that grow longer. Work is counted in steps, each about a
/// nanosecond, so the result depends neither on the clock nor on the number of threads.
/// </summary>
internal sealed class LocalSearch
{
    private const long StepsWorthAThread = 500_000;

    private readonly Adjacency graph;
    private readonly CostModel model;
    private readonly CancellationToken cancellationToken;
    private readonly CostTable costs;
    private int reorderings;

    public LocalSearch(Adjacency graph, int[] order, int width, CostModel model, CancellationToken cancellationToken)
    {
        this.graph = graph;
        this.model = model;
        this.cancellationToken = cancellationToken;
        costs = new(model, width);
        Best = Narrowest = new(graph, order, costs, cancellationToken);
        Steps = Best.Steps;
    }

    /// <summary>The cheapest tree so far.</summary>
    public ScoredTree Best { get; private set; }

    /// <summary>The narrowest tree that has been <see cref="Best"/>.</summary>
    public ScoredTree Narrowest { get; private set; }

    public long Steps { get; private set; }

    /// <summary>The nanoseconds to solve with the best tree.</summary>
    public double PredictedTime => Best.Cost * costs.Unit;

    /// <summary>The fewest steps with which a round can do much.</summary>
    public long ShortestRound => 3 * Best.Steps;

    /// <summary>Takes what is good in an order that was found elsewhere, unless it is far wider.</summary>
    public void Offer(int[] order)
    {
        Steps += Best.Steps / 2;
        if (EliminationTree.FromOrder(graph, order, cancellationToken).Width <= Best.Tree.Width + 2)
        {
            Absorb(new ScoredTree(graph, order, costs, cancellationToken));
        }
    }

    public void RunRound(long mostSteps, int threads)
    {
        long steps = Math.Min(Math.Clamp(Steps / 5, ShortestRound, 600 * ShortestRound), mostSteps);
        if (steps < 2 * StepsWorthAThread)
        {
            var only = new Reordering(graph, Best, model, costs, reorderings++, steps);
            only.Run(cancellationToken);
            Absorb(only);
            return;
        }

        var first = new Reordering(graph, Best, model, costs, reorderings++, steps / 2);
        var second = new Reordering(graph, Best, model, costs, reorderings++, steps / 2);
        var options = new ParallelOptions
        {
            MaxDegreeOfParallelism = threads,
            CancellationToken = cancellationToken,
            TaskScheduler = TaskScheduler.Default,
        };
        Parallel.Invoke(options, () => first.Run(cancellationToken), () => second.Run(cancellationToken));
        Absorb(first);
        Absorb(second);
    }

    private void Absorb(Reordering reordering)
    {
        Steps += reordering.Steps;
        if (reordering.Result is { } result)
        {
            Absorb(result);
        }
    }

    private void Absorb(ScoredTree other)
    {
        Steps += 30L * graph.VertexCount;
        if (other.Tree.CanListScopes && Crossover.Order(Best, other, cancellationToken) is { } order)
        {
            var mixed = new ScoredTree(graph, order, costs, cancellationToken);
            Steps += mixed.Steps;
            Best = mixed.Tree.CanListScopes && mixed.Cost <= Best.Cost ? mixed : Best;
            Narrowest = Best.Tree.Width <= Narrowest.Tree.Width ? Best : Narrowest;
        }
    }
}
