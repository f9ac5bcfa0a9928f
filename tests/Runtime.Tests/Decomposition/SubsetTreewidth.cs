using System.Numerics;
using TreeDp.Graphs;

namespace TreeDp.Tests.Decomposition;

/// <summary>The treewidth by dynamic programming over the sets of vertices that are eliminated first.</summary>
internal static class SubsetTreewidth
{
    public static int Of(Adjacency graph)
    {
        int n = graph.VertexCount;
        int[] neighbours = [.. Enumerable.Range(0, n).Select(v => graph.Neighbours(v).ToArray().Sum(u => 1 << u))];
        var widths = new int[1 << n];
        for (int set = 1; set < widths.Length; set++)
        {
            widths[set] = n;
            for (int rest = set; rest != 0; rest &= rest - 1)
            {
                int last = BitOperations.TrailingZeroCount(rest);
                int before = widths[set & ~(1 << last)];
                if (before < widths[set])
                {
                    widths[set] = Math.Min(widths[set], Math.Max(before, DegreeWhenLast(neighbours, set, last)));
                }
            }
        }

        return widths[^1];
    }

    /// <summary>The number of vertices outside a set that one of its members reaches through it.</summary>
    private static int DegreeWhenLast(int[] neighbours, int set, int vertex)
    {
        int reached = 1 << vertex;
        for (int visited = 0; (reached & set & ~visited) is not 0 and int open; visited |= open & -open)
        {
            reached |= neighbours[BitOperations.TrailingZeroCount(open)];
        }

        return int.PopCount(reached & ~set);
    }
}
