using System.Runtime.InteropServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition.Exact;

/// <summary>
/// A chordal graph, put together from the filled graphs of pieces that overlap in cliques. Its largest clique is the
/// largest bag of a piece.
/// </summary>
internal sealed class Triangulation(int vertexCount)
{
    private readonly List<(int, int)> edges = [];

    /// <summary>Adds the edges that a vertex had when it was eliminated.</summary>
    public void Add(int vertex, IEnumerable<int> neighbours)
    {
        foreach (int neighbour in neighbours)
        {
            edges.Add((vertex, neighbour));
        }
    }

    /// <summary>Adds the filled graph of a piece, whose vertices stand for the given ones.</summary>
    public void Add(EliminationTree tree, int[] vertices)
    {
        for (int node = 0; node < vertices.Length; node++)
        {
            foreach (int later in tree.Scope(node))
            {
                edges.Add((vertices[tree.Order[node]], vertices[tree.Order[later]]));
            }
        }
    }

    /// <summary>
    /// An elimination order that adds no edge, by maximum cardinality search. It ends with the given clique.
    /// </summary>
    public int[] Order(ReadOnlySpan<int> clique, CancellationToken cancellationToken)
    {
        const int Placed = -1;
        var graph = Adjacency.FromEdges(vertexCount, CollectionsMarshal.AsSpan(edges));
        var order = new int[vertexCount];
        var placedNeighbours = new int[vertexCount];

        // By that count. An entry is void if the count has changed since.
        List<Stack<int>> buckets = [new(Enumerable.Range(0, vertexCount))];
        for (int placed = 0; placed < vertexCount; placed++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int vertex = placed < clique.Length ? clique[placed] : TakeBest();
            order[^(placed + 1)] = vertex;
            placedNeighbours[vertex] = Placed;
            foreach (int neighbour in graph.Neighbours(vertex))
            {
                if (placedNeighbours[neighbour] != Placed)
                {
                    if (++placedNeighbours[neighbour] == buckets.Count)
                    {
                        buckets.Add([]);
                    }

                    buckets[placedNeighbours[neighbour]].Push(neighbour);
                }
            }
        }

        return order;

        int TakeBest()
        {
            while (true)
            {
                if (!buckets[^1].TryPop(out int vertex))
                {
                    buckets.RemoveAt(buckets.Count - 1);
                }
                else if (placedNeighbours[vertex] == buckets.Count - 1)
                {
                    return vertex;
                }
            }
        }
    }
}
