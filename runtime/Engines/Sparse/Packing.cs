using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TreeDp.Engines.Sparse;

/// <summary>Packs a small number for each slot of the tree-index into as few words as hold them.</summary>
internal readonly unsafe struct Packing
{
    private readonly int[] positions;
    private readonly ulong mask;

    public Packing(int slots, int values)
    {
        int bits = values <= 1 ? 0 : int.Log2(values - 1) + 1;
        int perWord = bits == 0 ? slots : 64 / bits;
        mask = (1UL << bits) - 1;
        Words = (slots + perWord - 1) / perWord;
        positions = new int[slots];
        for (int slot = 0; slot < slots; slot++)
        {
            positions[slot] = (slot / perWord * 64) + (slot % perWord * bits);
        }
    }

    public int Words { get; }

    [MethodImpl(Jit.Inline)]
    public int Get(ulong* words, int slot) => (int)((words[positions[slot] >> 6] >> positions[slot]) & mask);

    /// <summary>Sets a slot; -1 sets all its bits.</summary>
    [MethodImpl(Jit.Inline)]
    public void Set(ulong* words, int slot, int value)
    {
        Debug.Assert(value == -1 || (ulong)value <= mask, "The value fits its bits.");
        int position = positions[slot];
        words[position >> 6] = (words[position >> 6] & ~(mask << position)) | (((ulong)value & mask) << position);
    }
}
