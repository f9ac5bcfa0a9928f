using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TreeDp.Core;

/// <summary>Numbers keys of a few words in the order of their arrival: a flat table with open addressing.</summary>
internal sealed unsafe class KeySet(Heap heap, int words)
{
    private const int FirstBits = 4;
    private const int MostBits = 30;
    private const int BitsClearedAtOnce = 20;
    private readonly Buffer<ulong> keys = new(heap);
    private readonly Buffer<int> places = new(heap);
    private int bits;

    public int Count { get; private set; }

    public ulong* this[int number]
    {
        [MethodImpl(Jit.Inline)]
        get => keys.Items + ((long)number * words);
    }

    /// <summary>Starts afresh; also before the first key.</summary>
    [MethodImpl(Jit.Inline)]
    public void Clear(int expected = 0)
    {
        keys.Clear();
        Count = 0;
        Spread(Math.Max(FirstBits, int.Log2(expected) + 2));
    }

    /// <summary>The number of the key; the old <see cref="Count"/> if it is new.</summary>
    [MethodImpl(Jit.Inline)]
    public int Add(ulong* key)
    {
        int* place = PlaceOf(key);
        return *place != 0 ? *place - 1 : Insert(key, place);
    }

    /// <summary>The number of the key, or -1.</summary>
    [MethodImpl(Jit.Inline)]
    public int Find(ulong* key) => *PlaceOf(key) - 1;

    [MethodImpl(Jit.Inline)]
    private int* PlaceOf(ulong* key)
    {
        Debug.Assert(2L * Count <= places.Count && bits > 0, "The set was cleared, and a search meets an empty place.");
        ulong hash = 0;
        for (int i = 0; i < words; i++)
        {
            hash = (hash ^ (hash >> 29) ^ key[i]) * 0x9E3779B97F4A7C15;
        }

        for (long index = (long)(hash >> (64 - bits)); ; index = (index + 1) & (places.Count - 1))
        {
            int* place = places.Items + index;
            if (*place == 0 || Words.Equal(this[*place - 1], key, words))
            {
                return place;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private int Insert(ulong* key, int* place)
    {
        Words.Copy(key, keys.Append(words), words);
        *place = ++Count;
        if (2L * Count > places.Count)
        {
            Spread(bits + (bits < 16 ? 2 : 1));
        }

        return Count - 1;
    }

    [MethodImpl(Jit.Hot)]
    private void Spread(int newBits)
    {
        if (newBits > MostBits)
        {
            throw new OutgrownException(keys.Count * 16.0);
        }

        bits = newBits;
        places.Resize(1 << bits);
        for (int start = 0; start < places.Count; start += 1 << BitsClearedAtOnce)
        {
            heap.CancellationToken.ThrowIfCancellationRequested();
            new Span<int>(places.Items + start, 1 << Math.Min(bits, BitsClearedAtOnce)).Clear();
        }

        for (int i = 0; i < Count; i++)
        {
            heap.CancellationToken.ThrowIfCancellationRequested();
            *PlaceOf(this[i]) = i + 1;
        }
    }
}
