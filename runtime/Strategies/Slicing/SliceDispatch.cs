using TreeDp.Planning.Slicing;
using TreeDp.Strategies.Slicing.Wire;

namespace TreeDp.Strategies.Slicing;

/// <summary>
/// Sums slices on a cluster. It cuts only until there are enough to keep the workers busy; each worker cuts on, until
/// the parts fit its own memory.
/// </summary>
internal sealed class SliceDispatch(SliceSolver solver, Cutter cutter, SlicePace pace, int workers)
{
    /// <summary>A slice of fewer nanoseconds is not cut for the sake of more workers.</summary>
    private const double ShortestCut = 2e8;

    /// <summary>Slices for each worker, of those that must be cut anyway, and of those that fit.</summary>
    private const int LargePerWorker = 256,
        SmallPerWorker = 16;

    /// <summary>Each holds the open guesses of all vertices while it waits.</summary>
    private const int MostOpenGuesses = 1 << 24;

    private const int EagerSlices = 6;

    /// <summary>The number of slices that were sent.</summary>
    public int Count { get; private set; }

    /// <param name="cluster">The workers.</param>
    /// <param name="advanced">Receives the share that is done, after each slice.</param>
    public Subtotal Sum(SliceCluster cluster, Action<double>? advanced)
    {
        var slices = CutForWorkers();
        Count = slices.Count;
        var sum = Subtotal.Zero;
        double work = slices.Sum(slice => slice.Work);
        double done = 0;
        cluster.Solve(
            SliceJob.Write(solver, cutter.Tree, pace.MostCells),
            slices.ConvertAll(slice => SliceJob.Write(slice, cutter.Whole)),
            (number, answer) =>
            {
                sum = sum.Plus(SliceJob.ReadSubtotal(answer, solver.Problem.Rules));
                advanced?.Invoke(Math.Min(done += slices[number].Work / work, 1));
                return !sum.IsFinal;
            },
            solver.Resources.CancellationToken);
        return sum;
    }

    private List<Slice> CutForWorkers()
    {
        bool isEager = solver.Resources.Allows(Optimizations.EagerSlices);
        int affordable = Math.Max(4 * workers, MostOpenGuesses / (1 + cutter.Tree.Order.Length));
        int most = isEager ? EagerSlices : Math.Min(LargePerWorker * workers, affordable);
        double repeatable = Math.Max(2, workers / 2.0) * cutter.Whole.Work;
        List<Slice> uncut = [];
        var slices = new PriorityQueue<Slice, double>([(cutter.Whole, 0)]);
        while (slices.Count + uncut.Count < most && slices.TryDequeue(out var slice, out _))
        {
            bool mustBeCut = slice.Cells > pace.MostCells;
            bool isWanted = mustBeCut || (slices.Count + uncut.Count < SmallPerWorker * workers && repeatable > 0);
            bool isLong = pace.Nanoseconds(new(slice.Cells / pace.MostCells, slice.Work)) > ShortestCut;
            if ((isEager || (isWanted && isLong) ? cutter.Cut(slice) : null) is not { Parts: var parts })
            {
                uncut.Add(slice);
                continue;
            }

            repeatable -= mustBeCut ? 0 : parts.Sum(part => part.Work) - slice.Work;
            slices.EnqueueRange(parts.Select(part => (part, -part.Work)));
        }

        uncut.AddRange(slices.UnorderedItems.Select(item => item.Element));
        return [.. uncut.OrderByDescending(slice => slice.Work)];
    }
}
