using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>Tells when a search for a narrower tree is in vain.</summary>
internal static class LowerBound
{
    /// <summary>The degeneracy, given a number that is no less: the largest least degree of a subgraph.</summary>
    public static int Of(Adjacency graph, int most, CancellationToken cancellationToken)
    {
        int least = 0;
        while (least < most)
        {
            int middle = (least + most + 1) / 2;
            (least, most) = Reaches(graph, middle, cancellationToken) ? (middle, most) : (least, middle - 1);
        }

        return least;
    }

    /// <summary>Whether some subgraph has no vertex of a lower degree. Then no decomposition is narrower.</summary>
    [MethodImpl(Jit.Hot)]
    public static bool Reaches(Adjacency graph, int width, CancellationToken cancellationToken)
    {
        var degrees = new int[graph.VertexCount];
        var peeled = new int[graph.VertexCount];
        int count = 0;
        for (int v = 0; v < degrees.Length; v++)
        {
            if ((degrees[v] = graph.Degree(v)) < width)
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
