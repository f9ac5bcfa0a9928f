using System.Runtime.InteropServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition.Exact;

/// <summary>A graph whose vertices can be removed and merged, and keep their numbers meanwhile.</summary>
internal sealed class ContractibleGraph
{
    private const int MostVerticesInMatrix = 8192;

    private readonly HashSet<int>?[] neighbours;

    // The closed neighbourhoods again, in which large cliques are checked a word at a time. Null for a large graph.
    private readonly BitMatrix? matrix;

    public ContractibleGraph(Adjacency graph, CancellationToken cancellationToken)
    {
        neighbours = new HashSet<int>?[graph.VertexCount];
        VertexCount = graph.VertexCount;
        matrix = VertexCount <= MostVerticesInMatrix ? new(VertexCount, VertexCount) : null;
        for (int v = 0; v < neighbours.Length; v++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            neighbours[v] = new(graph.Degree(v));
            matrix?.Add(v, v);
            foreach (int u in graph.Neighbours(v))
            {
                AddArc(v, u);
            }
        }
    }

    /// <summary>The number of vertices that are left.</summary>
    public int VertexCount { get; private set; }

    public IEnumerable<int> Vertices => Enumerable.Range(0, neighbours.Length).Where(Contains);

    public bool Contains(int vertex) => neighbours[vertex] is not null;

    public HashSet<int> Neighbours(int vertex) => neighbours[vertex]!;

    /// <summary>The pairs of these vertices that are not adjacent, each once.</summary>
    public IEnumerable<(int, int)> MissingEdges(int[] vertices)
    {
        BitMatrix? later = matrix is { } rows && vertices.Length > rows.Words ? new(1, neighbours.Length) : null;
        for (int i = vertices.Length - 1; i >= 0; i--)
        {
            later?.Add(0, vertices[i]);
            if (later is { } set && matrix!.Value.ContainsAll(vertices[i], set[0]))
            {
                continue;
            }

            for (int j = i + 1; j < vertices.Length; j++)
            {
                if (!(matrix?.Contains(vertices[i], vertices[j]) ?? Neighbours(vertices[i]).Contains(vertices[j])))
                {
                    yield return (vertices[i], vertices[j]);
                }
            }
        }
    }

    public void Connect(int u, int v)
    {
        if (u != v)
        {
            AddArc(u, v);
            AddArc(v, u);
        }
    }

    public void Remove(int vertex)
    {
        foreach (int neighbour in Neighbours(vertex))
        {
            Neighbours(neighbour).Remove(vertex);
        }

        neighbours[vertex] = null;
        VertexCount--;
    }

    /// <summary>Merges a vertex into one of its neighbours.</summary>
    public void Contract(int vertex, int into)
    {
        foreach (int neighbour in Neighbours(vertex))
        {
            Connect(neighbour, into);
        }

        Remove(vertex);
    }

    /// <summary>The subgraph on these vertices, each numbered by its place among them.</summary>
    public Adjacency Subgraph(int[] vertices)
    {
        var places = new Dictionary<int, int>(vertices.Length);
        var edges = new List<(int, int)>();
        foreach (int vertex in vertices)
        {
            // A hub is in many small subgraphs, and its list is not read for each.
            var all = Neighbours(vertex);
            foreach (int neighbour in all.Count > places.Count ? places.Keys.Where(all.Contains) : all)
            {
                if (places.TryGetValue(neighbour, out int place))
                {
                    edges.Add((place, places.Count));
                }
            }

            places.Add(vertex, places.Count);
        }

        return Adjacency.FromEdges(vertices.Length, CollectionsMarshal.AsSpan(edges));
    }

    private void AddArc(int from, int to)
    {
        Neighbours(from).Add(to);
        matrix?.Add(from, to);
    }
}
