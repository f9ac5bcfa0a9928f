using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Dense;

/// <summary>
/// One way to get a cell: the cells of the inputs, the guess of the pivot, and the moves and cost of its edges.
/// </summary>
internal struct Line
{
    public long Left;
    public long Right;
    public ulong Cost;
    public int Moves;
    public ushort Out;
    public ushort Guess;
}

/// <summary>A range of lines. It holds until the next recipe is asked for.</summary>
internal readonly unsafe struct Recipe(Line* first, Line* end)
{
    public readonly Line* First = first;
    public readonly Line* End = end;
}

/// <summary>
/// Writes steps out as flat lists of lines. The many tiny steps of a large graph have few shapes,
/// and listing takes far longer than following, so one thread remembers the recipe of each shape.
/// </summary>
internal sealed unsafe class Recipes(Rules rules, Plan plan, StepGeometry geometry, Heap heap)
{
    private const int MostLines = 1 << 19;
    private const int MostSlotBits = 15;
    private readonly Slot[] slots = new Slot[2 << Math.Min(int.Log2(plan.Count), MostSlotBits - 1)];
    private readonly Buffer<Line> lines = new(heap);
    private readonly Buffer<int> labels = new(heap);
    private Buffer<Term> terms = new(heap);
    private Buffer<Term> spare = new(heap);
    private int remembered;

    /// <summary>For all cells of a tiny step.</summary>
    [MethodImpl(Jit.Hot)]
    public Recipe OfStep(int index)
    {
        long shape = ShapeOf(plan[index]);
        ref var slot = ref slots[(((ulong)shape * 0x9E3779B97F4A7C15) >> 40) & (ulong)(slots.Length - 1)];
        if (shape != 0 && slot.Shape == shape)
        {
            return new(lines.Items + slot.First, lines.Items + slot.End);
        }

        geometry.Focus(index, known: null);
        var recipe = List(null, -1);
        if (shape != 0 && lines.Count < Math.Min(MostLines, (heap.Used + heap.Available) >> 14))
        {
            slot = new()
            {
                Shape = shape,
                First = remembered,
                End = (int)lines.Count,
            };
            remembered = slot.End;
        }

        return recipe;
    }

    /// <summary>For all cells of a tiny step, with one of its edges held to some sets.</summary>
    public Recipe OfView(in StepView view)
    {
        geometry.Focus(view);
        return List(null, -1);
    }

    /// <summary>For one cell of any step. Its lines call it cell 0.</summary>
    [MethodImpl(Jit.Hot)]
    public Recipe OfCell(int index, long cell, KnownGuesses? known)
    {
        geometry.Focus(index, known);
        int axes = geometry.Step.AxisCount,
            pivotLabel = geometry.Decode(cell, axes, labels.Resize(axes + 1));
        return List(labels.Items, pivotLabel);
    }

    /// <summary>All that the lines of a step depend on, as digits; 0 if that does not fit.</summary>
    [MethodImpl(Jit.Inline)]
    private long ShapeOf(in Step step)
    {
        int kinds = rules.Alphabets.Length,
            bits = int.Log2(kinds + rules.EdgeRules.Length) + 3;
        if (geometry.WeighsEdges || bits * (step.AxisCount + 1) > 61)
        {
            return 0;
        }

        long shape =
            ((step.Forgets ? 3L : 2L) << bits) + (4L * rules.AlphabetOf(step.Pivot).Number) + (int)step.Inputs;
        foreach (ref readonly var axis in plan.Axes(step))
        {
            int kind = axis.Arc < 0 ? rules.AlphabetOf(axis.Vertex).Number : kinds + rules.RuleOf(axis.Arc).Number;
            shape = (shape << bits) + (4L * kind) + (int)axis.Sides;
        }

        return shape;
    }

    /// <summary>The lines of the step in focus: for the cell with these labels or, given null, for all.</summary>
    [MethodImpl(Jit.Hot)]
    private Recipe List(int* wanted, int pivotLabel)
    {
        Debug.Assert(wanted is not null || geometry.Cells <= ushort.MaxValue, "A line can name each cell.");
        lines.Count = remembered;
        var pivot = geometry.Pivot;
        var strides = geometry.PivotStrides;
        int first = geometry.FirstPivotLabel;
        for (int g = geometry.PivotGuesses.First; g < geometry.PivotGuesses.End; g++)
        {
            geometry.Expand(g, 0, geometry.Step.AxisCount, wanted, ref terms, ref spare);
            for (Term* term = terms.Items, end = term + terms.Count; term < end; term++)
            {
                var sources = geometry.PivotSources(pivot.Guesses[g], term->Gain);
                foreach (ref readonly var source in wanted is null ? sources.All : sources.Of(pivotLabel))
                {
                    var line = lines.Append(1);
                    line->Left = term->Left + ((source.Left - first) * strides.Left);
                    line->Right = term->Right + ((source.Right - first) * strides.Right);
                    line->Out = (ushort)(wanted is null ? term->Out + ((source.Out - first) * strides.Out) : 0);
                    line->Cost = term->Cost;
                    line->Moves = term->Moves;
                    line->Guess = (ushort)g;
                    Debug.Assert(line->Left >= 0 && line->Right >= 0, "A source lies in the window of its vertex.");
                }
            }
        }

        return new(lines.Items + remembered, lines.Items + lines.Count);
    }

    private struct Slot
    {
        public long Shape;
        public int First;
        public int End;
    }
}
