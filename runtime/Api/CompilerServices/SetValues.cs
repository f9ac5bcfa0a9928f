using System.ComponentModel;
using TreeDp.Api;

namespace TreeDp.CompilerServices;

/// <summary>A value for each vertex, edge or arc under each declared set, which generated code gives names.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class SetValues<TVertex, TValue>
    where TVertex : notnull
{
    private readonly Graph<TVertex> graph;
    private readonly Func<int, TValue[]> ofVertices;
    private readonly Func<int, int, TValue[]> ofArcs;

    internal SetValues(Graph<TVertex> graph, Func<int, TValue[]> ofVertices, Func<int, int, TValue[]> ofArcs)
    {
        this.graph = graph;
        this.ofVertices = ofVertices;
        this.ofArcs = ofArcs;
    }

    /// <summary>The values under the set of vertices with this number.</summary>
    public IReadOnlyDictionary<TVertex, TValue> Vertices(int set) =>
        new VertexMap<TVertex, TValue>(graph, ofVertices(set));

    /// <summary>The values under the set of edges with this number.</summary>
    public IReadOnlyDictionary<(TVertex, TVertex), TValue> Edges(int set) =>
        new ArcMap<TVertex, TValue>(graph, ofArcs(set, set), isSymmetric: true);

    /// <summary>The values under the set of arcs with this number.</summary>
    public IReadOnlyDictionary<(TVertex, TVertex), TValue> Arcs(int set) =>
        new ArcMap<TVertex, TValue>(graph, ofArcs(set, set + 1), isSymmetric: false);
}
