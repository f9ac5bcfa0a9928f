using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TreeDp.Logic;

/// <summary>
/// Remembers results by three numbers that are not negative. A new result displaces the one in its place, so the cache
/// may stay small; it grows while it often misses and memory is plentiful.
/// </summary>
internal sealed unsafe class ResultCache(Heap heap)
{
    private const int FirstBits = 6;
    private const int MostBits = 22;

    /// <summary>A formula has many caches, and its states need the memory more.</summary>
    private const int ShareOfMemory = 64;

    private Entry* entries;
    private int bits;
    private long room;

    [MethodImpl(Jit.Inline)]
    public bool TryGet(int first, int second, int third, out int result)
    {
        var entry = entries is null ? new Entry(-1, 0, 0, 0) : *PlaceOf(first, second, third);
        result = entry.Result;
        return entry.First == first && entry.Second == second && entry.Third == third;
    }

    [MethodImpl(Jit.Hot)]
    public void Set(int first, int second, int third, int result)
    {
        if (--room < 0)
        {
            Grow();
        }

        *PlaceOf(first, second, third) = new(first, second, third, result);
    }

    [MethodImpl(Jit.Inline)]
    private Entry* PlaceOf(int first, int second, int third)
    {
        Debug.Assert(entries is not null && bits is > 0 and < 64, "The hash is shifted into the table.");
        ulong hash = (((ulong)first << 32) | (uint)second) * 0x9E3779B97F4A7C15;
        return entries + (((hash ^ (hash >> 32) ^ (uint)third) * 0xD6E8FEB86659FD93) >> (64 - bits));
    }

    private void Grow()
    {
        int wanted = entries is null ? FirstBits : bits + 2;
        if (
            entries is not null
            && (wanted > MostBits || (long)sizeof(Entry) << wanted > heap.Available / ShareOfMemory))
        {
            room = long.MaxValue;
            return;
        }

        var old = entries;
        var kept = new ReadOnlySpan<Entry>(old, old is null ? 0 : 1 << bits);
        entries = heap.Allocate<Entry>(1L << wanted);
        bits = wanted;
        room = 1L << (bits - 1);
        new Span<Entry>(entries, 1 << bits).Fill(new(-1, 0, 0, 0));
        foreach (var entry in kept)
        {
            if (entry.First >= 0)
            {
                *PlaceOf(entry.First, entry.Second, entry.Third) = entry;
            }
        }

        heap.Free(old);
    }

    private readonly record struct Entry(int First, int Second, int Third, int Result);
}
