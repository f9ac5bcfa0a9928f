using TreeDp.Decomposition;
using TreeDp.Engines.Sparse;
using TreeDp.Graphs;
using TreeDp.Planning.Slicing;

namespace TreeDp.Strategies.Slicing;

/// <summary>
/// Searches for a tree that suits the slices better than that of the whole. A vertex with one label is in no table's
/// way. So it picks vertices that cuts can leave with one, decomposes the rest of the graph anew, and puts them last.
/// </summary>
/// <param name="solver">Has the problem.</param>
/// <param name="start">The plan to beat. It stays the caller's.</param>
/// <param name="workers">They share the slices, and not this search.</param>
/// <param name="budget">The most work, of which it takes less if the slices turn out quick.</param>
internal sealed class SlicedTreeSearch(SliceSolver solver, SlicePlan start, int workers, WorkBudget budget)
{
    private const double Share = 0.25;

    /// <summary>The part of the work for each separator. The rest is for picking vertices one by one.</summary>
    private const double ShareOfSeparator = 0.1;

    /// <summary>No search is shorter than this for each vertex and edge.</summary>
    private const double LeastPerItem = 1500;

    /// <summary>Tables are taken to grow faster than they do, since the largest must fit.</summary>
    private const double WidthBias = 1.5;

    private readonly Adjacency graph = solver.Problem.Rules.Graph;
    private readonly CostModel model = solver.Problem.Rules.Average(SparseEngine.CostModels(solver.Problem.Rules));
    private readonly SlicePlan start = start;
    private SlicePlan best = start;

    private CancellationToken CancellationToken => solver.Resources.CancellationToken;

    private double Allowed =>
        solver.Resources.Allows(Optimizations.EagerSlices)
            ? budget.Remaining
            : Math.Min(budget.Remaining, (Share * best.Nanoseconds / workers) - budget.Spent);

    /// <summary>The best plan, which may be the one at the start.</summary>
    public SlicePlan Run()
    {
        try
        {
            if (start.Census.Count > 1 && IsEnough(ShareOfSeparator * Allowed))
            {
                TrySeparators();
                PickOneByOne();
            }
        }
        catch (OutgrownException)
        {
            // The settled vertices lengthen the plan, and there is no room for that.
        }

        return best;
    }

    private bool IsEnough(double work) => work > LeastPerItem * (graph.VertexCount + graph.EdgeCount);

    private void TrySeparators()
    {
        var cutter = start.Cutter;
        double needed = Math.Log(cutter.Whole.Cells / start.Pace.MostCells) / Math.Log(Math.Max(model.Labels, 2));
        foreach (int[] line in CentralSeparators.Of(graph, cutter.Tree, CancellationToken))
        {
            List<int> settled = [.. line.Where(cutter.CanSettle).Take((int)Math.Ceiling(needed))];
            if (settled.Count > 0 && IsEnough(ShareOfSeparator * Allowed))
            {
                Offer(Decompose(settled, cutter.Tree, ShareOfSeparator * Allowed));
            }
        }
    }

    /// <summary>Follows the larger part of each cut, and improves the tree whenever that settles a vertex.</summary>
    private void PickOneByOne()
    {
        List<int> settled = [];
        var cutter = solver.CutterOn(best.Cutter.Tree);
        try
        {
            var slice = cutter.Whole;
            while (slice.Cells > start.Pace.MostCells && cutter.Cut(slice) is { Parts: [var larger, ..] } cut)
            {
                double work = Allowed / (1 + Math.Log2(slice.Cells / start.Pace.MostCells));
                slice = larger;
                if (cutter.CanSettle(cut.Vertex) && ulong.IsPow2(slice.Open[cut.Vertex]))
                {
                    settled.Insert(0, cut.Vertex);
                    var other = IsEnough(work) ? solver.CutterOn(Decompose(settled, cutter.Tree, work)) : null;
                    if (other?.Measure(slice.Open) is { } rival && Burden(rival) < Burden(slice))
                    {
                        (cutter, other) = (other, cutter);
                        slice = rival;
                    }

                    other?.Dispose();
                }
            }

            Offer(cutter.Tree);
        }
        finally
        {
            cutter.Dispose();
        }

        static double Burden(Slice slice) => slice.Work * Math.Sqrt(slice.Cells);
    }

    private void Offer(EliminationTree tree)
    {
        var rival = SlicePlan.On(solver.CutterOn(tree), start.Pace);
        if (rival.Nanoseconds < best.Nanoseconds)
        {
            (best, rival) = (rival, best);
        }

        (rival == start ? null : rival)?.Dispose();
    }

    private EliminationTree Decompose(List<int> settled, EliminationTree last, double work)
    {
        var isKept = new bool[2 * graph.EdgeCount];
        Array.Fill(isKept, true);
        foreach (int vertex in settled)
        {
            foreach (int neighbour in graph.Neighbours(vertex))
            {
                isKept[graph.Arc(vertex, neighbour)] = isKept[graph.Arc(neighbour, vertex)] = false;
            }
        }

        var token = CancellationToken;
        var costs = model with
        {
            Labels = Math.Pow(model.Labels, WidthBias),
            JoinPairs = Math.Pow(model.JoinPairs, WidthBias),
        };
        var rest = Decomposer.Decompose(
            graph.WithOnly(isKept),
            costs,
            last.Order,
            solver.Resources.Threads,
            token,
            budget.Part(work));
        return EliminationTree.FromOrder(graph, [.. rest.Order.Except(settled), .. settled], token).WithScopes(token);
    }
}
