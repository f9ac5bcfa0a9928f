using System.Runtime.CompilerServices;

namespace TreeDp.Decomposition.Improvement;

/// <summary>A tree cut into connected parts of bounded size, where its scopes are small.</summary>
internal sealed class RegionPartition
{
    private readonly int[] nodes;
    private readonly int[] ends;
    private readonly double[] costs;

    /// <param name="scored">The tree.</param>
    /// <param name="mostNodes">The size of the largest region.</param>
    /// <param name="leastScope">A node with a smaller scope is always cut from its parent.</param>
    /// <param name="random">Varies the cuts.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    [MethodImpl(Jit.Hot)]
    public RegionPartition(
        ScoredTree scored,
        int mostNodes,
        int leastScope,
        ref SplitMix random,
        CancellationToken cancellationToken)
    {
        const int Noise = 3;
        var tree = scored.Tree;
        int n = tree.Order.Length;
        nodes = new int[n];
        ends = new int[n + 1];
        costs = new double[n];

        // As in Kruskal's algorithm, nodes merge with their parents, largest scope first.
        // A region is named after its top.
        var tops = new int[n];
        var sizes = new int[n];
        var next = new int[n];
        var firstOfRank = new int[tree.Width + Noise];
        for (int node = 0; node < n; node++)
        {
            tops[node] = node;
            sizes[node] = 1;
            if (tree.Parent(node) >= 0 && tree.ScopeSize(node) >= leastScope)
            {
                ref int first = ref firstOfRank[tree.ScopeSize(node) + random.Below(Noise)];
                next[node] = first;
                first = node + 1;
            }
        }

        for (int rank = firstOfRank.Length - 1; rank >= 0; rank--)
        {
            for (int node = firstOfRank[rank] - 1; node >= 0; node = next[node] - 1)
            {
                cancellationToken.ThrowIfCancellationRequested();
                int top = tree.Parent(node);
                while (tops[top] != top)
                {
                    tops[top] = tops[tops[top]];
                    top = tops[top];
                }

                if (sizes[top] + sizes[node] <= mostNodes)
                {
                    tops[node] = top;
                    sizes[top] += sizes[node];
                    sizes[node] = 0;
                }
            }
        }

        for (int node = 0, end = 0; node < n; node++)
        {
            end += sizes[node];
            ends[node] = end;
        }

        // Filled from the back, which turns each end into the end of the region before.
        ends[n] = n;
        for (int node = n - 1; node >= 0; node--)
        {
            int top = tops[tops[node]];
            tops[node] = top;
            nodes[--ends[top]] = node;
            costs[top] += scored.NodeCosts[node];
        }
    }

    /// <summary>The nodes of the region with this top, ascending; none if it is not a top.</summary>
    public ReadOnlySpan<int> Nodes(int top) => nodes.AsSpan(ends[top], ends[top + 1] - ends[top]);

    public double Cost(int top) => costs[top];
}
