using System.Runtime.CompilerServices;
using TreeDp.Api;
using TreeDp.Planning;
using TreeDp.Strategies.Bounds;

namespace TreeDp.Engines.Sparse;

/// <summary>What lets a pass drop states early.</summary>
/// <param name="Needs">The edges that labels need, if they are to be checked.</param>
/// <param name="Settled">See <see cref="Needs.CountSettled"/>.</param>
/// <param name="Bound">A lower bound, if only cheap models are wanted.</param>
/// <param name="Ceiling">The most that they may cost.</param>
internal sealed record Pruning(Needs? Needs, int[]? Settled, Bound? Bound, double Ceiling);

/// <summary>
/// An edge that is still to be settled, from the centre of a star to a slot whose guess a unit fixes.
/// </summary>
internal readonly record struct Spoke(int Arc, int Slot, ulong IdleGuesses);

/// <summary>A vertex that is in the table of a step, or next to it.</summary>
/// <param name="Vertex">The vertex.</param>
/// <param name="Slot">Its slot, or -1 if it is outside.</param>
/// <param name="Spokes">Its spokes.</param>
/// <param name="Least">If it is outside, what the bound already counts for it.</param>
internal readonly record struct Star(int Vertex, int Slot, Extent Spokes, double Least);

/// <summary>
/// For one step: the stars that a state has a say in, and what each label of theirs will cost at least, spokes aside.
/// </summary>
internal sealed unsafe class Prospects(Job job, int[] slots, Pruning pruning, Allowance allowance)
{
    private const int NanosecondsPerLabelAndEdge = 10;
    private readonly int labels = job.Rules.MostLabels;
    private readonly Buffer<double> costs = new(job.Heap);
    private readonly Dictionary<int, int> slotOf = [];
    private readonly HashSet<int> seen = [];

    public Relaxation? Relaxation => pruning.Bound?.Relaxation;

    /// <summary>Those outside come first.</summary>
    public Buffer<Star> Stars { get; } = new(job.Heap);

    public Buffer<Spoke> Spokes { get; } = new(job.Heap);

    /// <summary>The most that a state and these stars may cost together.</summary>
    public double Funds { get; private set; }

    public double* CostsOf(long star) => costs.Items + (star * labels);

    [MethodImpl(Jit.Hot)]
    public void Set(int index, in Step step, ReadOnlySpan<Axis> axes)
    {
        Stars.Count = 0;
        Spokes.Count = 0;
        costs.Count = 0;
        Funds = Relaxation.Impossible / 2;
        if (pruning.Bound is { } bound)
        {
            SetBound(bound, index, step, axes);
        }

        for (int i = 0; pruning.Needs is not null && i < axes.Length; i++)
        {
            int vertex = axes[i].Vertex,
                left = job.Rules.Graph.Degree(vertex) - pruning.Settled![step.FirstAxis + i];
            if (pruning.Needs.Of(job.Rules.AlphabetOf(vertex), left) is { } needs)
            {
                Stars.Add(new(vertex, slots[vertex], default, 0));
                double* ofLabels = costs.Append(labels);
                for (int label = 0; label < needs.Length; label++)
                {
                    ofLabels[label] = needs[label] > left ? Relaxation.Impossible : 0;
                }
            }
        }
    }

    private void SetBound(Bound bound, int index, in Step step, ReadOnlySpan<Axis> axes)
    {
        Funds = pruning.Ceiling + bound.Tolerance - bound.Outside(index);
        slotOf.Clear();
        seen.Clear();
        if (!step.Forgets && step.Pivot != job.Rules.Apex)
        {
            slotOf[step.Pivot] = slots[step.Pivot];
        }

        foreach (var axis in axes)
        {
            slotOf[axis.Vertex] = slots[axis.Vertex];
        }

        // Without prices, a star outside seldom costs more for one guess than for another.
        if (bound.Relaxation.IsPriced)
        {
            AddStarsOutside(bound, index);
        }

        foreach (var (vertex, slot) in slotOf)
        {
            AddStar(bound, index, vertex, slot);
        }
    }

    private void AddStarsOutside(Bound bound, int index)
    {
        var graph = job.Rules.Graph;
        foreach (int vertex in slotOf.Keys)
        {
            int arc = graph.FirstArc(vertex);
            foreach (int other in graph.Neighbours(vertex))
            {
                if (!bound.IsSettled(arc++, index) && !slotOf.ContainsKey(other) && seen.Add(other))
                {
                    AddStar(bound, index, other, -1);
                }
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void AddStar(Bound bound, int index, int vertex, int slot)
    {
        var graph = job.Rules.Graph;
        allowance.Spend((long)NanosecondsPerLabelAndEdge * labels * graph.Degree(vertex));
        var ofLabels = new Span<double>(costs.Append(labels), labels);
        bound.Relaxation.Begin(vertex, ofLabels);
        int first = (int)Spokes.Count,
            arc = graph.FirstArc(vertex);
        foreach (int other in graph.Neighbours(vertex))
        {
            if (!bound.IsSettled(arc, index))
            {
                bound.Relaxation.Earn(vertex, arc, ofLabels);
                if (slotOf.TryGetValue(other, out int otherSlot))
                {
                    Spokes.Add(new(arc, otherSlot, bound.Relaxation.IdleGuesses(arc)));
                }
                else
                {
                    bound.Relaxation.Pass(arc, ofLabels);
                }
            }

            arc++;
        }

        Stars.Add(new(vertex, slot, new(first, (int)Spokes.Count - first), slot < 0 ? bound.LeastOf(vertex) : 0));
    }
}
