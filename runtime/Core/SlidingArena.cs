using System.Diagnostics;

namespace TreeDp.Core;

/// <summary>
/// Lends blocks from the top of one arena, and slides them together when that is full. So every byte can be lent,
/// which no pool with holes can promise.
/// </summary>
internal sealed unsafe class SlidingArena : IDisposable
{
    private const int Margin = TablePool.Margin;
    private const int Nobody = -1;
    private readonly Heap heap;
    private readonly byte* memory;
    private readonly long start;
    private readonly long end;
    private readonly Action<int, nint> moved;

    /// <summary>Ascending. Those of nobody are free.</summary>
    private readonly List<Block> blocks = [];

    /// <param name="heap">Where the arena lies.</param>
    /// <param name="bytes">Its size.</param>
    /// <param name="moved">Is told the owner of each block that slides, and its new place.</param>
    public SlidingArena(Heap heap, long bytes, Action<int, nint> moved)
    {
        this.heap = heap;
        this.moved = moved;
        memory = heap.Allocate<byte>(bytes + (2 * Margin));
        Pages.AdviseHuge(memory, bytes);
        start = TablePool.Rounded((long)memory);
        end = start + bytes;
        Available = bytes;
    }

    public long Available { get; private set; }

    private long Top => blocks.Count == 0 ? start : blocks[^1].Start + blocks[^1].Bytes;

    /// <summary>Makes room for blocks of so many rounded bytes in all. No block moves at any other time.</summary>
    /// <exception cref="OutgrownException">There is none.</exception>
    public void Reserve(long bytes)
    {
        if (bytes > Available)
        {
            throw new OutgrownException(heap.Used + bytes - Available);
        }

        if (Top + bytes <= end)
        {
            return;
        }

        blocks.RemoveAll(block => block.Owner == Nobody);
        long next = start;
        for (int i = 0; i < blocks.Count; next += blocks[i++].Bytes)
        {
            if (blocks[i].Start != next)
            {
                Buffer.MemoryCopy((void*)blocks[i].Start, (void*)next, blocks[i].Bytes, blocks[i].Bytes);
                blocks[i] = blocks[i] with { Start = next };
                moved(blocks[i].Owner, (nint)next);
            }
        }
    }

    /// <summary>A block out of the room that was reserved. <see cref="Margin"/> bytes behind it may be read.</summary>
    public nint Rent(int owner, long bytes)
    {
        bytes = TablePool.Rounded(bytes);
        Debug.Assert(Top + bytes <= end && bytes > 0, "The room was reserved.");
        blocks.Add(new(Top, bytes, owner));
        Available -= bytes;
        return (nint)blocks[^1].Start;
    }

    public void Return(nint block)
    {
        int index = blocks.BinarySearch(new(block, 0, Nobody));
        Debug.Assert(index >= 0 && blocks[index].Owner != Nobody, "The block is one that was lent.");
        Available += blocks[index].Bytes;
        blocks[index] = blocks[index] with { Owner = Nobody };
        while (blocks is [.., { Owner: Nobody }])
        {
            blocks.RemoveAt(blocks.Count - 1);
        }
    }

    public void Dispose() => heap.Free(memory);

    private readonly record struct Block(long Start, long Bytes, int Owner) : IComparable<Block>
    {
        public int CompareTo(Block other) => Start.CompareTo(other.Start);
    }
}
