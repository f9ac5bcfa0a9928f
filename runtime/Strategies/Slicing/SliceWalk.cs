using TreeDp.Model;
using TreeDp.Planning.Slicing;

namespace TreeDp.Strategies.Slicing;

/// <summary>
/// Sums a slice by cutting it until its parts fit, and solving those one after another. No forecast knows how many
/// states will live, so it learns the size that fits: a part that runs out of memory is cut again.
/// </summary>
/// <param name="solver">Solves the parts.</param>
/// <param name="cutter">Cuts them.</param>
/// <param name="mostCells">The largest slice to try at first.</param>
internal sealed class SliceWalk(SliceSolver solver, Cutter cutter, double mostCells)
{
    private const double Retreat = 0.75;
    private const double BoldGrowth = 1.3;

    /// <summary>After a failure, about ten slices must fit before that size is tried again.</summary>
    private const double WaryGrowth = 1.03;

    private bool hasFailed;

    /// <summary>The number of parts that have been solved.</summary>
    public long Count { get; private set; }

    /// <param name="whole">The slice.</param>
    /// <param name="budget">Counts the work.</param>
    /// <param name="advanced">Receives the share that is done, after each part.</param>
    /// <returns>A <see cref="Subtotal"/>; <see cref="Unfinished"/> if a part neither fits nor can be cut.</returns>
    public Outcome Sum(Slice whole, WorkBudget budget, Action<double>? advanced = null)
    {
        var sum = Subtotal.Zero;
        double done = 0;
        var pending = new Stack<(Slice Slice, double Share)>([(whole, 1)]);
        while (!sum.IsFinal && pending.TryPop(out var next))
        {
            var (slice, share) = next;
            var cut = slice.Cells > mostCells ? cutter.Cut(slice) : null;
            var outcome = cut is null ? Try(slice, budget) : null;
            if (outcome is Subtotal term)
            {
                sum = sum.Plus(term);
                advanced?.Invoke(Math.Min(done += share, 1));
                continue;
            }

            if ((cut ?? cutter.Cut(slice)) is not { Parts: var parts })
            {
                return outcome!;
            }

            done += parts.Length == 0 ? share : 0;
            double work = parts.Sum(part => part.Work);
            for (int i = parts.Length - 1; i >= 0; i--)
            {
                pending.Push((parts[i], share * parts[i].Work / work));
            }
        }

        return sum;
    }

    private Outcome Try(Slice slice, WorkBudget budget)
    {
        var outcome = solver.Solve(slice, cutter.Tree, budget);
        if (outcome is Subtotal)
        {
            Count++;
            bool isNearLimit = 3 * slice.Cells > mostCells;
            mostCells *= !isNearLimit || solver.Resources.Allows(Optimizations.EagerSlices) ? 1
                : hasFailed ? WaryGrowth
                : BoldGrowth;
        }
        else
        {
            hasFailed = true;
            mostCells = Math.Min(mostCells, Math.Max(Retreat * slice.Cells, mostCells / 2));
        }

        return outcome;
    }
}
