using System.Runtime.CompilerServices;
using TreeDp.Algebra;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Sparse;

/// <summary>An edge between two slots.</summary>
internal readonly record struct SlotEdge(int From, int To, int Arc);

/// <summary>All that is the same for every unit of one step. Threads that share the step only read it.</summary>
internal sealed unsafe class PreparedStep(
    Rules rules,
    StateLayout layout,
    int[] slots,
    LookAhead lookAhead,
    CompletionBounds bounds,
    Heap heap)
{
    private readonly ulong* kept = heap.Allocate<ulong>(layout.Guesses.Words);
    private readonly ulong* shared = heap.Allocate<ulong>(layout.Guesses.Words);
    private Table left;
    private Table right;

    public int Index { get; private set; }

    public Step Step { get; private set; }

    public int Pivot { get; private set; }

    public ref readonly Table Left => ref left;

    public ref readonly Table Right => ref right;

    /// <summary>The words of a count in the output, if the algebra counts.</summary>
    public int CountWords => BigCounts.WordsFor(left.CountBits, right.CountBits);

    /// <summary>The alphabet of the vertex in each slot.</summary>
    public Alphabet[] Alphabets { get; } = new Alphabet[layout.Slots];

    /// <summary>The slots of the axes.</summary>
    public Buffer<int> Scope { get; } = new(heap);

    /// <summary>The slots that neither input has.</summary>
    public Buffer<int> Newcomers { get; } = new(heap);

    /// <summary>The slots, the pivot's too, whose counters a join must add.</summary>
    public Buffer<int> Counting { get; } = new(heap);

    /// <summary>The edges that this step settles.</summary>
    public Buffer<SlotEdge> Edges { get; } = new(heap);

    public LookAhead LookAhead => lookAhead;

    public CompletionBounds CompletionBounds => bounds;

    /// <summary>The units of each input, bundled by the guesses that the output keeps.</summary>
    public Bundles LeftBundles { get; } = new(heap, layout.Guesses.Words);

    public Bundles RightBundles { get; } = new(heap, layout.Guesses.Words);

    /// <summary>The right bundles, by the guesses that the left input has too.</summary>
    public Bundles Partners { get; } = new(heap, layout.Guesses.Words);

    [MethodImpl(Jit.Hot)]
    public void Set(Plan plan, int index, in Table left, in Table right, Schedule schedule)
    {
        ref readonly var step = ref plan[index];
        var axes = plan.Axes(step);
        Index = index;
        Step = step;
        Pivot = slots[step.Pivot];
        this.left = left;
        this.right = right;

        Scope.Count = 0;
        Newcomers.Count = 0;
        Counting.Count = 0;
        Edges.Count = 0;

        Words.Clear(kept, layout.Guesses.Words);
        Words.Clear(shared, layout.Guesses.Words);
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

        bounds.Set(index, step, axes);

        LookAhead.Set(axes);
        LeftBundles.Sort(left.Units + 1, left.UnitWords, left.UnitCount, kept, schedule);
        if (step.Right >= 0)
        {
            RightBundles.Sort(right.Units + 1, right.UnitWords, right.UnitCount, kept, schedule);
            Partners.Sort(RightBundles.KeyOf(0), layout.Guesses.Words, RightBundles.Count, shared, schedule);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Place(int vertex, Sides sides, bool stays)
    {
        int slot = slots[vertex];
        Alphabets[slot] = rules.AlphabetOf(vertex);
        layout.Guesses.Set(kept, slot, stays ? -1 : 0);
        layout.Guesses.Set(shared, slot, stays && sides == Sides.Both ? -1 : 0);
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
