using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Engines;

namespace TreeDp.Strategies.Budgets;

/// <summary>For each node of a graph of derivations, the least weight that the rest of a model adds to it.</summary>
internal readonly unsafe struct Completions
{
    /// <summary>The weight of a node that no model passes. Sums of real weights are smaller.</summary>
    public const long Never = long.MaxValue;

    private readonly long* outside;

    /// <param name="graph">The graph.</param>
    /// <param name="weights">The weight of each choice. They add up to less than 2⁶³ in any model.</param>
    /// <param name="sign">With -1, the weights are negated, so that the least is the most.</param>
    /// <param name="heap">The memory.</param>
    [MethodImpl(Jit.HotIfLarge)]
    public Completions(DerivationGraph graph, ulong* weights, int sign, Heap heap)
    {
        long* inside = graph.NewValues(Never);
        inside[DerivationGraph.Nothing] = 0;
        for (int node = graph.NodeCount - 1; node >= 0; node--)
        {
            heap.CancellationToken.ThrowIfCancellationRequested();
            foreach (var (left, right, choice) in graph.DerivationsOf(node))
            {
                Debug.Assert((uint)left > node && (uint)right > node, "The inputs of a node come after it.");
                if (inside[left] != Never && inside[right] != Never)
                {
                    inside[node] = Math.Min(
                        inside[node],
                        inside[left] + inside[right] + (sign * (long)weights[choice]));
                }
            }
        }

        outside = graph.NewValues(Never);
        outside[0] = inside[0] == Never ? Never : 0;
        for (int node = 0; node < graph.NodeCount; node++)
        {
            heap.CancellationToken.ThrowIfCancellationRequested();
            foreach (var (left, right, choice) in outside[node] == Never ? default : graph.DerivationsOf(node))
            {
                if (inside[left] != Never && inside[right] != Never)
                {
                    long above = outside[node] + (sign * (long)weights[choice]);
                    outside[left] = Math.Min(outside[left], above + inside[right]);
                    outside[right] = Math.Min(outside[right], above + inside[left]);
                }
            }
        }

        Least = inside[0];
        heap.Free(inside + DerivationGraph.Nothing);
    }

    /// <summary>The least weight of a model.</summary>
    public long Least { get; }

    public long this[int node] => outside[node];
}
