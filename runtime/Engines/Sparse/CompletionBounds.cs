using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;
using TreeDp.Planning.Bounds;

namespace TreeDp.Engines.Sparse;

/// <summary>What lets a pass drop states early.</summary>
/// <param name="RequiredEdges">The edges that labels need, if they are to be checked.</param>
/// <param name="Settled">See <see cref="RequiredEdges.CountSettled"/>.</param>
/// <param name="Bound">A lower bound, if only cheap models are wanted.</param>
/// <param name="Ceiling">The most that they may cost.</param>
internal sealed record Pruning(RequiredEdges? RequiredEdges, int[]? Settled, StepBounds? Bound, double Ceiling)
{
    /// <summary>The most that a state may cost, whatever follows it.</summary>
    public ulong MostCost { get; init; } = Costs.Saturated;

    /// <summary>Set if a good model will do for the best.</summary>
    public Beam? Beam { get; init; }
}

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
internal sealed unsafe class CompletionBounds(Rules rules, int[] slots, Pruning pruning, WorkMeter meter, Heap heap)
{
    private const int NanosecondsPerLabelAndEdge = 10;
    private readonly int labels = rules.MostLabels;
    private readonly Buffer<double> costs = new(heap);
    private readonly Dictionary<int, int> slotOf = [];
    private readonly HashSet<int> seen = [];

    public Relaxation? Relaxation => pruning.Bound?.Relaxation;

    /// <summary>Those outside come first.</summary>
    public Buffer<Star> Stars { get; } = new(heap);

    public Buffer<Spoke> Spokes { get; } = new(heap);

    /// <summary>The most that a state and these stars may cost together.</summary>
    public double Funds { get; private set; }

    /// <inheritdoc cref="Pruning.MostCost"/>
    public ulong MostCost => pruning.MostCost;

    /// <inheritdoc cref="Pruning.Beam"/>
    public Beam? Beam => pruning.Beam;

    public double* CostsOf(long star)
    {
        Debug.Assert(star >= 0 && star * labels <= costs.Count, "The star has its costs.");
        return costs.Items + (star * labels);
    }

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

        for (int i = 0; pruning.RequiredEdges is not null && i < axes.Length; i++)
        {
            int vertex = axes[i].Vertex,
                left = rules.Graph.Degree(vertex) - pruning.Settled![step.FirstAxis + i];
            if (pruning.RequiredEdges.Of(rules.AlphabetOf(vertex), left) is { } needs)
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

    private void SetBound(StepBounds bound, int index, in Step step, ReadOnlySpan<Axis> axes)
    {
        Funds = pruning.Ceiling + bound.Tolerance - bound.Outside(index);
        slotOf.Clear();
        seen.Clear();
        if (!step.Forgets && step.Pivot != rules.Apex)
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

    private void AddStarsOutside(StepBounds bound, int index)
    {
        var graph = rules.Graph;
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
    private void AddStar(StepBounds bound, int index, int vertex, int slot)
    {
        var graph = rules.Graph;
        meter.Spend((long)NanosecondsPerLabelAndEdge * labels * graph.Degree(vertex));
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
