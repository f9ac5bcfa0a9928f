using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>The first heuristic: always eliminate a vertex with the fewest neighbours.</summary>
internal static class MinDegree
{
    private const int HopelessDegree = 32;
    private const long StepsWhenHopeless = 300_000_000;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Order(Adjacency graph, CancellationToken cancellationToken)
    {
        int n = graph.VertexCount;
        var remaining = new EliminationGraph(graph);
        var queue = new BucketQueue(n);
        for (int v = 0; v < n; v++)
        {
            queue.Set(v, graph.Degree(v));
        }

        var order = new int[n];
        for (int i = 0; i < n; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int v = order[i] = queue.Pop();
            int degree = remaining.Degree(v);
            if (degree < n - 1 - i && (degree < HopelessDegree || remaining.Steps + (16L * degree * degree) < StepsWhenHopeless))
            {
                foreach (int u in remaining.Eliminate(v))
                {
                    queue.Set(u, remaining.Degree(u));
                }
            }
            else
            {
                // What remains is a clique, or too dense to go on.
                while (++i < n)
                {
                    order[i] = queue.Pop();
                }
            }
        }

        return order;
    }
}
