using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition.Exact;

/// <summary>A small graph whose neighbourhoods are bit sets.</summary>
internal sealed class BitGraph<TBits>
    where TBits : struct
{
    private readonly VertexSet<TBits>[] neighbours;
    private readonly VertexSet<TBits>[] singletons;

    public BitGraph(Adjacency graph)
    {
        Debug.Assert(graph.VertexCount <= VertexSet<TBits>.Capacity);
        neighbours = new VertexSet<TBits>[graph.VertexCount];
        singletons = new VertexSet<TBits>[graph.VertexCount];
        for (int v = 0; v < graph.VertexCount; v++)
        {
            neighbours[v] = VertexSet<TBits>.Of(graph.Neighbours(v));
            singletons[v] = VertexSet<TBits>.Of([v]);
        }

        Vertices = VertexSet<TBits>.Of([.. Enumerable.Range(0, graph.VertexCount)]);
    }

    public int VertexCount => neighbours.Length;

    public VertexSet<TBits> Vertices { get; }

    [MethodImpl(Jit.Inline)]
    public VertexSet<TBits> Neighbours(int vertex) => neighbours[vertex];

    /// <summary>The set of just this vertex.</summary>
    [MethodImpl(Jit.Inline)]
    public VertexSet<TBits> Only(int vertex) => singletons[vertex];

    /// <summary>The component of the least vertex in the subgraph on some vertices.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public Block<TBits> FirstComponent(in VertexSet<TBits> vertices)
    {
        var rows = neighbours;
        var frontier = Only(vertices.First);
        var reached = frontier;
        var unseen = vertices - frontier;
        do
        {
            foreach (int v in frontier)
            {
                reached |= rows[v];
            }

            frontier = reached & unseen;
            unseen -= reached;
        } while (!frontier.IsEmpty);

        return new(reached & vertices, reached - vertices);
    }
}
