using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>Finds elimination trees: a first one by minimum degree, and better ones for as long as that pays.</summary>
internal static class Decomposer
{
    private const int WidestToImprove = 512;

    /// <summary>One bag of the largest size outweighs nearly any number of smaller ones.</summary>
    private static readonly CostModel WidthFirst = new(32, 32, 1);

    private static readonly Precompiler WarmUp = new(() =>
        [typeof(RotatingTree), typeof(Crossover), typeof(MinFill), typeof(Region), typeof(Regions)]);

    /// <summary>
    /// A tree on which the formula of this cost model is cheap to solve. A cell time of 0 gets the first tree.
    /// </summary>
    public static EliminationTree Decompose(
        Adjacency graph,
        CostModel model,
        int[]? suggestedOrder,
        int threads,
        CancellationToken cancellationToken,
        WorkBudget? budget = null) =>
        Find(
            graph,
            model with
            {
                Labels = Math.Max(model.Labels, 1.1),
                JoinPairs = Math.Max(model.JoinPairs, 1.1),
            },
            null,
            suggestedOrder,
            threads,
            budget ?? new(),
            cancellationToken);

    /// <summary>The narrowest tree that this effort finds.</summary>
    public static EliminationTree Narrowest(
        Adjacency graph,
        double effort,
        int[]? suggestedOrder,
        int threads,
        CancellationToken cancellationToken) =>
        Find(graph, WidthFirst, effort, suggestedOrder, threads, new(), cancellationToken);

    /// <summary>A search for narrower trees, unless this one is too narrow or too wide to start from.</summary>
    public static Search? SearchFrom(Adjacency graph, EliminationTree start, CancellationToken cancellationToken) =>
        CanImprove(start) ? new(graph, start.Order, start.Width, WidthFirst, cancellationToken) : null;

    private static bool CanImprove(EliminationTree tree) =>
        tree is { Width: > 2 and <= WidestToImprove, CanListScopes: true };

    private static EliminationTree Find(
        Adjacency graph,
        CostModel model,
        double? effort,
        int[]? suggestedOrder,
        int threads,
        WorkBudget budget,
        CancellationToken cancellationToken)
    {
        var first = MinDegree.Tree(graph, cancellationToken);
        suggestedOrder ??= effort > 0 && first.Width > WidestToImprove ? Sweep.Order(graph, cancellationToken) : null;
        var suggested = suggestedOrder is null
            ? first
            : EliminationTree.FromOrder(graph, suggestedOrder, cancellationToken);
        var (narrower, other) = suggested.Width < first.Width ? (suggested, first) : (first, suggested);
        narrower.WithScopes(cancellationToken);
        var length = new SearchLength(graph, effort, budget.Remaining);
        bool isWorthASearch =
            CanImprove(narrower)
            && model.CellTime > 0
            && length.AllowsSearch(RoughTime(narrower, model))
            && !LowerBound.Reaches(graph, narrower.Width, cancellationToken);
        return isWorthASearch
            ? Improve(graph, narrower, other, model, length, budget, threads, cancellationToken)
            : narrower;
    }

    private static EliminationTree Improve(
        Adjacency graph,
        EliminationTree start,
        EliminationTree other,
        CostModel model,
        SearchLength length,
        WorkBudget budget,
        int threads,
        CancellationToken cancellationToken)
    {
        WarmUp.Start(threads);
        var core = new GraphCore(graph, start, cancellationToken);
        var search = new Search(core.Graph, core.Restrict(start.Order), start.Width, model, cancellationToken);
        if (other != start)
        {
            search.Offer(core.Restrict(other.Order));
        }

        search.Offer(Sweep.Order(core.Graph, cancellationToken));
        while (length.Steps(search.PredictedTime, core.Graph.VertexCount) - search.Steps is long left
            && left >= search.ShortestRound)
        {
            search.RunRound(left, threads);
        }

        budget.Spend(search.Steps);
        var found = model == WidthFirst ? search.Narrowest : search.Best;
        return EliminationTree
            .FromOrder(graph, core.Extend(found.Tree.Order), cancellationToken)
            .WithScopes(cancellationToken);
    }

    /// <summary>The time to solve if half of each bag were shared in a join.</summary>
    [MethodImpl(Jit.Hot)]
    private static double RoughTime(EliminationTree tree, CostModel model)
    {
        var costs = new CostTable(model, tree.Width);
        double cost = 0;
        for (int node = 0; node < tree.Order.Length; node++)
        {
            cost += costs.Join(tree.ScopeSize(node) + 1, tree.ScopeSize(node) / 2);
        }

        return cost * costs.Unit;
    }
}
