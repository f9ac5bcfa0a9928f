using System.Globalization;

namespace TreeDp.Api;

/// <summary>
/// The named parts of a solution, which it prints and is compared by. Two solutions have equal contents if their sets
/// and numbers to find are equal, whatever their weights, and whichever graph with the same comparer they are from.
/// </summary>
internal sealed class Contents<TVertex>(IEqualityComparer<TVertex> vertices, (string Name, object Value)[] parts)
    where TVertex : notnull
{
    private const int MostShown = 10;

    private readonly IEqualityComparer<TVertex> vertices = vertices;
    private readonly (string Name, object Value)[] parts = parts;

    public override bool Equals(object? obj) =>
        obj is Contents<TVertex> other
        && vertices.Equals(other.vertices)
        && parts.Zip(other.parts).All(pair => Same(pair.First.Value, pair.Second.Value));

    public override int GetHashCode() => parts.Aggregate(0, (hash, part) => HashCode.Combine(hash, Hash(part.Value)));

    public override string ToString() =>
        parts is [] ? "a model" : string.Join(", ", parts.Select(part => $"{part.Name} = {Text(part.Value)}"));

    private static bool Same(object left, object right) =>
        (left, right) switch
        {
            (IReadOnlySet<TVertex> first, IReadOnlySet<TVertex> second) => first.SetEquals(second),
            (IReadOnlySet<(TVertex, TVertex)> first, IReadOnlySet<(TVertex, TVertex)> second) =>
                first.SetEquals(second),
            (IReadOnlyDictionary<TVertex, int> first, IReadOnlyDictionary<TVertex, int> second) =>
                first.Count == second.Count
                && first.All(entry => second.TryGetValue(entry.Key, out int value) && value == entry.Value),
            _ => true,
        };

    private static string? Text(object part) =>
        part switch
        {
            IReadOnlySet<TVertex> set => Abridged(set, vertex => $"{vertex}"),
            IReadOnlySet<(TVertex, TVertex)> pairs => Abridged(pairs, pair => $"{pair}"),
            IReadOnlyDictionary<TVertex, int> numbers => Abridged(numbers, entry => $"{entry.Key}: {entry.Value}"),
            _ => Convert.ToString(part, CultureInfo.InvariantCulture),
        };

    private static string Abridged<T>(IReadOnlyCollection<T> items, Func<T, FormattableString> text)
    {
        var shown = items.Take(MostShown).Select(item => FormattableString.Invariant(text(item)));
        string rest = items.Count > MostShown ? $", and {items.Count - MostShown} more" : "";
        return $"{{{string.Join(", ", shown)}{rest}}}";
    }

    /// <summary>Graphs list their vertices in different orders, so the members' hashes are added up.</summary>
    private int Hash(object part) =>
        part switch
        {
            IReadOnlySet<TVertex> set => Sum(set, vertex => HashCode.Combine(vertices.GetHashCode(vertex))),
            IReadOnlySet<(TVertex, TVertex)> pairs => Sum(pairs, pair => Hash(pair, pairs)),
            IReadOnlyDictionary<TVertex, int> numbers => Sum(
                numbers,
                entry => HashCode.Combine(vertices.GetHashCode(entry.Key), entry.Value)),
            _ => 0,
        };

    /// <summary>An edge may be listed either way round, but an arc's direction tells solutions apart.</summary>
    private int Hash((TVertex From, TVertex To) pair, IReadOnlySet<(TVertex, TVertex)> set)
    {
        int from = vertices.GetHashCode(pair.From);
        int to = vertices.GetHashCode(pair.To);
        return from > to && set.Contains((pair.To, pair.From))
            ? HashCode.Combine(to, from)
            : HashCode.Combine(from, to);
    }

    private static int Sum<T>(IEnumerable<T> items, Func<T, int> hash) =>
        items.Aggregate(0, (sum, item) => unchecked(sum + hash(item)));
}
