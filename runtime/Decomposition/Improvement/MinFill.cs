using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeDp.Decomposition.Improvement;

/// <summary>
/// The greedy rule that eliminates a vertex which adds the fewest edges, less a reward for each that it takes away.
/// </summary>
internal sealed class MinFill
{
    // A key is a score followed by the vertex, so the least key names its vertex.
    private const int VertexBits = 12;
    private const int EdgeScore = 16;

    private readonly Region region;
    private readonly BitMatrix edges;
    private readonly int reward;
    private readonly int[] missingEdges;
    private readonly int[] degrees;
    private readonly int[] noise;
    private readonly int[] keys;
    private readonly int[] neighbours;
    private readonly ulong[] changed;

    /// <param name="region">The graph. Its edges are used up.</param>
    /// <param name="reward">For each edge that leaves, in sixteenths of an added edge.</param>
    /// <param name="mostNoise">The most that chance adds to a score, in the same unit.</param>
    /// <param name="random">The source of the noise.</param>
    [MethodImpl(Jit.Hot)]
    public MinFill(Region region, int reward, int mostNoise, ref SplitMix random)
    {
        Debug.Assert(region.Size <= 1 << VertexBits, "A key has room for its vertex.");
        this.region = region;
        edges = region.Edges;
        this.reward = reward;
        int n = region.VertexCount;
        missingEdges = new int[n];
        degrees = new int[n];
        noise = new int[n];
        neighbours = new int[n];
        changed = new ulong[edges.Words];
        keys = new int[region.Size + Vector<int>.Count];
        for (int v = 0; v < keys.Length; v++)
        {
            keys[v] = int.MaxValue;
        }

        for (int v = 0; v < n; v++)
        {
            var row = edges[v];
            var list = edges.List(v, neighbours);
            foreach (int u in list)
            {
                if (u > v)
                {
                    break;
                }

                var other = edges[u];
                int triangles = 0;
                for (int w = 0; w < row.Length; w++)
                {
                    triangles += BitOperations.PopCount(row[w] & other[w]);
                }

                missingEdges[u] -= triangles;
                missingEdges[v] -= triangles;
            }

            degrees[v] = list.Length;
            noise[v] = random.Below(mostNoise + 1);
            changed[v >> 6] |= 1UL << v;
            Steps += 20 + (list.Length * (4 + row.Length) / 2);
        }

        for (int v = 0; v < n; v++)
        {
            missingEdges[v] = (missingEdges[v] + (degrees[v] * (degrees[v] - 1))) / 2;
        }
    }

    public long Steps { get; private set; }

    /// <summary>
    /// The region's vertices in a new order; null if that is far wider than the present one, or takes too long.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public int[]? Order(long mostSteps, CancellationToken cancellationToken)
    {
        var order = new int[region.Size];
        for (int i = 0; i < order.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int v = TakeBest();
            order[i] = v;
            if (degrees[v] > region.Width + 1 || Steps > mostSteps)
            {
                return null;
            }

            var list = edges.List(v, neighbours);
            for (int j = 0; j < list.Length && missingEdges[v] > 0; j++)
            {
                foreach (int u in list[..j])
                {
                    if (!edges.Contains(list[j], u))
                    {
                        AddEdge(list[j], u);
                    }
                }

                Steps += j;
            }

            // The neighbours are now a clique, so each one loses the pairs of v and its neighbours outside it.
            foreach (int u in list)
            {
                missingEdges[u] -= degrees[u]-- - list.Length;
                edges.Remove(u, v);
                changed[u >> 6] |= 1UL << u;
            }

            changed[v >> 6] &= ~(1UL << v);
            Steps += 60 + (order.Length / 12) + (8 * list.Length);
        }

        return order;
    }

    [MethodImpl(Jit.Hot)]
    private void AddEdge(int a, int b)
    {
        var rowA = edges[a];
        var rowB = edges[b];
        int common = 0;
        for (int w = 0; w < rowA.Length; w++)
        {
            ulong both = rowA[w] & rowB[w];
            changed[w] |= both;
            for (; both != 0; both &= both - 1, common++)
            {
                missingEdges[(w * 64) + BitOperations.TrailingZeroCount(both)]--;
            }
        }

        missingEdges[a] += degrees[a]++ - common;
        missingEdges[b] += degrees[b]++ - common;
        edges.Add(a, b);
        edges.Add(b, a);
        Steps += 25 + (2 * rowA.Length) + common;
    }

    [MethodImpl(Jit.Hot)]
    private int TakeBest()
    {
        const int Largest = (1 << (30 - VertexBits)) - 1;
        for (int w = 0; w < changed.Length; changed[w++] = 0)
        {
            for (ulong word = changed[w]; word != 0; word &= word - 1)
            {
                int v = (w * 64) + BitOperations.TrailingZeroCount(word);
                if (v < region.Size)
                {
                    int cost = (missingEdges[v] * EdgeScore) - (degrees[v] * reward) + noise[v];
                    int score = missingEdges[v] == 0 ? -Largest : Math.Min(cost, Largest);
                    keys[v] = (score << VertexBits) | v;
                }
            }
        }

        var least = new Vector<int>(int.MaxValue);
        for (int v = 0; v < region.Size; v += Vector<int>.Count)
        {
            Debug.Assert(v + Vector<int>.Count <= keys.Length);
            least = Vector.Min(least, Vector.LoadUnsafe(ref keys[v]));
        }

        int key = int.MaxValue;
        for (int lane = 0; lane < Vector<int>.Count; lane++)
        {
            key = Math.Min(key, least[lane]);
        }

        int best = key & ((1 << VertexBits) - 1);
        keys[best] = int.MaxValue;
        return best;
    }
}
