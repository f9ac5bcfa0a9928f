using System.Collections;

namespace TreeDp.Api;

/// <summary>A value for each vertex of a graph, in the graph's order.</summary>
internal sealed class VertexMap<TVertex, TValue>(Graph<TVertex> graph, TValue[] values)
    : IReadOnlyDictionary<TVertex, TValue>
    where TVertex : notnull
{
    public int Count => values.Length;

    public IEnumerable<TVertex> Keys => graph.Vertices;

    public IEnumerable<TValue> Values => values.AsReadOnly();

    public TValue this[TVertex key] =>
        TryGetValue(key, out var value)
            ? value
            : throw new KeyNotFoundException($"{key} is not a vertex of the graph.");

    public bool ContainsKey(TVertex key) => graph.IndexOf(key) >= 0;

    public bool TryGetValue(TVertex key, out TValue value)
    {
        int index = graph.IndexOf(key);
        value = index < 0 ? default! : values[index];
        return index >= 0;
    }

    public IEnumerator<KeyValuePair<TVertex, TValue>> GetEnumerator() =>
        graph.Vertices.Zip(values, KeyValuePair.Create).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => $"{{{string.Join(", ", this.Select(pair => $"{pair.Key}: {pair.Value}"))}}}";
}
