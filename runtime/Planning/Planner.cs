using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Planning;

/// <summary>How much an engine wants done in one step.</summary>
/// <param name="Newcomers">The most vertices that enter.</param>
/// <param name="NewcomersAtJoin">
/// Whether vertices may enter at a large join, whose work each of them multiplies.
/// </param>
internal readonly record struct PlanningLimits(int Newcomers, bool NewcomersAtJoin);

/// <summary>
/// Turns an elimination tree into steps that touch few cells: a vertex enters a table only with an edge, or
/// with an edge of the larger graph <paramref name="ties"/>.
/// </summary>
internal sealed unsafe class Planner(
    Adjacency graph,
    EliminationTree tree,
    Rules? rules,
    PlanningLimits limits,
    Heap heap,
    Adjacency? ties = null)
{
    private const int NoArc = -1;

    /// <summary>The arc of a pair that must meet in a table, though it has no edge.</summary>
    private const int Tie = -2;

    private const int MostBranches = 8;
    private const int SmallScope = 4;
    private const int PartnersTried = 64;
    private const int Batch = 64;
    private const int VerticesThatFitTheCache = 20_000;
    private const int MostInserted = 24;
    private readonly Buffer<Step> steps = new(heap);
    private readonly Buffer<Axis> axes = new(heap);
    private readonly Buffer<Child> children = new(heap);

    /// <summary>The scope of the pivot, with the arcs that are still to be settled.</summary>
    private readonly Axis[] scope = new Axis[tree.Width];
    private readonly bool[] settling = new bool[tree.Width];
    private int scopeSize;
    private int unsettled;
    private int pivot;

    /// <summary>The plan, which then owns the heap; null if it does not fit there.</summary>
    /// <param name="bytes">If it does not fit, the memory that it needs at least.</param>
    public Plan? TryBuild(out double bytes)
    {
        Plan? plan = null;
        bytes = 0;
        try
        {
            plan = Build(heap.CancellationToken);
        }
        catch (OutgrownException outgrown)
        {
            bytes = outgrown.Bytes;
        }
        finally
        {
            (plan is null ? heap : null)?.Dispose();
        }

        return plan;
    }

    [MethodImpl(Jit.Hot)]
    private Plan Build(CancellationToken cancellationToken)
    {
        int apex = graph.VertexCount;
        for (int position = 0; position <= apex; position++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (position % Batch == 0 && apex > VerticesThatFitTheCache)
            {
                graph.Prefetch(tree.Order.AsSpan(position, Math.Min(Batch, apex - position)));
            }

            Focus(position);
            long first = children.Count;
            while (first > 0 && children[first - 1].Parent == position)
            {
                first--;
            }

            var inputs = children.Span[(int)first..];
            JoinAllButTwo(inputs, cancellationToken);
            int left = inputs.Length > 0 ? inputs[^1].Step : -1;
            int right = inputs.Length > 1 ? inputs[^2].Step : -1;
            do
            {
                left = Add(left, right, settles: true);
                right = -1;
            } while (unsettled > 0);

            children.Count = first;
            children.Add(
                new()
                {
                    Step = left,
                    Parent = position < apex && tree.Parent(position) is >= 0 and int parent ? parent : apex,
                });
        }

        Debug.Assert(children.Count == 1, "The apex joins all that is left.");
        children.Trim();
        steps.Trim();
        axes.Trim();
        return new(tree, steps, axes, heap);
    }

    [MethodImpl(Jit.Inline)]
    private void Focus(int position)
    {
        pivot = position;
        scopeSize = 0;
        unsettled = 0;
        if (position < graph.VertexCount)
        {
            pivot = tree.Order[position];
            foreach (int later in tree.Scope(position))
            {
                int arc = graph.Arc(pivot, tree.Order[later]);
                arc = arc == NoArc && ties?.Arc(pivot, tree.Order[later]) >= 0 ? Tie : arc;
                scope[scopeSize++] = new(tree.Order[later], arc, Sides.None);
                unsettled += arc == NoArc ? 0 : 1;
            }
        }
    }

    /// <summary>
    /// Joins each table, from the smallest up, into the partner with which it covers the fewest vertices.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void JoinAllButTwo(Span<Child> inputs, CancellationToken cancellationToken)
    {
        if (inputs.Length < 2)
        {
            return;
        }

        bool sorted = true;
        for (int i = 0; i < inputs.Length; i++)
        {
            MarkSides(inputs[i].Step, -1);
            for (int axis = 0; axis < scopeSize; axis++)
            {
                inputs[i].Covered |= scope[axis].Sides == Sides.None ? 0 : 1UL << axis;
            }

            sorted &= i == 0 || inputs[i - 1].CompareTo(inputs[i]) <= 0;
        }

        if (!sorted)
        {
            Sort(inputs);
        }

        for (int i = 0; i + 2 < inputs.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int partner = 0;
            var fewest = int.MaxValue;
            for (int j = i + 1; j < inputs.Length && j <= i + PartnersTried && fewest > inputs[j].Size; j++)
            {
                if (BitOperations.PopCount(inputs[i].Covered | inputs[j].Covered) is int size && size < fewest)
                {
                    partner = j;
                    fewest = size;
                }
            }

            inputs[partner].Step = Add(inputs[partner].Step, inputs[i].Step, settles: false);
            inputs[partner].Covered |= inputs[i].Covered;
            for (;
                partner + 1 < inputs.Length
                    && partner < i + PartnersTried
                    && inputs[partner].Size > inputs[partner + 1].Size;
                partner++)
            {
                (inputs[partner], inputs[partner + 1]) = (inputs[partner + 1], inputs[partner]);
            }
        }
    }

    /// <summary>
    /// Most lists are so short that compiling the library's sort would take longer than all their sorting.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private static void Sort(Span<Child> inputs)
    {
        if (inputs.Length > MostInserted)
        {
            inputs.Sort();
            return;
        }

        for (int i = 1; i < inputs.Length; i++)
        {
            for (int j = i; j > 0 && inputs[j - 1].CompareTo(inputs[j]) > 0; j--)
            {
                (inputs[j - 1], inputs[j]) = (inputs[j], inputs[j - 1]);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private int Add(int left, int right, bool settles)
    {
        MarkSides(left, right);
        if (settles)
        {
            ChooseEdges(joins: right >= 0);
        }

        if (axes.Count + scopeSize > int.MaxValue)
        {
            throw new OutgrownException(axes.Count * sizeof(Axis));
        }

        int first = (int)axes.Count;
        for (int i = 0; i < scopeSize; i++)
        {
            if (settling[i])
            {
                axes.Add(scope[i]);
                scope[i] = scope[i] with { Arc = NoArc };
                settling[i] = false;
            }
            else if (scope[i].Sides != Sides.None)
            {
                axes.Add(scope[i] with { Arc = NoArc });
            }
        }

        steps.Add(new(pivot, left, right, settles && unsettled == 0, first, (int)axes.Count - first));
        return (int)steps.Count - 1;
    }

    /// <summary>
    /// Takes edges to vertices that are there before those that bring new ones, while the step stays cheap.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private void ChooseEdges(bool joins)
    {
        bool largeJoin = joins && scopeSize > SmallScope;
        int newcomers = largeJoin && !limits.NewcomersAtJoin ? 0 : limits.Newcomers;
        long branches = 1;
        for (int entering = 0; entering <= 1; entering++)
        {
            for (int i = 0; i < scopeSize; i++)
            {
                if (scope[i].Arc == NoArc || (scope[i].Sides == Sides.None ? 1 : 0) != entering)
                {
                    continue;
                }

                int branching = rules is null || scope[i].Arc == Tie ? 1 : rules.RuleOf(scope[i].Arc).Branching;
                bool fits = branching == 1 || (!largeJoin && (branches == 1 || branches * branching <= MostBranches));
                if (fits && newcomers >= entering)
                {
                    settling[i] = true;
                    branches = branches * branching;
                    newcomers = newcomers - entering;
                    unsettled = unsettled - 1;
                }
                else
                {
                    newcomers = 0;
                }
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void MarkSides(int left, int right)
    {
        var onLeft = Others(left);
        var onRight = Others(right);
        for (int i = 0, l = 0, r = 0; i < scopeSize; i++)
        {
            int inLeft = l < onLeft.Length && onLeft[l].Vertex == scope[i].Vertex ? 1 : 0;
            int inRight = r < onRight.Length && onRight[r].Vertex == scope[i].Vertex ? 1 : 0;
            l = l + inLeft;
            r = r + inRight;
            scope[i] = scope[i] with { Sides = (Sides)(inLeft + (2 * inRight)) };
        }
    }

    /// <summary>The vertices of an input but the pivot, which is the first axis of a child.</summary>
    [MethodImpl(Jit.Inline)]
    private ReadOnlySpan<Axis> Others(int input)
    {
        var step = input < 0 ? default : steps[input];
        int skipped = step.Forgets && step.AxisCount > 0 ? 1 : 0;
        return new(axes.Items + step.FirstAxis + skipped, step.AxisCount - skipped);
    }

    /// <summary>
    /// A table that waits for its parent. Past 64 vertices, bits are shared; that only blurs the order of joins.
    /// </summary>
    private struct Child : IComparable<Child>
    {
        public int Step;
        public int Parent;
        public ulong Covered;

        public readonly int Size => BitOperations.PopCount(Covered);

        public readonly int CompareTo(Child other) =>
            Size != other.Size ? Size - other.Size : Covered.CompareTo(other.Covered);
    }
}
