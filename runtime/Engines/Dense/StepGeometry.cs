using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>
/// A choice of one source for each of some axes: where it reads and writes, and what its edges gain and cost.
/// </summary>
internal struct Term
{
    public long Out;
    public long Left;
    public long Right;
    public ulong Cost;
    public int Gain;
    public int Moves;
}

/// <summary>How far one label of a vertex moves the index in each table; 0 where the table lacks the vertex.</summary>
internal record struct Strides(long Out, long Left, long Right);

/// <summary>
/// The index arithmetic of one step. An index is a mixed-radix number of labels, with the vertex that leaves first
/// as its highest digit. So the low digits keep their places from step to step.
/// </summary>
internal sealed unsafe class StepGeometry(
    Rules rules,
    LinearForm objective,
    Plan plan,
    SourceLists sources,
    Heap heap)
{
    private readonly Buffer<Dimension> dimensions = new(heap);
    private Step step;

    public ref readonly Step Step => ref step;

    public Alphabet Pivot { get; private set; } = rules.Alphabets[^1];

    public Strides PivotStrides { get; private set; }

    /// <summary>The number of cells in the output.</summary>
    public long Cells { get; private set; }

    public int Radix(int axis) => dimensions[axis].Radix;

    /// <summary>Turns to a step, whose tables are whole or narrowed to what is known.</summary>
    [MethodImpl(Jit.Hot)]
    public void Focus(int index, KnownGuesses? known)
    {
        step = plan[index];
        var axes = plan.Axes(step);
        dimensions.Resize(axes.Length);
        var output = 1L;
        var left = 1L;
        var right = 1L;
        for (int i = axes.Length - 1; i >= 0; i--)
        {
            var alphabet = rules.AlphabetOf(axes[i].Vertex);
            var sides = axes[i].Sides;
            var inLeft = (sides & Sides.Left) != 0;
            var inRight = (sides & Sides.Right) != 0;
            var (firstLabel, radix) = known is null ? new(0, alphabet.LabelCount) : known.WindowOf(axes[i].Vertex);
            dimensions[i] = new(
                new(output, inLeft ? left : 0, inRight ? right : 0),
                firstLabel,
                radix,
                alphabet.Number,
                axes[i].Arc,
                sides);
            output = output * radix;
            left = inLeft ? left * radix : left;
            right = inRight ? right * radix : right;
        }

        Pivot = rules.AlphabetOf(step.Pivot);
        PivotStrides = new(step.Forgets ? 0 : output, step.Left < 0 ? 0 : left, step.Right < 0 ? 0 : right);
        Cells = step.Forgets ? output : output * Pivot.LabelCount;
    }

    /// <summary>
    /// The labels of the axes before <paramref name="axes"/> in a cell. Returns that of the pivot, or 0 if it is
    /// forgotten.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public int Decode(long cell, int axes, int* labels)
    {
        for (int i = axes - 1; i >= 0; i--)
        {
            (cell, long label) = Math.DivRem(cell, dimensions[i].Radix);
            labels[i] = (int)label;
        }

        return (int)cell;
    }

    [MethodImpl(Jit.Inline)]
    public SourceList SourcesOf(int axis, int guess)
    {
        ref var dimension = ref dimensions[axis];
        return dimension.Arc < 0
            ? sources.Plain(rules.Alphabets[dimension.Alphabet], dimension.Sides)
            : sources.WithEdge(rules.RuleOf(dimension.Arc), guess, dimension.Sides);
    }

    [MethodImpl(Jit.Inline)]
    public SourceList PivotSources(Guess guess, int gain) =>
        sources.OfPivot(Pivot, guess, gain, step.Inputs, step.Forgets);

    [MethodImpl(Jit.Inline)]
    public ulong PivotCost(Guess guess) => step.Forgets ? objective.CostOfVertex(step.Pivot, guess) : 0;

    /// <summary>Lists every choice of sources for a range of axes.</summary>
    /// <param name="guess">The guess of the pivot.</param>
    /// <param name="first">The first axis.</param>
    /// <param name="end">The axis after the last.</param>
    /// <param name="labels">The label of each axis in the output, or null for all labels.</param>
    /// <param name="terms">Receives the choices.</param>
    /// <param name="spare">Is overwritten.</param>
    [MethodImpl(Jit.Hot)]
    public void Expand(int guess, int first, int end, int* labels, ref Buffer<Term> terms, ref Buffer<Term> spare)
    {
        *terms.Resize(1) = default;
        for (int axis = end - 1; axis >= first && terms.Count > 0; axis--)
        {
            var choices = Choices(guess, axis, labels);
            Term* old = terms.Items,
                oldEnd = old + terms.Count;
            if (choices.Length > 1)
            {
                (terms, spare) = (spare, terms);
                terms.Resize(spare.Count * choices.Length);
            }

            terms.Count = Extend(guess, axis, choices, old, oldEnd, terms.Items) - terms.Items;
        }
    }

    /// <summary>The sources of an axis for its label in the output or, given null, for all labels.</summary>
    [MethodImpl(Jit.Hot)]
    public ReadOnlySpan<Source> Choices(int guess, int axis, int* labels)
    {
        ref var dimension = ref dimensions[axis];
        return SourcesOf(axis, guess)
            .Of(dimension.FirstLabel + (labels is null ? 0 : labels[axis]), labels is null ? dimension.Radix : 1);
    }

    /// <summary>
    /// Writes each old term with each choice for one more axis, from <paramref name="next"/> on. Returns their end.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public Term* Extend(int guess, int axis, ReadOnlySpan<Source> choices, Term* old, Term* oldEnd, Term* next)
    {
        ref var dimension = ref dimensions[axis];
        var counters = Pivot.Guesses[guess].Counters;
        int arc = dimension.Arc,
            firstLabel = dimension.FirstLabel,
            branching = arc < 0 ? 1 : rules.RuleOf(arc).Branching;
        foreach (ref readonly var source in choices)
        {
            ulong cost = arc < 0 ? 0 : objective.CostOfEdge(arc, source.Sets);
            long output = (source.Out - firstLabel) * dimension.Strides.Out;
            long left = (source.Left - firstLabel) * dimension.Strides.Left,
                right = (source.Right - firstLabel) * dimension.Strides.Right;
            for (var term = old; term < oldEnd; term++)
            {
                int gain = source.Gain == 0 ? term->Gain : counters.Add(term->Gain, source.Gain);
                next->Out = term->Out + output;
                next->Left = term->Left + left;
                next->Right = term->Right + right;
                next->Cost = cost == 0 ? term->Cost : Costs.Add(term->Cost, cost);
                next->Moves = (term->Moves * branching) + source.Move;
                next->Gain = gain;
                next += gain < 0 ? 0 : 1;
            }
        }

        return next;
    }

    private readonly record struct Dimension(
        Strides Strides,
        int FirstLabel,
        int Radix,
        int Alphabet,
        int Arc,
        Sides Sides);
}
