using System.Runtime.CompilerServices;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// The edges among the vertices of a table, which later steps will settle. Their verdict is known already: guesses that
/// they forbid are dropped now, and the links that they will make decide which partitions are alike or doomed.
/// </summary>
internal sealed class LookAhead(Rules rules, int[] slots, Optimizations optimizations, Heap heap)
{
    /// <summary>The edges that may forbid guesses, and whose ends no input has had together.</summary>
    public Buffer<SlotEdge> Checks { get; } = new(heap);

    /// <summary>The edges that some guesses force to link their ends.</summary>
    public Buffer<SlotEdge> Pending { get; } = new(heap);

    [MethodImpl(Jit.Hot)]
    public void Set(ReadOnlySpan<Axis> axes)
    {
        Checks.Count = 0;
        Pending.Count = 0;

        bool links = rules.Promises;
        if (!optimizations.HasFlag(Optimizations.LookAhead) || !(links || rules.Restricts))
        {
            return;
        }

        for (int i = 0; i < axes.Length; i++)
        {
            heap.CancellationToken.ThrowIfCancellationRequested();
            for (int j = 0; j < i; j++)
            {
                bool met = (axes[i].Sides & axes[j].Sides) != 0;
                if ((links || !met) && rules.Graph.Arc(axes[i].Vertex, axes[j].Vertex) is >= 0 and int arc)
                {
                    var edge = new SlotEdge(slots[axes[i].Vertex], slots[axes[j].Vertex], arc);
                    if (rules.RuleOf(arc).Promises)
                    {
                        Pending.Add(edge);
                    }

                    if (!met && rules.RuleOf(arc).Restricts)
                    {
                        Checks.Add(edge);
                    }
                }
            }
        }
    }
}
