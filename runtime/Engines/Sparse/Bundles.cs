using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// Sorts records into bundles by some bits of their keys. A bundle is a chain, in the order of the records.
/// </summary>
internal sealed unsafe class Bundles(Heap heap, int words)
{
    private readonly KeySet keys = new(heap, words);
    private readonly Buffer<Chain> chains = new(heap);
    private readonly Buffer<int> next = new(heap);
    private readonly ulong* masked = heap.Allocate<ulong>(words);
    private ulong* mask;

    public int Count => keys.Count;

    /// <summary>The bits that the records of a bundle share.</summary>
    public ulong* KeyOf(int bundle) => keys[bundle];

    public int First(int bundle) => bundle < 0 ? -1 : chains[bundle].First;

    /// <summary>The next record of the same bundle, or -1.</summary>
    public int Next(int record) => next[record];

    [MethodImpl(Jit.Hot)]
    public void Sort(ulong* firstKey, int stride, int count, ulong* bits, Planning.Schedule schedule)
    {
        Debug.Assert(count == 0 || stride >= words, "Each record has a whole key.");
        mask = bits;
        keys.Clear(count / 2);
        chains.Clear();
        next.Resize(count);
        for (int record = 0; record < count; record++)
        {
            schedule.Check();
            int bundle = keys.Add(Mask(firstKey + ((long)record * stride), masked));
            next[record] = -1;
            if (bundle == chains.Count)
            {
                chains.Add(new(record, record));
            }
            else
            {
                next[chains[bundle].Last] = record;
                chains[bundle].Last = record;
            }
        }
    }

    /// <summary>
    /// The bundle that a key belongs to, or -1. Any thread may ask, with a <paramref name="spare"/> key of its own.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public int Find(ulong* key, ulong* spare) => keys.Find(Mask(key, spare));

    [MethodImpl(Jit.Inline)]
    private ulong* Mask(ulong* key, ulong* result)
    {
        for (int i = 0; i < words; i++)
        {
            result[i] = key[i] & mask[i];
        }

        return result;
    }

    private record struct Chain(int First, int Last);
}
