using System.Runtime.CompilerServices;

namespace TreeDp.Graphs;

/// <summary>Dijkstra's search. Many small searches in one graph cost no more than what they visit.</summary>
/// <param name="graph">The graph.</param>
/// <param name="lengths">The length of each arc, never negative; null if all are 1.</param>
internal sealed class ShortestPaths(Adjacency graph, long[]? lengths)
{
    private readonly int[] lastSearch = new int[graph.VertexCount];
    private int search;

    /// <summary>Adds the vertices within a radius of one to an empty list.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public void ListBall(int centre, long radius, List<int> ball)
    {
        if (lengths is not null || radius < 0)
        {
            ball.AddRange(From([(centre, 0)], limit: _ => radius).Select(found => found.Vertex));
            return;
        }

        lastSearch[centre] = ++search;
        ball.Add(centre);
        for (int next = 0; next < ball.Count && radius-- > 0;)
        {
            for (int end = ball.Count; next < end; next++)
            {
                foreach (int other in graph.Neighbours(ball[next]))
                {
                    if (lastSearch[other] != search)
                    {
                        lastSearch[other] = search;
                        ball.Add(other);
                    }
                }
            }
        }
    }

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
