using System.Runtime.InteropServices;
using TreeDp.Graphs;

namespace TreeDp;

/// <summary>Makes graphs.</summary>
public static partial class Graph
{
    /// <summary>The graph of these edges and their end points.</summary>
    public static Graph<TVertex> FromEdges<TVertex>(IEnumerable<(TVertex, TVertex)> edges)
        where TVertex : notnull => Build([], edges, mayAddVertices: true);

    /// <summary>The graph of these vertices and edges.</summary>
    /// <exception cref="ArgumentException">An edge has an end that is not among the vertices.</exception>
    public static Graph<TVertex> FromEdges<TVertex>(
        IEnumerable<TVertex> vertices,
        IEnumerable<(TVertex, TVertex)> edges)
        where TVertex : notnull => Build(vertices, edges, mayAddVertices: false);

    private static Graph<TVertex> Build<TVertex>(
        IEnumerable<TVertex> vertices,
        IEnumerable<(TVertex, TVertex)> edges,
        bool mayAddVertices)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(vertices);
        ArgumentNullException.ThrowIfNull(edges);
        var names = new List<TVertex>();
        var indices = new Dictionary<TVertex, int>();
        foreach (var vertex in vertices)
        {
            Add(vertex ?? throw new ArgumentException("A vertex is null.", nameof(vertices)));
        }

        var pairs = new List<(int, int)>();
        foreach (var edge in edges)
        {
            pairs.Add((End(edge.Item1, edge), End(edge.Item2, edge)));
        }

        return new(
            names.AsReadOnly(),
            vertex => indices.GetValueOrDefault(vertex, -1),
            Adjacency.FromEdges(names.Count, CollectionsMarshal.AsSpan(pairs)));

        int End(TVertex vertex, (TVertex, TVertex) edge) =>
            vertex is null ? throw new ArgumentException($"The edge {edge} has an end that is null.", nameof(edges))
            : indices.TryGetValue(vertex, out int index) ? index
            : mayAddVertices ? Add(vertex)
            : throw new ArgumentException(
                $"The edge {edge} ends at {vertex}, which is not among the vertices.",
                nameof(edges));

        int Add(TVertex vertex)
        {
            if (indices.TryAdd(vertex, names.Count))
            {
                names.Add(vertex);
            }

            return names.Count - 1;
        }
    }
}
