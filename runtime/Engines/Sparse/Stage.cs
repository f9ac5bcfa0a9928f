using System.Runtime.CompilerServices;
using TreeDp.Api;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Sparse;

/// <summary>An edge between two slots.</summary>
internal readonly record struct SlotEdge(int From, int To, int Arc);

/// <summary>All that is the same for every unit of one step. Threads that share the step only read it.</summary>
internal sealed unsafe class Stage(Job job, Format format, int[] slots, Prospects prospects)
{
    private readonly Rules rules = job.Rules;
    private readonly ulong* kept = job.Heap.Allocate<ulong>(format.Guesses.Words);
    private readonly ulong* shared = job.Heap.Allocate<ulong>(format.Guesses.Words);
    private Table left;
    private Table right;

    public Step Step { get; private set; }

    public int Pivot { get; private set; }

    public ref readonly Table Left => ref left;

    public ref readonly Table Right => ref right;

    /// <summary>The words of a count in the output.</summary>
    public int CountWords { get; private set; }

    /// <summary>The alphabet of the vertex in each slot.</summary>
    public Alphabet[] Alphabets { get; } = new Alphabet[format.Slots];

    /// <summary>The slots of the axes.</summary>
    public Buffer<int> Scope { get; } = new(job.Heap);

    /// <summary>The slots that neither input has.</summary>
    public Buffer<int> Newcomers { get; } = new(job.Heap);

    /// <summary>The slots, the pivot's too, whose counters a join must add.</summary>
    public Buffer<int> Counting { get; } = new(job.Heap);

    /// <summary>The edges that this step settles.</summary>
    public Buffer<SlotEdge> Edges { get; } = new(job.Heap);

    public LookAhead LookAhead { get; } = new(job, slots);

    public Prospects Prospects => prospects;

    /// <summary>What each guess of the pivot costs in this step.</summary>
    public Buffer<ulong> PivotCosts { get; } = new(job.Heap);

    /// <summary>The units of each input, bundled by the guesses that the output keeps.</summary>
    public Bundles LeftBundles { get; } = new(job.Heap, format.Guesses.Words);

    public Bundles RightBundles { get; } = new(job.Heap, format.Guesses.Words);

    /// <summary>The right bundles, by the guesses that the left input has too.</summary>
    public Bundles Partners { get; } = new(job.Heap, format.Guesses.Words);

    [MethodImpl(Jit.Hot)]
    public void Set(in Step step, ReadOnlySpan<Axis> axes, in Table left, in Table right, Schedule schedule)
    {
        Step = step;
        Pivot = slots[step.Pivot];
        this.left = left;
        this.right = right;
        CountWords = format.Keeps.HasFlag(Keeps.Counts) ? Counts.WordsFor(left.CountBits, right.CountBits) : 0;
        Scope.Count = 0;
        Newcomers.Count = 0;
        Counting.Count = 0;
        Edges.Count = 0;
        PivotCosts.Count = 0;
        Words.Clear(kept, format.Guesses.Words);
        Words.Clear(shared, format.Guesses.Words);
        Place(step.Pivot, step.Right < 0 ? Sides.Left : Sides.Both, stays: !step.Forgets);
        foreach (var axis in axes)
        {
            Place(axis.Vertex, axis.Sides, stays: true);
            Scope.Add(slots[axis.Vertex]);
            if (axis.Arc >= 0)
            {
                Edges.Add(new(Pivot, slots[axis.Vertex], axis.Arc));
            }
        }

        foreach (var guess in Alphabets[Pivot].Guesses)
        {
            PivotCosts.Add(step.Forgets ? job.Objective.CostOfVertex(rules.Graph, step.Pivot, guess) : 0);
        }

        LookAhead.Set(axes);
        LeftBundles.Sort(left.Units + 1, left.UnitWords, left.UnitCount, kept, schedule);
        if (step.Right >= 0)
        {
            RightBundles.Sort(right.Units + 1, right.UnitWords, right.UnitCount, kept, schedule);
            Partners.Sort(RightBundles.KeyOf(0), format.Guesses.Words, RightBundles.Count, shared, schedule);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Place(int vertex, Sides sides, bool stays)
    {
        int slot = slots[vertex];
        Alphabets[slot] = rules.AlphabetOf(vertex);
        format.Guesses.Set(kept, slot, stays ? -1 : 0);
        format.Guesses.Set(shared, slot, stays && sides == Sides.Both ? -1 : 0);
        if (sides == Sides.None)
        {
            Newcomers.Add(slot);
        }
        else if (sides == Sides.Both && Alphabets[slot].MostValues > 1)
        {
            Counting.Add(slot);
        }
    }
}
