using System.Runtime.CompilerServices;

namespace TreeDp.Decomposition.Exact;

/// <summary>The feasible blocks found so far, numbered in that order and hashed by their insides.</summary>
internal sealed class BlockTable<TBits>
    where TBits : struct
{
    private const int PageBits = 9;
    private const int PageSize = 1 << PageBits;

    // In pages, so that growing copies no block.
    private readonly List<FeasibleBlock<TBits>[]> pages = [];
    private Slot[] slots = new Slot[PageSize];

    public int Count { get; private set; }

    public ref readonly FeasibleBlock<TBits> this[int number]
    {
        [MethodImpl(Jit.Inline)]
        get => ref pages[number >> PageBits][number & (PageSize - 1)];
    }

    /// <summary>The number of the block with this inside, or -1.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public int Find(in VertexSet<TBits> inside)
    {
        int hash = inside.GetHashCode();
        for (int place = hash; ; place++)
        {
            var slot = slots[place & (slots.Length - 1)];
            int number = slot.NumberFromOne - 1;
            if (number < 0 || (slot.Hash == hash && this[number].Block.Inside.Equals(inside)))
            {
                return number;
            }
        }
    }

    /// <summary>Adds a block, unless it is known.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public bool TryAdd(in FeasibleBlock<TBits> feasible)
    {
        if (Find(feasible.Block.Inside) >= 0)
        {
            return false;
        }

        if (Count % PageSize == 0)
        {
            pages.Add(new FeasibleBlock<TBits>[PageSize]);
        }

        pages[^1][Count++ % PageSize] = feasible;
        Place(new(feasible.Block.Inside.GetHashCode(), Count));
        if (2 * Count > slots.Length)
        {
            var old = slots;
            slots = new Slot[2 * old.Length];
            foreach (var slot in old)
            {
                if (slot.NumberFromOne > 0)
                {
                    Place(slot);
                }
            }
        }

        return true;
    }

    [MethodImpl(Jit.Inline)]
    private void Place(Slot slot)
    {
        int place = slot.Hash;
        while (slots[place & (slots.Length - 1)].NumberFromOne > 0)
        {
            place++;
        }

        slots[place & (slots.Length - 1)] = slot;
    }

    private readonly record struct Slot(int Hash, int NumberFromOne);
}
