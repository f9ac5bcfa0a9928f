using System.Collections;

namespace TreeDp.Api;

/// <summary>
/// A set of vertices or edges, kept as their sorted numbers. An edge has one number, either way round.
/// </summary>
/// <param name="members">The numbers of the members, ascending.</param>
/// <param name="numberOf">The number of any item; negative for a stranger.</param>
/// <param name="itemOf">The item with a number.</param>
internal sealed class Subset<T>(long[] members, Func<T, long> numberOf, Func<long, T> itemOf) : IReadOnlySet<T>
{
    public int Count => members.Length;

    public bool Contains(T item) => Array.BinarySearch(members, numberOf(item)) >= 0;

    public bool IsSubsetOf(IEnumerable<T> other) => Compare(other).Shared == Count;

    public bool IsProperSubsetOf(IEnumerable<T> other) => Compare(other) == (Count, true);

    public bool IsSupersetOf(IEnumerable<T> other) => !Compare(other).HasMore;

    public bool IsProperSupersetOf(IEnumerable<T> other) => Compare(other) is (int shared, false) && shared < Count;

    public bool Overlaps(IEnumerable<T> other) => Compare(other).Shared > 0;

    public bool SetEquals(IEnumerable<T> other) => Compare(other) == (Count, false);

    public IEnumerator<T> GetEnumerator() => members.Select(itemOf).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override string ToString() => $"{{{string.Join(", ", this)}}}";

    private (int Shared, bool HasMore) Compare(IEnumerable<T> other)
    {
        ArgumentNullException.ThrowIfNull(other);
        var numbers = other.Select(numberOf).ToHashSet();
        int shared = members.Count(numbers.Contains);
        return (shared, shared < numbers.Count);
    }
}
