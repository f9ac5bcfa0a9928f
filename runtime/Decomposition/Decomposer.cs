using System.Runtime.CompilerServices;
using TreeDp.Decomposition.Improvement;
using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>
/// The heuristic for elimination trees: minimum degree, then a local search for as long as that pays.
/// </summary>
internal static class Decomposer
{
    private const int WidestToImprove = 512;

    /// <summary>The model in which one bag of the largest size outweighs nearly any number of smaller ones.</summary>
    private static readonly CostModel WidthFirst = new(32, 32, 1);

    private static readonly Precompiler WarmUp = new(() =>
        [typeof(RotatingTree), typeof(Crossover), typeof(MinFill), typeof(Region), typeof(RegionPartition)]);

    /// <summary>
    /// A tree on which the formula of this cost model is cheap to solve. A cell time of 0 gets the first tree.
    /// </summary>
    public static EliminationTree Decompose(
        Adjacency graph,
        CostModel model,
        int[]? suggestedOrder,
        int threads,
        CancellationToken cancellationToken,
        WorkBudget? budget = null)
    {
        // Even a table of one state grows a little with its bag.
        var growing = model with
        {
            Labels = Math.Max(model.Labels, 1.1),
            JoinPairs = Math.Max(model.JoinPairs, 1.1),
        };
        return Find(graph, growing, effort: null, suggestedOrder, threads, budget ?? new(), cancellationToken);
    }

    /// <summary>The narrowest tree that this effort finds.</summary>
    public static EliminationTree Narrowest(
        Adjacency graph,
        double effort,
        int[]? suggestedOrder,
        int threads,
        CancellationToken cancellationToken) =>
        Find(graph, WidthFirst, effort, suggestedOrder, threads, new(), cancellationToken);

    /// <summary>A search for narrower trees, unless this one is too narrow or too wide to start from.</summary>
    public static LocalSearch? SearchFrom(
        Adjacency graph,
        EliminationTree start,
        CancellationToken cancellationToken) =>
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
        suggestedOrder ??=
            effort > 0 && first.Width > WidestToImprove ? BreadthFirstSweep.Order(graph, cancellationToken) : null;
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
            && !Degeneracy.IsAtLeast(graph, narrower.Width, cancellationToken);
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
        var search = new LocalSearch(core.Graph, core.Restrict(start.Order), start.Width, model, cancellationToken);
        if (other != start)
        {
            search.Offer(core.Restrict(other.Order));
        }

        search.Offer(BreadthFirstSweep.Order(core.Graph, cancellationToken));
        while (length.Steps(search.PredictedTime, core.Graph.VertexCount) - search.Steps is long left
            && left >= search.ShortestRound)
        {
            search.RunRound(left, threads);
        }

        budget.Spend(search.Steps);
        var found = model == WidthFirst ? search.Narrowest : search.Best;
        int[] order = core.Extend(found.Tree.Order);
        return EliminationTree.FromOrder(graph, order, cancellationToken).WithScopes(cancellationToken);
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
