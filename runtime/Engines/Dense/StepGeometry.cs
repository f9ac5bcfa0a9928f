using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Algebra;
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
internal record struct Strides(long Out, long Left, long Right)
{
    /// <inheritdoc cref="SourceList.Toward"/>
    public readonly Strides Toward(Sides input) => input == Sides.Left ? new(Left, Out, Right) : new(Right, Out, Left);
}

/// <summary>A step, and which table is to be worked out from the others.</summary>
/// <param name="Index">The step.</param>
/// <param name="Toward">In the pass down, the input that is written; else none.</param>
/// <param name="Arc">An edge that may only be in <paramref name="Sets"/>, or -1.</param>
/// <param name="Sets">The sets of that edge.</param>
/// <param name="Known">In the pass up, what all three tables are narrowed to; null if they are whole.</param>
internal readonly record struct StepView(
    int Index,
    Sides Toward = Sides.None,
    int Arc = -1,
    ulong Sets = 0,
    KnownGuesses? Known = null);

/// <summary>
/// The index arithmetic of one step. An index is a mixed-radix number of labels, with the vertex that leaves first
/// as its highest digit. So the low digits keep their places from step to step.
/// </summary>
internal abstract unsafe class StepGeometry(Rules rules, Plan plan, SourceLists sources, Heap heap)
{
    private readonly Buffer<Dimension> dimensions = new(heap);
    private Step step;
    private StepView view;

    /// <summary>The term of no axis.</summary>
    public Term Empty { get; protected init; }

    public required bool WeighsEdges { get; init; }

    public ref readonly Step Step => ref step;

    public Alphabet Pivot { get; private set; } = rules.Alphabets[^1];

    /// <summary>The guesses that the pivot may make.</summary>
    public (int First, int End) PivotGuesses { get; private set; }

    /// <summary>The label of the pivot that comes first in the tables.</summary>
    public int FirstPivotLabel { get; private set; }

    public Strides PivotStrides { get; private set; }

    /// <summary>The number of cells in the output.</summary>
    public long Cells { get; private set; }

    /// <summary>The number of cells in the output of the pass up.</summary>
    public long ForwardCells { get; private set; }

    /// <summary>Whether the output has the pivot.</summary>
    public bool KeepsPivot { get; private set; }

    /// <summary>Whether there is a right input.</summary>
    public bool Joins => step.Right >= 0;

    /// <summary>The labels of an axis in the output.</summary>
    public int Radix(int axis) => dimensions[axis].Radix;

    /// <summary>The most labels of an axis in any table.</summary>
    public int Span(int axis) => dimensions[axis].Span;

    /// <summary>Turns to a step, whose tables are whole or narrowed to what is known.</summary>
    [MethodImpl(Jit.Hot)]
    public void Focus(int index, KnownGuesses? known)
    {
        step = plan[index];
        view = new(index);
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
                radix,
                alphabet.Number,
                axes[i].Arc,
                sides);
            output = output * radix;
            left = inLeft ? left * radix : left;
            right = inRight ? right * radix : right;
        }

        Pivot = rules.AlphabetOf(step.Pivot);
        PivotGuesses = known?.GuessesOf(step.Pivot) ?? (0, Pivot.Guesses.Length);
        (FirstPivotLabel, int pivotLabels) = known?.WindowOf(step.Pivot) ?? new(0, Pivot.LabelCount);
        PivotStrides = new(step.Forgets ? 0 : output, step.Left < 0 ? 0 : left, step.Right < 0 ? 0 : right);
        Cells = ForwardCells = step.Forgets ? output : output * pivotLabels;
        KeepsPivot = !step.Forgets;
    }

    /// <summary>Turns to a view. In the pass down, a missing left input is a table of the pivot alone.</summary>
    [MethodImpl(Jit.Hot)]
    public void Focus(in StepView wanted)
    {
        Focus(wanted.Index, wanted.Known);
        view = wanted;
        if (view.Toward == Sides.None)
        {
            return;
        }

        long cells = 1;
        foreach (ref var dimension in dimensions.Span)
        {
            int radix = (dimension.Sides & view.Toward) != 0 ? dimension.Span : 1;
            dimension = dimension with { Strides = dimension.Strides.Toward(view.Toward), Radix = radix };
            cells *= radix;
        }

        PivotStrides = PivotStrides.Toward(view.Toward) with { Out = cells };
        Cells = cells * Pivot.LabelCount;
        KeepsPivot = true;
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

        return (int)cell + (KeepsPivot ? FirstPivotLabel : 0);
    }

    [MethodImpl(Jit.Inline)]
    public SourceList SourcesOf(int axis, int guess)
    {
        ref var dimension = ref dimensions[axis];
        var list =
            dimension.Arc < 0
                ? sources.Plain(rules.Alphabets[dimension.Alphabet], dimension.Sides)
                : sources.WithEdge(rules.RuleOf(dimension.Arc), guess, dimension.Sides);
        return view.Toward == Sides.None ? list : list.Toward(view.Toward, (dimension.Sides & view.Toward) != 0);
    }

    [MethodImpl(Jit.Inline)]
    public SourceList PivotSources(Guess guess, int gain)
    {
        var list = sources.OfPivot(Pivot, guess, gain, step.Inputs, step.Forgets);
        return view.Toward == Sides.None ? list : list.Toward(view.Toward, holdsVertex: true);
    }

    public ulong PivotCost(Guess guess) => PivotCost(step, guess);

    /// <summary>A vertex is weighed when it is forgotten, so a join never divides.</summary>
    public abstract ulong PivotCost(in Step of, Guess guess);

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
        *terms.Resize(1) = Empty;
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
    public abstract Term* Extend(
        int guess,
        int axis,
        ReadOnlySpan<Source> choices,
        Term* old,
        Term* oldEnd,
        Term* next);

    [MethodImpl(Jit.Inline)]
    protected Term* Extend<TWeights>(
        in TWeights weights,
        int guess,
        int axis,
        ReadOnlySpan<Source> choices,
        Term* old,
        Term* oldEnd,
        Term* next)
        where TWeights : struct, IWeights<ulong>
    {
        ref var dimension = ref dimensions[axis];
        var counters = Pivot.Guesses[guess].Counters;
        int arc = dimension.Arc,
            firstLabel = dimension.FirstLabel,
            branching = arc < 0 ? 1 : rules.RuleOf(arc).Branching;
        foreach (ref readonly var source in choices)
        {
            if (arc >= 0 && arc == view.Arc && source.Sets != view.Sets)
            {
                continue;
            }

            Debug.Assert((uint)(source.Out - firstLabel) < dimension.Span, "A source writes inside its window.");
            ulong cost = arc < 0 ? TWeights.One : weights.OfEdge(arc, source.Sets);
            long output = (source.Out - firstLabel) * dimension.Strides.Out;
            long left = (source.Left - firstLabel) * dimension.Strides.Left,
                right = (source.Right - firstLabel) * dimension.Strides.Right;
            for (var term = old; term < oldEnd; term++)
            {
                int gain = source.Gain == 0 ? term->Gain : counters.Add(term->Gain, source.Gain);
                next->Out = term->Out + output;
                next->Left = term->Left + left;
                next->Right = term->Right + right;
                next->Cost = cost == TWeights.One ? term->Cost : TWeights.Times(term->Cost, cost);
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
        int Span,
        int Alphabet,
        int Arc,
        Sides Sides);
}

/// <summary>The geometry of steps whose vertices and edges have these weights.</summary>
internal sealed unsafe class StepGeometry<TWeights> : StepGeometry
    where TWeights : struct, IWeights<ulong>
{
    private readonly TWeights weights;

    public StepGeometry(TWeights weights, Rules rules, Plan plan, SourceLists sources, Heap heap)
        : base(rules, plan, sources, heap)
    {
        this.weights = weights;
        Empty = new() { Cost = TWeights.One };
    }

    [MethodImpl(Jit.Hot)]
    public override ulong PivotCost(in Step of, Guess guess) =>
        of.Forgets ? weights.OfVertex(of.Pivot, guess) : TWeights.One;

    [MethodImpl(Jit.Hot)]
    public override Term* Extend(
        int guess,
        int axis,
        ReadOnlySpan<Source> choices,
        Term* old,
        Term* oldEnd,
        Term* next
    ) => Extend(weights, guess, axis, choices, old, oldEnd, next);
}
