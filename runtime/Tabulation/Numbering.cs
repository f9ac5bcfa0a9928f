namespace TreeDp.Tabulation;

/// <summary>Numbers values in the order of their first mention.</summary>
internal sealed class Numbering<T>
    where T : notnull
{
    private readonly Dictionary<T, int> numbers = [];
    private readonly List<T> values = [];

    public int Count => values.Count;

    public T this[int number] => values[number];

    public int Of(T value)
    {
        if (!numbers.TryGetValue(value, out int number))
        {
            numbers.Add(value, number = values.Count);
            values.Add(value);
        }

        return number;
    }

    /// <summary>The number of a value that was mentioned, or -1.</summary>
    public int Find(T value) => numbers.TryGetValue(value, out int number) ? number : -1;
}
