using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>
/// The first heuristic. Each pass eliminates an independent set of vertices with the fewest neighbours, and only then
/// counts again. Degrees are tracked up to a level, which rises when no vertex is left within it.
/// </summary>
internal sealed class MinDegree
{
    private const int Batch = 32;
    private const int VerticesThatFitTheCache = 20_000;
    private const int WideDegree = 32;

    private readonly EliminationGraph remaining;
    private readonly CancellationToken cancellationToken;
    private readonly int[] order;
    private readonly int[] scopeStarts;
    private IntList scopes;
    private IntList stale;

    // By degree. An entry is void if its vertex has changed since.
    private IntList[] buckets = new IntList[WideDegree];
    private int lowest;
    private int level = -1;
    private int eliminated;
    private long stepsUntilHopeless;

    private MinDegree(Adjacency graph, CancellationToken cancellationToken)
    {
        int n = graph.VertexCount;
        remaining = new(graph, cancellationToken);
        this.cancellationToken = cancellationToken;
        order = new int[n];
        scopeStarts = new int[n + 1];
        scopes = new(graph.EdgeCount + (2 * n));
        stale = new(n + 1);
        stepsUntilHopeless = 20_000_000 + (16L * graph.EdgeCount);
    }

    public static EliminationTree Tree(Adjacency graph, CancellationToken cancellationToken)
    {
        var run = new MinDegree(graph, cancellationToken);
        return run.TryEliminateAll()
            ? EliminationTree.FromScopes(graph, run.order, run.scopeStarts, run.scopes.Items, cancellationToken)
            : EliminationTree.FromOrder(graph, run.CompleteByPresentDegrees(), cancellationToken);
    }

    [MethodImpl(Jit.Hot)]
    private bool TryEliminateAll()
    {
        while (eliminated < order.Length)
        {
            if (lowest > level)
            {
                RaiseLevel(level + 1 + (level / 3));
            }
            else if (buckets[lowest].Count == 0)
            {
                lowest++;
                continue;
            }
            else if (!TryEliminateLowest())
            {
                return false;
            }

            RefreshStale();
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private void RaiseLevel(int newLevel)
    {
        for (int v = 0; v < order.Length; v++)
        {
            stale.Add(v);
            stale.Count -= (uint)remaining.LeastDegree(v) <= (uint)newLevel ? 0 : 1;
        }

        level = newLevel;
        buckets = level < buckets.Length ? buckets : new IntList[2 * level];
    }

    [MethodImpl(Jit.Hot)]
    private bool TryEliminateLowest()
    {
        var vertices = buckets[lowest].Items;
        for (int i = 0; i < vertices.Length && stepsUntilHopeless > 0; i++)
        {
            StartBatch(vertices, i, throughEliminated: false);
            int v = vertices[i];
            if (remaining.LeastDegree(v) == lowest && remaining.IsFresh(v))
            {
                remaining.Eliminate(v, ref scopes, level, ref stale);
                order[eliminated++] = v;
                scopeStarts[eliminated] = scopes.Count;

                // Each neighbour will read this vertex's list.
                stepsUntilHopeless -= lowest < WideDegree ? 0 : (long)lowest * lowest;
            }
        }

        buckets[lowest].Count = 0;
        return stepsUntilHopeless > 0;
    }

    [MethodImpl(Jit.Hot)]
    private void RefreshStale()
    {
        var vertices = stale.Items;
        for (int i = 0; i < vertices.Length; i++)
        {
            StartBatch(vertices, i, throughEliminated: true);
            int v = vertices[i];
            if (!remaining.IsFresh(v))
            {
                remaining.Refresh(v);
            }

            int degree = remaining.LeastDegree(v);
            if (degree <= level)
            {
                buckets[degree].Add(v);
                lowest = Math.Min(lowest, degree);
            }
        }

        stale.Count = 0;
    }

    [MethodImpl(Jit.Inline)]
    private void StartBatch(ReadOnlySpan<int> vertices, int index, bool throughEliminated)
    {
        if (index % Batch == 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (order.Length > VerticesThatFitTheCache)
            {
                var batch = vertices.Slice(index, Math.Min(Batch, vertices.Length - index));
                remaining.Prefetch(batch, throughEliminated);
            }
        }
    }

    /// <summary>The order, with the rest by their present degrees, since it is too dense to go on with.</summary>
    private int[] CompleteByPresentDegrees()
    {
        buckets = new IntList[1024];
        for (int v = 0; v < order.Length; v++)
        {
            if (remaining.LeastDegree(v) >= 0)
            {
                buckets[Math.Min(remaining.LeastDegree(v), buckets.Length - 1)].Add(v);
            }
        }

        foreach (var bucket in buckets)
        {
            bucket.Items.CopyTo(order.AsSpan(eliminated));
            eliminated += bucket.Count;
        }

        return order;
    }
}
