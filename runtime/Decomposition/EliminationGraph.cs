using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>A graph from which vertices are eliminated: each one leaves, and its neighbours become a clique.</summary>
internal sealed class EliminationGraph
{
    private const int LongList = 128;

    private readonly Row[] rows;
    private readonly bool[] gone;
    private int[] pool;
    private int used;

    // Searching the lists of two hubs again for each common neighbour would take quadratic time.
    private HashSet<long>? edgesBetweenHubs;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EliminationGraph(Adjacency graph)
    {
        rows = new Row[graph.VertexCount];
        gone = new bool[graph.VertexCount];
        pool = GC.AllocateUninitializedArray<int>((3 * graph.EdgeCount) + (3 * graph.VertexCount));
        for (int v = 0; v < rows.Length; v++)
        {
            var neighbours = graph.Neighbours(v);
            neighbours.CopyTo(pool.AsSpan(used));
            rows[v] = new() { Start = used, Length = neighbours.Length, Capacity = neighbours.Length + 2, Degree = neighbours.Length };
            used += neighbours.Length + 2;
        }
    }

    /// <summary>The work so far, in nanoseconds of a typical machine.</summary>
    public long Steps { get; private set; }

    public int Degree(int vertex) => rows[vertex].Degree;

    public bool Contains(int vertex) => !gone[vertex];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Neighbours(int vertex)
    {
        ref var row = ref rows[vertex];
        if (row.Length != row.Degree)
        {
            DropEliminated(ref row);
        }

        return pool.AsSpan(row.Start, row.Length);
    }

    /// <summary>Eliminates a vertex, and returns the neighbours it had.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Eliminate(int vertex)
    {
        var neighbours = Neighbours(vertex);
        gone[vertex] = true;
        Steps += 20 + (4L * neighbours.Length * neighbours.Length);
        foreach (int u in neighbours)
        {
            rows[u].Degree--;
        }

        for (int i = 1; i < neighbours.Length; i++)
        {
            int u = neighbours[i];
            foreach (int w in neighbours[..i])
            {
                if (IsNewEdge(u, w))
                {
                    Append(ref rows[u], w);
                    Append(ref rows[w], u);
                }
            }
        }

        return neighbours;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNewEdge(int u, int w)
    {
        var (from, to) = rows[u].Length <= rows[w].Length ? (u, w) : (w, u);
        var list = pool.AsSpan(rows[from].Start, rows[from].Length);
        return (list.Length < LongList || IsFirstQuestion(u, w, list.Length)) && !list.Contains(to);
    }

    private bool IsFirstQuestion(int u, int w, int listLength)
    {
        // The odd factor keeps keys distinct, and mixes the halves that a long's hash code would cancel.
        bool isFirst = (edgesBetweenHubs ??= []).Add((((long)Math.Min(u, w) << 32) + Math.Max(u, w)) * 0x2545F4914F6CDD1D);
        Steps += isFirst ? 100 + (listLength / 8) : 30;
        return isFirst;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(ref Row row, int neighbour)
    {
        if (row.Length == row.Capacity)
        {
            MakeRoom(ref row);
        }

        pool[row.Start + row.Length++] = neighbour;
        row.Degree++;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeRoom(ref Row row)
    {
        DropEliminated(ref row);
        if (row.Length < row.Capacity - (row.Capacity / 4))
        {
            return;
        }

        row.Capacity *= 2;
        if (used + row.Capacity > pool.Length)
        {
            Array.Resize(ref pool, used + row.Capacity + (used / 2));
        }

        pool.AsSpan(row.Start, row.Length).CopyTo(pool.AsSpan(used));
        row.Start = used;
        used += row.Capacity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropEliminated(ref Row row)
    {
        var list = pool.AsSpan(row.Start, row.Length);
        int kept = 0;
        foreach (int u in list)
        {
            list[kept] = u;
            kept += gone[u] ? 0 : 1;
        }

        row.Length = kept;
    }

    /// <summary>A list of neighbours in the pool. Eliminated ones stay in it until their room is needed.</summary>
    private struct Row
    {
        public int Start;
        public int Length;
        public int Capacity;
        public int Degree;
    }
}
