using System.Diagnostics;
using TreeDp.Graphs;

namespace TreeDp;

/// <summary>An immutable undirected graph. It may have loops; a repeated edge is the same edge.</summary>
/// <typeparam name="TVertex">What names a vertex.</typeparam>
[DebuggerDisplay("{ToString(),nq}")]
public class Graph<TVertex>
    where TVertex : notnull
{
    private readonly Func<TVertex, int> indexOf;

    /// <param name="vertices">The name of each vertex of <paramref name="adjacency"/>.</param>
    /// <param name="indexOf">The inverse of <paramref name="vertices"/>; -1 for a stranger.</param>
    /// <param name="adjacency">The edges.</param>
    internal Graph(IReadOnlyList<TVertex> vertices, Func<TVertex, int> indexOf, Adjacency adjacency)
    {
        Vertices = vertices;
        this.indexOf = indexOf;
        Adjacency = adjacency;
    }

    private protected Graph(Graph<TVertex> graph)
        : this(graph.Vertices, graph.indexOf, graph.Adjacency)
    {
        Comparer = graph.Comparer;
        SuggestedOrder = graph.SuggestedOrder;
    }

    /// <summary>The vertices, in the order of their first mention.</summary>
    public IReadOnlyList<TVertex> Vertices { get; }

    /// <summary>Each edge once, loops included.</summary>
    public IEnumerable<(TVertex, TVertex)> Edges
    {
        get
        {
            for (int v = 0; v < VertexCount; v++)
            {
                if (Adjacency.HasLoop(v))
                {
                    yield return (Vertices[v], Vertices[v]);
                }

                for (int i = 0; i < Adjacency.Degree(v); i++)
                {
                    if (Adjacency.Neighbours(v)[i] is int u && u > v)
                    {
                        yield return (Vertices[v], Vertices[u]);
                    }
                }
            }
        }
    }

    /// <summary>The number of vertices.</summary>
    public int VertexCount => Adjacency.VertexCount;

    /// <summary>The number of edges, loops included.</summary>
    public int EdgeCount => Adjacency.EdgeCount + Adjacency.LoopCount;

    internal Adjacency Adjacency { get; }

    /// <summary>The equality that <see cref="IndexOf"/> goes by.</summary>
    internal IEqualityComparer<TVertex> Comparer { get; init; } = EqualityComparer<TVertex>.Default;

    /// <summary>
    /// The elimination order of a decomposition that came in the graph's file: a candidate to start from.
    /// </summary>
    internal int[]? SuggestedOrder { get; init; }

    /// <summary>The same graph without its loops.</summary>
    public Graph<TVertex> WithoutLoops() =>
        new(Vertices, indexOf, Adjacency.WithoutLoops()) { Comparer = Comparer, SuggestedOrder = SuggestedOrder };

    /// <summary>The numbers of vertices and edges.</summary>
    public override string ToString() =>
        $"Graph of {Wording.Count(VertexCount, "vertex", "vertices")} and {Wording.Count(EdgeCount, "edge", "edges")}";

    /// <summary>The index of a vertex, or -1.</summary>
    internal int IndexOf(TVertex vertex) => vertex is null ? -1 : indexOf(vertex);
}
