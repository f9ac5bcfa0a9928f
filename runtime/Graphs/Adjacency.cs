using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace TreeDp.Graphs;

/// <summary>A graph on the numbers 0 to n-1, with sorted neighbours. Loops are kept apart from them.</summary>
internal sealed class Adjacency
{
    private readonly int[] starts;
    private readonly int[] neighbours;
    private readonly bool[] loops;

    private Adjacency(int[] starts, int[] neighbours, bool[] loops)
    {
        this.starts = starts;
        this.neighbours = neighbours;
        this.loops = loops;
        LoopCount = loops.AsSpan().Count(true);
    }

    public int VertexCount => loops.Length;

    /// <summary>The number of edges that are not loops.</summary>
    public int EdgeCount => starts[^1] / 2;

    public int LoopCount { get; }

    /// <summary>Builds the graph from edges in any order and direction; a repeated edge is the same edge.</summary>
    public static Adjacency FromEdges(int vertexCount, ReadOnlySpan<(int, int)> edges)
    {
        var loops = new bool[vertexCount];
        var starts = new int[vertexCount + 1];
        foreach (var (u, v) in edges)
        {
            starts[u]++;
            starts[v]++;
        }

        for (int v = 0; v < vertexCount; v++)
        {
            starts[v + 1] += starts[v];
        }

        var neighbours = new int[starts[^1]];
        foreach (var (u, v) in edges)
        {
            neighbours[--starts[u]] = v;
            neighbours[--starts[v]] = u;
        }

        int kept = 0;
        for (int v = 0; v < vertexCount; v++)
        {
            var listed = neighbours.AsSpan(starts[v]..starts[v + 1]);
            listed.Sort();
            starts[v] = kept;
            foreach (int u in listed)
            {
                if (u == v)
                {
                    loops[v] = true;
                }
                else if (kept == starts[v] || neighbours[kept - 1] != u)
                {
                    neighbours[kept++] = u;
                }
            }
        }

        starts[^1] = kept;
        return new(starts, neighbours, loops);
    }

    public ReadOnlySpan<int> Neighbours(int vertex) => neighbours.AsSpan(starts[vertex], Degree(vertex));

    public int Degree(int vertex) => starts[vertex + 1] - starts[vertex];

    public bool HasLoop(int vertex) => loops[vertex];

    /// <summary>
    /// Arcs number both directions of all edges; those of a vertex are consecutive, as its neighbours.
    /// </summary>
    public int FirstArc(int vertex) => starts[vertex];

    /// <summary>The arc between two different vertices, or -1.</summary>
    [MethodImpl(Jit.Hot)]
    public int Arc(int from, int to)
    {
        // Without branches on the neighbours, which would be mispredicted.
        int arc = starts[from],
            count = starts[from + 1] - arc;
        for (; count > 1; count -= count >> 1)
        {
            arc += (count >> 1) & ~((to - neighbours[arc + (count >> 1)]) >> 31);
        }

        return count == 0 ? -1 : arc | (neighbours[arc] == to ? 0 : -1);
    }

    /// <summary>
    /// Loads the neighbours of a few vertices into the cache, one stage for all at a time, so that the waits overlap.
    /// </summary>
    [MethodImpl(Jit.HotIfLarge)]
    public unsafe void Prefetch(ReadOnlySpan<int> vertices)
    {
        Debug.Assert(vertices.IsEmpty || !vertices.ContainsAnyExceptInRange(0, VertexCount - 1), "All are vertices.");
        fixed (int* first = starts,
                all = neighbours)
        {
            for (int i = 0; Sse.IsSupported && i < vertices.Length; i++)
            {
                Sse.Prefetch0(first + vertices[i]);
            }

            for (int i = 0; Sse.IsSupported && i < vertices.Length; i++)
            {
                Sse.Prefetch0(all + first[vertices[i]]);
                Sse.Prefetch0(all + first[vertices[i] + 1] - 1);
            }
        }
    }

    /// <summary>The graph with only these arcs, which come in both directions, in their old order.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public Adjacency WithOnly(bool[] arcs)
    {
        var keptStarts = new int[starts.Length];
        var kept = new int[arcs.Length];
        for (int v = 0, arc = 0, count = 0; v < VertexCount; keptStarts[++v] = count)
        {
            for (; arc < starts[v + 1]; arc++)
            {
                kept[count] = neighbours[arc];
                count += arcs[arc] ? 1 : 0;
            }
        }

        return new(keptStarts, kept, loops);
    }

    /// <summary>This graph with more vertices and edges.</summary>
    public Adjacency WithMore(int vertexCount, IEnumerable<(int, int)> more)
    {
        List<(int, int)> edges = [.. more];
        for (int v = 0; v < VertexCount; v++)
        {
            if (loops[v])
            {
                edges.Add((v, v));
            }

            foreach (int u in Neighbours(v))
            {
                if (u < v)
                {
                    edges.Add((u, v));
                }
            }
        }

        return FromEdges(vertexCount, [.. edges]);
    }

    public Adjacency WithoutLoops() => new(starts, neighbours, new bool[VertexCount]);

    /// <summary>For each arc, the value of the arc back.</summary>
    public long[] Reversed(long[] ofArcs)
    {
        var reversed = new long[ofArcs.Length];
        for (int v = 0, arc = 0; v < VertexCount; v++)
        {
            foreach (int u in Neighbours(v))
            {
                reversed[arc++] = ofArcs[Arc(u, v)];
            }
        }

        return reversed;
    }
}
