using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Model;

/// <summary>The kind of each vertex and arc. Those of one kind follow the same rules.</summary>
internal sealed class Kinds
{
    private readonly int[]? ofVertex;
    private readonly int[]? ofArc;

    /// <param name="graph">The graph.</param>
    /// <param name="ofVertex">The kind of each vertex; null if all are of kind 0.</param>
    /// <param name="ofArc">The same for each arc.</param>
    /// <param name="vertexKinds">The number of kinds of vertex.</param>
    [MethodImpl(Jit.Hot)]
    public Kinds(Adjacency graph, int[]? ofVertex, int[]? ofArc, int vertexKinds)
    {
        this.ofVertex = ofVertex;
        this.ofArc = ofArc;
        ArcCounts = new int[vertexKinds];
        Degrees = new int[vertexKinds];
        for (int v = 0; v < graph.VertexCount; v++)
        {
            int kind = OfVertex(v);
            ArcCounts[kind] += graph.Degree(v);
            Degrees[kind] = Math.Max(Degrees[kind], graph.Degree(v));
        }
    }

    /// <summary>The sum of the degrees in each kind of vertex.</summary>
    public int[] ArcCounts { get; }

    /// <summary>The largest degree in each kind of vertex.</summary>
    public int[] Degrees { get; }

    public int OfVertex(int vertex) => ofVertex is null ? 0 : ofVertex[vertex];

    public int OfArc(int arc) => ofArc is null ? 0 : ofArc[arc];
}
