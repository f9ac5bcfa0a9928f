using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Model;

namespace TreeDp.Planning;

/// <summary>The inputs of a step that hold a vertex.</summary>
[Flags]
internal enum Sides
{
    None = 0,
    Left = 1,
    Right = 2,
    Both = 3,
}

/// <summary>A vertex of a step, other than its pivot.</summary>
/// <param name="Vertex">The vertex.</param>
/// <param name="Arc">The arc to it from the pivot, if this step settles that edge; else negative.</param>
/// <param name="Sides">The inputs that hold it; with none, it enters here with its edge.</param>
internal readonly record struct Axis(int Vertex, int Arc, Sides Sides);

/// <summary>
/// Makes one table from up to two earlier ones: joins them, settles some edges of the pivot, and perhaps forgets it.
/// This is a stretch of the very nice form, fused so that the tables inside it are never written.
/// </summary>
/// <param name="Pivot">The vertex whose turn it is. Both inputs hold it.</param>
/// <param name="Left">The step that made the first input, or -1 at a leaf.</param>
/// <param name="Right">The step that made the second input, or -1.</param>
/// <param name="Forgets">Whether the pivot leaves.</param>
/// <param name="FirstAxis">Where its axes start in the plan.</param>
/// <param name="AxisCount">The number of its axes.</param>
internal readonly record struct Step(int Pivot, int Left, int Right, bool Forgets, int FirstAxis, int AxisCount)
{
    public InputSteps InputSteps => new(Left, Right);

    public Sides Inputs => (Left < 0 ? Sides.None : Sides.Left) | (Right < 0 ? Sides.None : Sides.Right);
}

/// <summary>Enumerates the inputs that a step has.</summary>
internal struct InputSteps(int left, int right)
{
    // Kept one higher, so that the default value is empty.
    private int next = left + 1,
        last = right + 1;

    public int Current { get; private set; }

    public readonly InputSteps GetEnumerator() => this;

    public readonly int[] ToArray() => next == 0 ? [] : last == 0 ? [next - 1] : [next - 1, last - 1];

    [MethodImpl(Jit.Inline)]
    public bool MoveNext()
    {
        Current = next - 1;
        next = last;
        last = 0;
        return Current >= 0;
    }
}

/// <summary>The steps of a traversal, each after its inputs. The last one forgets the apex.</summary>
internal sealed unsafe class Plan(EliminationTree tree, Buffer<Step> steps, Buffer<Axis> axes, Heap heap)
    : IDisposable
{
    public EliminationTree Tree => tree;

    /// <summary>The memory that the plan itself takes.</summary>
    public long Bytes => heap.Used;

    public int Count => (int)steps.Count;

    public ref readonly Step this[int index] => ref steps[index];

    /// <summary>The axes of a step, in the order in which they will be forgotten.</summary>
    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<Axis> Axes(in Step step) => new(axes.Items + step.FirstAxis, step.AxisCount);

    /// <summary>A step and those that lead to it while they pass a test, ascending; and their other inputs.</summary>
    public (int[] Steps, int[] Inputs) Below(int top, Predicate<int> includes)
    {
        List<int> included = [top];
        List<int> inputs = [];
        for (int next = 0; next < included.Count; next++)
        {
            foreach (int input in this[included[next]].InputSteps)
            {
                (includes(input) ? included : inputs).Add(input);
            }
        }

        included.Sort();
        return ([.. included], [.. inputs]);
    }

    /// <summary>The tree-index: a slot for each vertex, the apex too, that no other vertex of its bags has.</summary>
    [MethodImpl(Jit.Hot)]
    public int[] AssignSlots()
    {
        var slots = new int[this[Count - 1].Pivot + 1];
        var takenAt = new int[tree.Width + 2];
        for (int index = Count - 1; index >= 0; index--)
        {
            ref readonly var step = ref this[index];
            if (step.Forgets)
            {
                foreach (var axis in Axes(step))
                {
                    takenAt[slots[axis.Vertex]] = index + 1;
                }

                while (takenAt[slots[step.Pivot]] == index + 1)
                {
                    slots[step.Pivot]++;
                }
            }
        }

        return slots;
    }

    /// <summary>Writes what a step chose into a model.</summary>
    /// <param name="index">The step. The guesses of its axes are known from the steps above.</param>
    /// <param name="guess">The guess of its pivot.</param>
    /// <param name="moves">
    /// The moves of its edges, as digits to the base of each branching; the first is lowest.
    /// </param>
    /// <param name="model">The model.</param>
    [MethodImpl(Jit.Hot)]
    public void Apply(int index, int guess, int moves, Assignment model)
    {
        Debug.Assert(moves >= 0, "The moves are digits of a number that has not wrapped.");
        ref readonly var step = ref this[index];
        var rules = model.Rules;
        if (step.Forgets && step.Pivot != rules.Apex)
        {
            model.SetVertex(step.Pivot, guess);
        }

        foreach (var axis in rules.EdgeSets == 0 ? default : Axes(step))
        {
            if (axis.Arc >= 0)
            {
                (moves, int move) = Math.DivRem(moves, rules.RuleOf(axis.Arc).Branching);
                model.SetEdge(step.Pivot, axis.Vertex, axis.Arc, move);
            }
        }
    }

    public void Dispose() => heap.Dispose();
}
