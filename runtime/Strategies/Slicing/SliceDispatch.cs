using TreeDp.Planning.Slicing;
using TreeDp.Strategies.Slicing.Wire;

namespace TreeDp.Strategies.Slicing;

/// <summary>
/// Sums slices on a cluster. It cuts only as far as the workers then finish sooner; each worker cuts on, until the
/// parts fit its own memory.
/// </summary>
internal sealed class SliceDispatch
{
    /// <summary>A slice of fewer nanoseconds is not cut for the sake of more workers.</summary>
    private const double ShortestCut = 2e8;

    /// <summary>Slices for each worker, of those that must be cut anyway, and of those that fit.</summary>
    private const int LargePerWorker = 256,
        SmallPerWorker = 16;

    /// <summary>More slices may take so much longer, since less is then lost with a worker.</summary>
    private const double Tolerance = 1.03;

    /// <summary>Once they take so much longer, further cuts will not make up for it.</summary>
    private const double Hopeless = 1.5;

    /// <summary>So much longer than an even share is not worth a search for another tree.</summary>
    private const double NearlyEven = 1.2;

    /// <summary>Each holds the open guesses of all vertices while it waits.</summary>
    private const int MostOpenGuesses = 1 << 24;

    private const int EagerSlices = 6;
    private readonly SliceSolver solver;
    private readonly SlicePlan plan;
    private readonly int workers;
    private readonly List<Slice> slices;

    /// <param name="solver">Has the problem.</param>
    /// <param name="plan">Has the tree and the pace.</param>
    /// <param name="workers">Their number. A lone one is taken for two, since another may join.</param>
    public SliceDispatch(SliceSolver solver, SlicePlan plan, int workers)
    {
        this.solver = solver;
        this.plan = plan;
        this.workers = Math.Max(workers, 2);
        slices = [.. Cut().OrderByDescending(slice => slice.Work)];
    }

    /// <summary>The number of slices that are sent.</summary>
    public int Count => slices.Count;

    /// <summary>The time in which the workers should finish, if no slice is cut further.</summary>
    public double Nanoseconds => Makespan(slices);

    /// <summary>Whether that is near an even share of the uncut problem.</summary>
    public bool IsEven => Nanoseconds < NearlyEven * TimeOf(plan.Cutter.Whole) / workers;

    /// <param name="cluster">The workers.</param>
    /// <param name="advanced">Receives the share that is done, after each slice.</param>
    public Subtotal Sum(SliceCluster cluster, Action<double>? advanced)
    {
        var sum = Subtotal.Zero;
        double work = slices.Sum(slice => slice.Work);
        double done = 0;
        cluster.Solve(
            SliceJob.Write(solver, plan.Cutter.Tree, plan.Pace.MostCells),
            slices.ConvertAll(slice => SliceJob.Write(slice, plan.Cutter.Whole)),
            (number, answer) =>
            {
                sum = sum.Plus(SliceJob.ReadSubtotal(answer, solver.Problem.Rules));
                advanced?.Invoke(Math.Min(done += slices[number].Work / work, 1));
                return !sum.IsFinal;
            },
            solver.Resources.CancellationToken);
        return sum;
    }

    private double TimeOf(Slice slice) => plan.Pace.Nanoseconds(new(1, slice.Work));

    /// <summary>An even share, and half of the longest slice, which may start last.</summary>
    private double Makespan(List<Slice> parts)
    {
        double longest = parts.Select(TimeOf).DefaultIfEmpty().Max();
        return Math.Max(longest, (parts.Sum(TimeOf) + ((workers - 1) * longest / 2)) / workers);
    }

    /// <summary>Cuts the longest slice again and again: those that do not fit, and then while it pays.</summary>
    private List<Slice> Cut()
    {
        var (cutter, pace, _) = plan;
        bool isEager = solver.Resources.Allows(Optimizations.EagerSlices);
        int affordable = Math.Max(4 * workers, MostOpenGuesses / (1 + cutter.Tree.Order.Length));
        var open = new PriorityQueue<Slice, double>([(cutter.Whole, 0)]);
        List<Slice> uncut = [];
        int most = isEager ? EagerSlices : Math.Min(LargePerWorker * workers, affordable);
        while (Total() < most && CutLongest(slice => isEager || (slice.Cells > pace.MostCells && IsLong(slice))))
        {
        }

        Open(uncut);
        uncut.Clear();
        var best = Parts();
        double least = Makespan(best);
        while (Total() < Math.Min(SmallPerWorker * workers, most)
            && CutLongest(IsLong)
            && Parts() is var parts
            && Makespan(parts) is var time
            && time < Hopeless * least)
        {
            best = time < Tolerance * least ? parts : best;
            least = Math.Min(least, time);
        }

        return best;

        int Total() => open.Count + uncut.Count;

        List<Slice> Parts() => [.. uncut, .. open.UnorderedItems.Select(item => item.Element)];

        void Open(IEnumerable<Slice> more) => open.EnqueueRange(more.Select(slice => (slice, -slice.Work)));

        bool IsLong(Slice slice) => pace.Nanoseconds(new(slice.Cells / pace.MostCells, slice.Work)) > ShortestCut;

        bool CutLongest(Func<Slice, bool> isWanted)
        {
            while (open.TryDequeue(out var longest, out _))
            {
                if (isWanted(longest) && cutter.Cut(longest) is { } cut)
                {
                    Open(cut.Parts);
                    return true;
                }

                uncut.Add(longest);
            }

            return false;
        }
    }
}
