using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>
/// A graph from which vertices of least degree are eliminated: each one leaves, and its neighbours become a clique.
/// The clique's edges are not written down. An eliminated vertex stands for them in each neighbour's list until that is
/// refreshed, so a hub costs next to nothing while its neighbours leave.
/// </summary>
internal sealed unsafe class EliminationGraph
{
    private const int Eliminated = -1;
    private const int ShortList = 16;

    // The bits of a flag.
    private const int Gone = 1;
    private const int Seen = 2;

    private readonly Row[] rows;

    // Apart from the rows, so that they stay in the cache.
    private readonly byte[] flags;

    // A refresh collects the neighbours at the front, and the eliminated vertices to pass through at the back.
    private readonly int[] found;

    // The lists of all rows, and how much of it they have taken.
    private int[] pool;
    private int used;

    [MethodImpl(Jit.Hot)]
    public EliminationGraph(Adjacency graph, CancellationToken cancellationToken)
    {
        rows = new Row[graph.VertexCount];
        flags = new byte[graph.VertexCount];
        found = new int[graph.VertexCount + 1];
        pool = new int[(2 * graph.EdgeCount) + (2 * graph.VertexCount)];
        for (int v = 0; v < rows.Length; v++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            rows[v] = new()
            {
                Start = used,
                Length = graph.Degree(v),
                LeastDegree = graph.Degree(v),
            };
            foreach (int u in graph.Neighbours(v))
            {
                pool[used++] = u;
            }
        }
    }

    /// <summary>A lower bound on the degree; negative for an eliminated vertex.</summary>
    [MethodImpl(Jit.Inline)]
    public int LeastDegree(int vertex) => rows[vertex].LeastDegree;

    /// <summary>Whether the list of neighbours is up to date, and so <see cref="LeastDegree"/> is exact.</summary>
    [MethodImpl(Jit.Inline)]
    public bool IsFresh(int vertex) => rows[vertex].LeastDegree == rows[vertex].Length;

    /// <summary>Lists the vertices that this one reaches through eliminated ones.</summary>
    [MethodImpl(Jit.Hot)]
    public void Refresh(int vertex)
    {
        Debug.Assert(flags[vertex] == 0, "It is not eliminated, and the last refresh has cleared its marks.");
        fixed (Row* all = &rows[0])
        fixed (byte* flag = &flags[0])
        fixed (int* front = &found[0])
        fixed (int* lists = &pool[0])
        {
            Row* row = all + vertex;
            flag[vertex] = Seen;
            int* end = front;
            int* back = front + rows.Length;
            int* pending = back;
            for (Row* next = row; next != null; next = back == pending ? null : all + *back--)
            {
                Debug.Assert(next->Start + next->Length <= used);

                // A hub passes through many lists: the row of a later one, and a sooner list, are fetched ahead.
                if (Sse.IsSupported && back - pending > 4)
                {
                    Sse.Prefetch0(all + back[back - pending > 12 ? -12 : -4]);
                    Sse.Prefetch0(lists + all[back[-4]].Start);
                }

                for (int* entry = lists + next->Start, last = entry + next->Length; entry < last; entry++)
                {
                    // Without branches, which would be mispredicted.
                    Debug.Assert(end <= pending, "Each other vertex is listed once, so the two ends never cross.");
                    int other = *entry;
                    *pending = other;
                    *end = other;
                    int before = flag[other];
                    flag[other] = (byte)(before | Seen);
                    end += before == 0 ? 1 : 0;
                    pending -= before == Gone ? 1 : 0;
                }
            }

            int count = (int)(end - front);
            row->Start = count <= row->Length ? row->Start : Allocate(count);
            row->Length = row->LeastDegree = count;
            var list = pool.AsSpan(row->Start, count);
            for (int i = 0; i < list.Length; i++)
            {
                int neighbour = front[i];
                list[i] = neighbour;
                flag[neighbour] = 0;
            }

            flag[vertex] = 0;
            while (++pending <= front + rows.Length)
            {
                flag[*pending] = Gone;
            }
        }
    }

    /// <summary>Eliminates a fresh vertex whose degree is at most that of each fresh neighbour.</summary>
    /// <param name="vertex">The vertex.</param>
    /// <param name="scopes">Receives its neighbours.</param>
    /// <param name="level">No less than its degree.</param>
    /// <param name="stale">
    /// Receives those that have just come to be both stale and perhaps of a degree within the level.
    /// </param>
    [MethodImpl(Jit.Inline)]
    public void Eliminate(int vertex, ref IntList scopes, int level, ref IntList stale)
    {
        Debug.Assert(IsFresh(vertex));
        ref var row = ref rows[vertex];
        row.LeastDegree = Eliminated;
        flags[vertex] = Gone;
        foreach (int u in new ReadOnlySpan<int>(pool, row.Start, row.Length))
        {
            scopes.Add(u);
            ref var other = ref rows[u];
            int before = other.LeastDegree;
            other.LeastDegree -= before >= row.Length ? 1 : 0;
            stale.Add(u);
            stale.Count -= ((before == level + 1) | ((before <= level) & (before == other.Length))) ? 0 : 1;
        }
    }

    /// <summary>
    /// Loads the lists of a few vertices into the cache, one stage for all at a time, so that the waits overlap.
    /// </summary>
    [MethodImpl(Jit.HotIfLarge)]
    public void Prefetch(ReadOnlySpan<int> vertices, bool throughEliminated)
    {
        if (!Sse.IsSupported)
        {
            return;
        }

        fixed (Row* all = rows)
        fixed (int* lists = pool)
        {
            foreach (int v in vertices)
            {
                Debug.Assert((uint)v < rows.Length);
                Sse.Prefetch0(all + v);
            }

            foreach (int v in vertices)
            {
                Sse.Prefetch0(lists + all[v].Start);
                Sse.Prefetch0(lists + all[v].Start + all[v].Length - 1);
            }

            foreach (int v in vertices)
            {
                foreach (int u in new ReadOnlySpan<int>(lists + all[v].Start, Math.Min(all[v].Length, ShortList)))
                {
                    Sse.Prefetch0(all + u);
                }
            }

            foreach (int v in throughEliminated ? vertices : default)
            {
                foreach (int u in new ReadOnlySpan<int>(lists + all[v].Start, Math.Min(all[v].Length, ShortList)))
                {
                    int* list = lists + (all[u].Start & (all[u].LeastDegree >> 31));
                    Sse.Prefetch0(list);
                    Sse.Prefetch0(list + 4);
                }
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private int Allocate(int count)
    {
        if (used + count > pool.Length)
        {
            Array.Resize(ref pool, used + count + (used / 2));
        }

        used += count;
        return used - count;
    }

    /// <summary>A vertex's list in the pool.</summary>
    private struct Row
    {
        public int Start;
        public int Length;
        public int LeastDegree;
    }
}
