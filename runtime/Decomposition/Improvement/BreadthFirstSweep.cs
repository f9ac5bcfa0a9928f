using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition.Improvement;

/// <summary>
/// An order from one end of a graph to the other. It suits grids and long strips, which the greedy rules and local
/// changes do not.
/// </summary>
internal static class BreadthFirstSweep
{
    /// <summary>A breadth-first order from where another one ended.</summary>
    public static int[] Order(Adjacency graph, CancellationToken cancellationToken) =>
        BreadthFirst(graph, BreadthFirst(graph, null, cancellationToken), cancellationToken);

    /// <summary>An order that starts each component at its last vertex in the earlier one.</summary>
    [MethodImpl(Jit.Hot)]
    private static int[] BreadthFirst(Adjacency graph, int[]? earlier, CancellationToken cancellationToken)
    {
        var order = new int[graph.VertexCount];
        var seen = new bool[graph.VertexCount];
        for (int i = order.Length - 1, next = 0, count = 0; i >= 0; i--)
        {
            int start = earlier is null ? i : earlier[i];
            if (!seen[start])
            {
                seen[start] = true;
                order[count++] = start;
            }

            for (; next < count; next++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                foreach (int neighbour in graph.Neighbours(order[next]))
                {
                    if (!seen[neighbour])
                    {
                        seen[neighbour] = true;
                        order[count++] = neighbour;
                    }
                }
            }
        }

        return order;
    }
}
