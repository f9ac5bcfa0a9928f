using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>The largest least degree of a subgraph: a quick lower bound on the treewidth.</summary>
internal static class Degeneracy
{
    /// <summary>The degeneracy, given a number that is no less.</summary>
    public static int Of(Adjacency graph, int most, CancellationToken cancellationToken)
    {
        int least = 0;
        while (least < most)
        {
            int middle = (least + most + 1) / 2;
            if (IsAtLeast(graph, middle, cancellationToken))
            {
                least = middle;
            }
            else
            {
                most = middle - 1;
            }
        }

        return least;
    }

    /// <summary>Whether some subgraph has no vertex of a lower degree. Then no decomposition is narrower.</summary>
    [MethodImpl(Jit.Hot)]
    public static bool IsAtLeast(Adjacency graph, int width, CancellationToken cancellationToken)
    {
        var degrees = new int[graph.VertexCount];
        var peeled = new int[graph.VertexCount];
        int count = 0;
        for (int v = 0; v < degrees.Length; v++)
        {
            degrees[v] = graph.Degree(v);
            if (degrees[v] < width)
            {
                peeled[count++] = v;
            }
        }

        for (int next = 0; next < count && count < peeled.Length; next++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (int neighbour in graph.Neighbours(peeled[next]))
            {
                if (degrees[neighbour]-- == width)
                {
                    peeled[count++] = neighbour;
                }
            }
        }

        return count < peeled.Length;
    }
}
