using TreeDp.Decomposition;
using TreeDp.Decomposition.Improvement;
using TreeDp.Graphs;

namespace TreeDp.Planning.Slicing;

/// <summary>
/// Sets of vertices that halve a graph. A mesh has large tables everywhere, so no vertex lies in many of them; but it
/// gets narrower with each vertex that is taken out along one such line.
/// </summary>
internal static class CentralSeparators
{
    /// <summary>Those of a sweep and of the tree, each listed from one end and from the other.</summary>
    public static IEnumerable<int[]> Of(Adjacency graph, EliminationTree tree, CancellationToken cancellationToken)
    {
        var sweep = EliminationTree.FromOrder(
            graph,
            BreadthFirstSweep.Order(graph, cancellationToken),
            cancellationToken);
        var paths = new ShortestPaths(graph, lengths: null);
        foreach (var source in (EliminationTree[])[sweep, tree])
        {
            int[] separator = source.Width <= 2 * tree.Width && source.CanListScopes ? Halving(source) : [];
            if (separator.Length > 0)
            {
                int[] line = ByDistance(separator, ByDistance(separator, separator[0])[^1]);
                yield return line;
                yield return [.. line.Reverse()];
            }
        }

        int[] ByDistance(int[] vertices, int from) =>
            [.. paths.From([(from, 0)]).Select(reached => reached.Vertex).Intersect(vertices)];
    }

    /// <summary>The scope that leaves the most vertices on its smaller side.</summary>
    private static int[] Halving(EliminationTree tree)
    {
        var below = new int[tree.Order.Length];
        for (int node = 0; node < below.Length; node++)
        {
            below[node]++;
            if (tree.Parent(node) is >= 0 and int parent)
            {
                below[parent] += below[node];
            }
        }

        int best = Enumerable
            .Range(0, below.Length)
            .MaxBy(node => Math.Min(below[node], below.Length - below[node] - tree.ScopeSize(node)));
        return tree.Bag(best)[1..];
    }
}
