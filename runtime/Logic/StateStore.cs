using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TreeDp.Logic;

/// <summary>Numbers the states of one node, which are lists of words. Equal states get the same number.</summary>
internal sealed unsafe class StateStore(Heap heap)
{
    private const int FirstPlaces = 16;
    private const int MostPlaces = 1 << 30;

    private readonly Buffer<long> words = new(heap);
    private readonly Buffer<Entry> entries = new(heap);

    /// <summary>Each number plus one, with open addressing; at most half full.</summary>
    private readonly Buffer<int> places = new(heap);

    /// <summary>The words of a state. They move when a state is added.</summary>
    public ReadOnlySpan<long> this[int state]
    {
        [MethodImpl(Jit.Inline)]
        get => new(words.Items + entries[state].Start, entries[state].Length);
    }

    [MethodImpl(Jit.Hot)]
    public int NumberOf(ReadOnlySpan<long> state)
    {
        if (2 * entries.Count >= places.Count)
        {
            Spread();
        }

        uint hash = Hash(state);
        long index = hash & (places.Count - 1);
        for (; places[index] != 0; index = (index + 1) & (places.Count - 1))
        {
            int known = places[index] - 1;
            if (entries[known].Hash == hash && this[known].SequenceEqual(state))
            {
                return known;
            }
        }

        Debug.Assert(!state.Overlaps(words.Span), "The words move before a new state is copied to them.");
        entries.Add(new(words.Count, state.Length, hash));
        state.CopyTo(new(words.Append(state.Length), state.Length));
        return (places[index] = (int)entries.Count) - 1;
    }

    [MethodImpl(Jit.Inline)]
    private static uint Hash(ReadOnlySpan<long> state)
    {
        ulong hash = (ulong)state.Length;
        foreach (long word in state)
        {
            hash = (hash ^ (hash >> 29) ^ (ulong)word) * 0x9E3779B97F4A7C15;
        }

        return (uint)(hash >> 32);
    }

    private void Spread()
    {
        if (places.Count == MostPlaces)
        {
            throw new OutgrownException(2.0 * heap.Used);
        }

        places.Resize(Math.Max(FirstPlaces, 2 * places.Count));
        places.Span.Clear();
        for (int state = 0; state < entries.Count; state++)
        {
            heap.CancellationToken.ThrowIfCancellationRequested();
            long index = entries[state].Hash & (places.Count - 1);
            while (places[index] != 0)
            {
                index = (index + 1) & (places.Count - 1);
            }

            places[index] = state + 1;
        }
    }

    private readonly record struct Entry(long Start, int Length, uint Hash);
}
