using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Model;

namespace TreeDp.Planning.Slicing;

/// <summary>
/// Measures slices on one tree, and cuts them in two. It cuts at a vertex that lies in the largest tables, so that
/// those shrink, and in most of the work, since the steps without it are done in both parts.
/// </summary>
internal sealed class Cutter : IDisposable
{
    /// <summary>Keeps sums of hopeless steps finite.</summary>
    private const double Ceiling = 1e100;

    /// <summary>By how much a point of a track multiplies the states, beside its counters.</summary>
    private const double TrackGrowth = 2;

    /// <summary>A cut that saves a smaller share of the memory is not worth twice the slices.</summary>
    private const double LeastSaving = 0.004;

    /// <summary>What any cut is taken to repeat, so that the saving decides among those that repeat little.</summary>
    private const double LeastRepetition = 0.1;

    private readonly Rules rules;
    private readonly Plan plan;
    private readonly double keptShare;
    private readonly Propagator propagator;
    private readonly CancellationToken cancellationToken;

    // The last slice that was measured, by vertex and by step.
    private readonly double[] labels;
    private readonly double[] pairs;
    private readonly double[] cellsAt;
    private readonly double[] workAt;

    /// <param name="problem">The problem.</param>
    /// <param name="tree">A decomposition of its graph.</param>
    /// <param name="keptShare">How much of each table stays to the end, so that a model can be read.</param>
    /// <param name="resources">What the solve may use.</param>
    /// <exception cref="OutgrownException">Not even the plan fits.</exception>
    public Cutter(Problem problem, EliminationTree tree, double keptShare, Resources resources)
    {
        rules = problem.Rules;
        this.keptShare = keptShare;
        cancellationToken = resources.CancellationToken;
        var limits = new PlanningLimits(Newcomers: 3, NewcomersAtJoin: false);
        plan = new Planner(rules.Graph, tree, rules, limits, resources.NewHeap(), problem.General?.Ties).TryBuild(
            out double bytes)
            ?? throw new OutgrownException(bytes);
        propagator = new(rules);
        labels = new double[rules.Apex + 1];
        pairs = new double[rules.Apex + 1];
        cellsAt = new double[plan.Count];
        workAt = new double[plan.Count];
    }

    public EliminationTree Tree => plan.Tree;

    /// <summary>The slice in which every guess is open.</summary>
    public Slice Whole => field ??= Measure([.. Enumerable.Range(0, rules.Apex).Select(propagator.AllOf)]);

    /// <summary>Whether each guess of a vertex has one label, so that it multiplies no table once fixed.</summary>
    public bool CanSettle(int vertex) =>
        LabelsOf(vertex, Whole.Open[vertex]).Labels == rules.AlphabetOf(vertex).Guesses.Length;

    [MethodImpl(Jit.HotIfLarge)]
    public Slice Measure(ulong[] open)
    {
        cancellationToken.ThrowIfCancellationRequested();
        for (int vertex = 0; vertex < labels.Length; vertex++)
        {
            (labels[vertex], pairs[vertex]) = LabelsOf(vertex, vertex < open.Length ? open[vertex] : 1);
        }

        double live = 0;
        double peak = 0;
        double allCells = 0;
        double allWork = 0;
        for (int index = 0; index < plan.Count; index++)
        {
            ref readonly var step = ref plan[index];
            double cells = step.Forgets ? 1 : labels[step.Pivot];
            double work = step.Right < 0 ? labels[step.Pivot] : pairs[step.Pivot];
            foreach (var axis in plan.Axes(step))
            {
                cells *= labels[axis.Vertex];
                work *= axis.Sides == Sides.Both ? pairs[axis.Vertex] : labels[axis.Vertex];
            }

            allCells += cellsAt[index] = Math.Min(cells, Ceiling);
            allWork += workAt[index] = Math.Min(work, Ceiling);
            peak = Math.Max(peak, live += cellsAt[index]);
            foreach (int input in step.InputSteps)
            {
                live -= cellsAt[input];
            }
        }

        return new(open, peak + (keptShare * allCells), allWork);
    }

    /// <summary>Null if no open guess is left in the large tables.</summary>
    public Cut? Cut(Slice slice)
    {
        if (ChooseVertex(slice) is not { } vertex)
        {
            return null;
        }

        var parts = new List<Slice>();
        ulong half = HalfOf(vertex, slice.Open[vertex]);
        foreach (ulong kept in (ulong[])[half, slice.Open[vertex] & ~half])
        {
            ulong[] open = [.. slice.Open];
            open[vertex] = kept;
            if (propagator.Spread(open, [vertex]))
            {
                parts.Add(Measure(open));
            }
        }

        return new(vertex, parts is [var a, var b] && b.Cells > a.Cells ? [b, a] : [.. parts]);
    }

    public void Dispose() => plan.Dispose();

    [MethodImpl(Jit.HotIfLarge)]
    private int? ChooseVertex(Slice slice)
    {
        Measure(slice.Open);
        var memoryWith = new double[labels.Length];
        var workWith = new double[labels.Length];
        double allMemory = 0;
        for (int index = 0; index < plan.Count; index++)
        {
            // A large table weighs more than its cells, since it alone may set the peak.
            ref readonly var step = ref plan[index];
            double memory = cellsAt[index] * Math.Sqrt(cellsAt[index]);
            allMemory += memory;
            memoryWith[step.Pivot] += step.Forgets ? 0 : memory;
            workWith[step.Pivot] += workAt[index];
            foreach (var axis in plan.Axes(step))
            {
                memoryWith[axis.Vertex] += memory;
                workWith[axis.Vertex] += workAt[index];
            }
        }

        int? best = null;
        double bestScore = 0;
        for (int vertex = 0; vertex < slice.Open.Length; vertex++)
        {
            if (memoryWith[vertex] > LeastSaving * allMemory && !ulong.IsPow2(slice.Open[vertex]))
            {
                double half = LabelsOf(vertex, HalfOf(vertex, slice.Open[vertex])).Labels / labels[vertex];
                double saving = Math.Min(half, 1 - half) * memoryWith[vertex] / allMemory;
                double score = saving / (LeastRepetition + 1 - (workWith[vertex] / slice.Work));
                if (saving > LeastSaving && score > bestScore)
                {
                    best = vertex;
                    bestScore = score;
                }
            }
        }

        return best;
    }

    /// <summary>The first few of several open guesses, with about half of their labels.</summary>
    private ulong HalfOf(int vertex, ulong open)
    {
        double all = LabelsOf(vertex, open).Labels;
        ulong rest = open & (open - 1);
        double left = LabelsOf(vertex, rest).Labels;
        while (!ulong.IsPow2(rest) && LabelsOf(vertex, rest & (rest - 1)).Labels is var next && left + next > all)
        {
            rest &= rest - 1;
            left = next;
        }

        return open & ~rest;
    }

    /// <summary>The factors by which a vertex grows a table, and a join in whose inputs both it lies.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    private (double Labels, double Pairs) LabelsOf(int vertex, ulong open)
    {
        var guesses = rules.AlphabetOf(vertex).Guesses;
        double sum = 0;
        double squares = 0;
        for (; open != 0; open &= open - 1)
        {
            for (int g = BitOperations.TrailingZeroCount(open); g < guesses.Length; g += 64)
            {
                double rows = guesses[g].Counters.Count * (guesses[g].Tracks == 0 ? 1 : TrackGrowth);
                sum += rows;
                squares += rows * rows;
            }
        }

        return (sum, squares);
    }
}
