using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition.Improvement;

/// <summary>An elimination tree with the predicted cost of each node.</summary>
internal sealed class ScoredTree
{
    [MethodImpl(Jit.Hot)]
    public ScoredTree(Adjacency graph, int[] order, CostTable costs, CancellationToken cancellationToken)
    {
        var tree = EliminationTree.FromOrder(graph, order, cancellationToken).WithScopes(cancellationToken);
        Tree = tree;
        int n = order.Length;
        NodeCosts = new double[n];
        FirstChild = new int[n];
        NextSibling = new int[n];
        Steps = 1000 + (50L * n) + (20L * graph.EdgeCount) + (7 * tree.TotalScopeSize);
        var lastSeenAt = new int[n];
        for (int node = 0; node < n; node++)
        {
            FirstChild[node] = -1;
        }

        for (int node = 0; node < n; node++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double cost = costs.Bag(tree.ScopeSize(node) + 1);
            int first = FirstChild[node];
            if (first >= 0 && NextSibling[first] >= 0 && tree.CanListScopes)
            {
                // The widest child comes first, and the others are joined to it.
                for (int child = first, joined = 0; child >= 0; child = NextSibling[child])
                {
                    int shared = 0;
                    foreach (int later in tree.Scope(child))
                    {
                        shared += lastSeenAt[later] == node ? 1 : 0;
                        lastSeenAt[later] = node;
                    }

                    joined += tree.ScopeSize(child) - shared;
                    cost += child == first ? 0 : costs.Join(joined, shared);
                }
            }

            NodeCosts[node] = cost;
            Cost += cost;
            if (tree.Parent(node) is >= 0 and int parent)
            {
                int widest = FirstChild[parent];
                bool isWidest = widest < 0 || tree.ScopeSize(node) > tree.ScopeSize(widest);
                ref int place = ref isWidest ? ref FirstChild[parent] : ref NextSibling[widest];
                NextSibling[node] = place;
                place = node;
            }
        }
    }

    public EliminationTree Tree { get; }

    /// <summary>The cost of each node's bag and of the joins of its children.</summary>
    public double[] NodeCosts { get; }

    public double Cost { get; }

    /// <summary>The child with the largest scope, or -1.</summary>
    public int[] FirstChild { get; }

    /// <summary>The next child of the same parent, or -1.</summary>
    public int[] NextSibling { get; }

    /// <summary>What it took to build this.</summary>
    public long Steps { get; }
}
