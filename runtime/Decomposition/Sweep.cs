using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>
/// Orders a graph from one end to the other. That suits grids and long strips, which the greedy rules and local changes
/// do not.
/// </summary>
internal static class Sweep
{
    /// <summary>A breadth-first order from where another one ended.</summary>
    public static int[] Order(Adjacency graph, CancellationToken cancellationToken) =>
        BreadthFirst(graph, BreadthFirst(graph, null, cancellationToken), cancellationToken);

    /// <summary>Starts each component at its last vertex in the earlier order.</summary>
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
                seen[order[count++] = start] = true;
            }

            for (; next < count; next++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                foreach (int neighbour in graph.Neighbours(order[next]))
                {
                    if (!seen[neighbour])
                    {
                        seen[order[count++] = neighbour] = true;
                    }
                }
            }
        }

        return order;
    }
}
