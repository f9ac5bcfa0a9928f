using System.Runtime.InteropServices;
using TreeDp.Graphs;

namespace TreeDp;

/// <summary>Makes graphs.</summary>
public static partial class Graph
{
    /// <summary>The graph of these edges and their end points.</summary>
    public static Graph<TVertex> FromEdges<TVertex>(IEnumerable<(TVertex, TVertex)> edges)
        where TVertex : notnull => FromEdges(edges, comparer: null);

    /// <summary>The graph of these edges and their end points; the comparer says which are the same.</summary>
    public static Graph<TVertex> FromEdges<TVertex>(
        IEnumerable<(TVertex, TVertex)> edges,
        IEqualityComparer<TVertex>? comparer)
        where TVertex : notnull => Build([], edges, comparer, mayAddVertices: true).Graph;

    /// <summary>The graph of these vertices and edges.</summary>
    /// <exception cref="ArgumentException">An edge has an end that is not among the vertices.</exception>
    public static Graph<TVertex> FromEdges<TVertex>(
        IEnumerable<TVertex> vertices,
        IEnumerable<(TVertex, TVertex)> edges)
        where TVertex : notnull => FromEdges(vertices, edges, comparer: null);

    /// <summary>The graph of these vertices and edges; the comparer says which vertices are the same.</summary>
    /// <exception cref="ArgumentException">An edge has an end that is not among the vertices.</exception>
    public static Graph<TVertex> FromEdges<TVertex>(
        IEnumerable<TVertex> vertices,
        IEnumerable<(TVertex, TVertex)> edges,
        IEqualityComparer<TVertex>? comparer)
        where TVertex : notnull => Build(vertices, edges, comparer, mayAddVertices: false).Graph;

    /// <summary>The graph whose edges are your own records, which it keeps.</summary>
    /// <param name="edges">A record for each edge. Parallel records are one edge.</param>
    /// <param name="ends">Where a record starts and ends.</param>
    public static Graph<TVertex, TRecord> FromEdges<TVertex, TRecord>(
        IEnumerable<TRecord> edges,
        Func<TRecord, (TVertex, TVertex)> ends)
        where TVertex : notnull => FromEdges(edges, ends, comparer: null);

    /// <summary>The graph whose edges are your own records, which it keeps.</summary>
    /// <param name="edges">A record for each edge. Parallel records are one edge.</param>
    /// <param name="ends">Where a record starts and ends.</param>
    /// <param name="comparer">Which vertices are the same.</param>
    public static Graph<TVertex, TRecord> FromEdges<TVertex, TRecord>(
        IEnumerable<TRecord> edges,
        Func<TRecord, (TVertex, TVertex)> ends,
        IEqualityComparer<TVertex>? comparer)
        where TVertex : notnull => Keep([], edges, ends, comparer, mayAddVertices: true);

    /// <summary>The graph of these vertices whose edges are your own records, which it keeps.</summary>
    /// <exception cref="ArgumentException">An edge has an end that is not among the vertices.</exception>
    public static Graph<TVertex, TRecord> FromEdges<TVertex, TRecord>(
        IEnumerable<TVertex> vertices,
        IEnumerable<TRecord> edges,
        Func<TRecord, (TVertex, TVertex)> ends)
        where TVertex : notnull => FromEdges(vertices, edges, ends, comparer: null);

    /// <summary>
    /// The graph of these vertices whose edges are your own records; the comparer says which vertices are the same.
    /// </summary>
    /// <exception cref="ArgumentException">An edge has an end that is not among the vertices.</exception>
    public static Graph<TVertex, TRecord> FromEdges<TVertex, TRecord>(
        IEnumerable<TVertex> vertices,
        IEnumerable<TRecord> edges,
        Func<TRecord, (TVertex, TVertex)> ends,
        IEqualityComparer<TVertex>? comparer)
        where TVertex : notnull => Keep(vertices, edges, ends, comparer, mayAddVertices: false);

    private static Graph<TVertex, TRecord> Keep<TVertex, TRecord>(
        IEnumerable<TVertex> vertices,
        IEnumerable<TRecord> edges,
        Func<TRecord, (TVertex, TVertex)> ends,
        IEqualityComparer<TVertex>? comparer,
        bool mayAddVertices)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(edges);
        ArgumentNullException.ThrowIfNull(ends);
        TRecord[] records = [.. edges];
        var (graph, pairs) = Build(vertices, records.Select(ends), comparer, mayAddVertices);
        return new(graph, [.. records.Zip(pairs, (record, pair) => (record, pair.Item1, pair.Item2))]);
    }

    /// <returns>The graph, and the numbers of each edge's ends as it was given.</returns>
    private static (Graph<TVertex> Graph, List<(int, int)> Pairs) Build<TVertex>(
        IEnumerable<TVertex> vertices,
        IEnumerable<(TVertex, TVertex)> edges,
        IEqualityComparer<TVertex>? comparer,
        bool mayAddVertices)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(vertices);
        ArgumentNullException.ThrowIfNull(edges);
        var names = new List<TVertex>();
        var indices = new Dictionary<TVertex, int>(comparer);
        foreach (var vertex in vertices)
        {
            Add(vertex ?? throw new ArgumentException("A vertex is null.", nameof(vertices)));
        }

        var pairs = new List<(int, int)>();
        foreach (var edge in edges)
        {
            pairs.Add((End(edge.Item1, edge), End(edge.Item2, edge)));
        }

        var graph = new Graph<TVertex>(
            names.AsReadOnly(),
            vertex => indices.GetValueOrDefault(vertex, -1),
            Adjacency.FromEdges(names.Count, CollectionsMarshal.AsSpan(pairs)))
        {
            Comparer = indices.Comparer,
        };
        return (graph, pairs);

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
