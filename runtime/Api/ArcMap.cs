using System.Collections;

namespace TreeDp.Api;

/// <summary>A value for each arc; or for each edge, which is listed once and found either way round.</summary>
/// <param name="graph">The graph.</param>
/// <param name="values">For each arc, and then for the loop of each vertex.</param>
/// <param name="isSymmetric">Whether the keys are edges.</param>
internal sealed class ArcMap<TVertex, TValue>(Graph<TVertex> graph, TValue[] values, bool isSymmetric)
    : IReadOnlyDictionary<(TVertex, TVertex), TValue>
    where TVertex : notnull
{
    public int Count => ((isSymmetric ? 1 : 2) * graph.Adjacency.EdgeCount) + graph.Adjacency.LoopCount;

    public IEnumerable<(TVertex, TVertex)> Keys => this.Select(pair => pair.Key);

    public IEnumerable<TValue> Values => this.Select(pair => pair.Value);

    public TValue this[(TVertex, TVertex) key] =>
        TryGetValue(key, out var value) ? value : throw new KeyNotFoundException($"{key} is not an edge of the graph.");

    public bool ContainsKey((TVertex, TVertex) key) => TryGetValue(key, out _);

    public bool TryGetValue((TVertex, TVertex) key, out TValue value)
    {
        int place = PlaceOf(graph.IndexOf(key.Item1), graph.IndexOf(key.Item2));
        value = place < 0 ? default! : values[place];
        return place >= 0;
    }

    public IEnumerator<KeyValuePair<(TVertex, TVertex), TValue>> GetEnumerator()
    {
        var adjacency = graph.Adjacency;
        for (int from = 0; from < graph.VertexCount; from++)
        {
            for (int i = adjacency.HasLoop(from) ? -1 : 0; i < adjacency.Degree(from); i++)
            {
                int to = i < 0 ? from : adjacency.Neighbours(from)[i];
                if (from <= to || !isSymmetric)
                {
                    yield return new((graph.Vertices[from], graph.Vertices[to]), values[PlaceOf(from, to)]);
                }
            }
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => $"{{{string.Join(", ", this.Select(pair => $"{pair.Key}: {pair.Value}"))}}}";

    private int PlaceOf(int from, int to) =>
        (from | to) < 0 ? -1
        : from != to ? graph.Adjacency.Arc(from, to)
        : graph.Adjacency.HasLoop(from) ? (2 * graph.Adjacency.EdgeCount) + from
        : -1;
}
