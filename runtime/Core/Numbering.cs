using TreeDp.Algebra;

namespace TreeDp.Core;

/// <summary>
/// Numbers values in the order of their first mention. It has its own small hash table,
/// since a dictionary and a list would be compiled anew for each type in a first solve.
/// </summary>
internal sealed class Numbering<T>
    where T : IEquatable<T>
{
    private T[] values = new T[4];

    /// <summary>Each number plus one, with open addressing; at most half full.</summary>
    private int[] places = new int[8];

    public int Count { get; private set; }

    public T this[int number] => values[number];

    public int Of(T value)
    {
        ref int place = ref PlaceOf(value);
        if (place != 0)
        {
            return place - 1;
        }

        values[Count] = value;
        place = ++Count;
        if (Count == values.Length)
        {
            Grow();
        }

        return Count - 1;
    }

    /// <summary>The number of a value that was mentioned, or -1.</summary>
    public int Find(T value) => PlaceOf(value) - 1;

    private ref int PlaceOf(T value)
    {
        int index = (int)(((uint)value.GetHashCode() * 0x9E3779B9 * (ulong)places.Length) >> 32);
        while (places[index] != 0 && !values[places[index] - 1].Equals(value))
        {
            index = (index + 1) & (places.Length - 1);
        }

        return ref places[index];
    }

    private void Grow()
    {
        var old = values;
        values = new T[2 * Count];
        places = new int[4 * Count];
        for (int number = 0; number < Count; number++)
        {
            PlaceOf(values[number] = old[number]) = number + 1;
        }
    }
}
