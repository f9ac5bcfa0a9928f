namespace TreeDp.Graphs;

/// <summary>Dijkstra's search. Many small searches in one graph cost no more than what they visit.</summary>
/// <param name="graph">The graph.</param>
/// <param name="lengths">The length of each arc, never negative; null if all are 1.</param>
internal sealed class ShortestPaths(Adjacency graph, long[]? lengths)
{
    private readonly int[] lastSearch = new int[graph.VertexCount];
    private int search;

    /// <summary>The vertices that can be reached, nearest first. A path longer than 64 bits hold is none.</summary>
    /// <param name="starts">Where paths start, each with the length that it has there.</param>
    /// <param name="limit">The longest path that may lead to or through a vertex; null for any.</param>
    public IEnumerable<(int Vertex, long Distance)> From(
        IEnumerable<(int Vertex, long Distance)> starts,
        Func<int, long>? limit = null)
    {
        search++;
        var queue = new PriorityQueue<int, long>(starts);
        while (queue.TryDequeue(out int v, out long distance))
        {
            if (lastSearch[v] == search || distance > limit?.Invoke(v))
            {
                continue;
            }

            lastSearch[v] = search;
            yield return (v, distance);
            for (int i = 0; i < graph.Degree(v); i++)
            {
                int u = graph.Neighbours(v)[i];
                long length = lengths?[graph.FirstArc(v) + i] ?? 1;
                if (lastSearch[u] != search && distance <= long.MaxValue - length)
                {
                    queue.Enqueue(u, distance + length);
                }
            }
        }
    }
}
