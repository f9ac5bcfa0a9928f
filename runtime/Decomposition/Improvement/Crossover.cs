using System.Runtime.CompilerServices;

namespace TreeDp.Decomposition.Improvement;

/// <summary>
/// The best of two trees. Subtrees that hold the same vertices in both cut them into the same pieces,
/// and the order within one piece does not change the cost of another.
/// </summary>
internal static class Crossover
{
    /// <summary>The order with the cheaper of each pair of pieces; null if that is the first tree's.</summary>
    [MethodImpl(Jit.Hot)]
    public static int[]? Order(ScoredTree first, ScoredTree second, CancellationToken cancellationToken)
    {
        var a = first.Tree;
        var b = second.Tree;
        int n = a.Order.Length;

        // Subtrees are ranges of positions: two are the same if they are as long, and one holds the other's vertices.
        int[] sizesInA = SubtreeSizes(a);
        int[] sizesInB = SubtreeSizes(b);
        var lowest = new int[n];
        var highest = new int[n];
        for (int node = 0; node < n; node++)
        {
            lowest[node] = highest[node] = b.Position[a.Order[node]];
        }

        for (int node = 0; node < n; node++)
        {
            if (a.Parent(node) is >= 0 and int parent)
            {
                lowest[parent] = Math.Min(lowest[parent], lowest[node]);
                highest[parent] = Math.Max(highest[parent], highest[node]);
            }
        }

        // A piece is named after its top node in the first tree.
        var pieces = new int[n];
        var cursors = new int[n];
        var savings = new double[n];
        for (int node = n - 1; node >= 0; node--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int size = sizesInA[node];
            bool inBoth = highest[node] - lowest[node] + 1 == size && sizesInB[highest[node]] == size;
            int piece = inBoth ? node : pieces[a.Parent(node)];
            pieces[node] = piece;
            savings[piece] += first.NodeCosts[node] - second.NodeCosts[b.Position[a.Order[node]]];
            cursors[piece]++;
        }

        bool changes = false;
        for (int piece = 0, start = 0; piece < n; piece++)
        {
            int size = cursors[piece];
            cursors[piece] = start;
            start += size;
            changes |= savings[piece] > 0;
        }

        if (!changes)
        {
            return null;
        }

        var order = new int[n];
        for (int i = 0; i < n; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (pieces[i] is int kept && savings[kept] <= 0)
            {
                order[cursors[kept]++] = a.Order[i];
            }

            if (pieces[a.Position[b.Order[i]]] is int taken && savings[taken] > 0)
            {
                order[cursors[taken]++] = b.Order[i];
            }
        }

        return order;
    }

    [MethodImpl(Jit.Hot)]
    private static int[] SubtreeSizes(EliminationTree tree)
    {
        var sizes = new int[tree.Order.Length];
        for (int node = 0; node < sizes.Length; node++)
        {
            sizes[node]++;
            if (tree.Parent(node) >= 0)
            {
                sizes[tree.Parent(node)] += sizes[node];
            }
        }

        return sizes;
    }
}
