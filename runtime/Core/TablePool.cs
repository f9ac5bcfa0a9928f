using System.Diagnostics;

namespace TreeDp.Core;

/// <summary>
/// Lends large blocks, always the lowest that fits, so that few pages are ever touched.
/// The first touch of a page costs many times more than filling it with cells.
/// </summary>
/// <param name="heap">Where the pool grows.</param>
/// <param name="expectedBytes">The most that is expected to be lent at once.</param>
internal sealed unsafe class TablePool(Heap heap, long expectedBytes) : IDisposable
{
    /// <summary>Blocks start at a multiple of this, and so many bytes behind them may be read.</summary>
    public const int Margin = 64;

    private readonly Lock gate = new();
    private readonly List<nint> arenas = [];
    private readonly List<Hole> holes = [];

    public void* Rent(long bytes)
    {
        bytes = Rounded(bytes);
        lock (gate)
        {
            int index = 0;
            while (index < holes.Count && holes[index].Bytes < bytes)
            {
                index++;
            }

            if (index == holes.Count)
            {
                holes.Add(Grow(bytes));
            }

            var hole = holes[index];
            holes[index] = hole with { Start = hole.Start + bytes, Bytes = hole.Bytes - bytes };
            if (hole.Bytes == bytes && index + 1 < holes.Count && holes[index + 1].Arena == hole.Arena)
            {
                holes.RemoveAt(index);
            }

            return (void*)hole.Start;
        }
    }

    public void Return(void* block, long bytes)
    {
        lock (gate)
        {
            // Each arena ends with a hole, if only an empty one, so there is one behind every block.
            Debug.Assert((long)block % Margin == 0, "The block is one that was lent.");
            var start = (long)block;
            var end = (long)block + Rounded(bytes);
            int next = 0;
            while (start < holes[next].Arena || holes[next].Start < end)
            {
                next++;
            }

            var hole = holes[next] with { Start = start, Bytes = end - start };
            if (holes[next].Start == end)
            {
                holes[next] = hole = hole with { Bytes = hole.Bytes + holes[next].Bytes };
            }
            else
            {
                holes.Insert(next, hole);
            }

            if (next > 0 && holes[next - 1].Start + holes[next - 1].Bytes == start)
            {
                holes[next - 1] = holes[next - 1] with { Bytes = holes[next - 1].Bytes + hole.Bytes };
                holes.RemoveAt(next);
            }
        }
    }

    public void Dispose() => arenas.ForEach(arena => heap.Free((void*)arena));

    /// <summary>The room that a block takes.</summary>
    public static long Rounded(long bytes) => (bytes + Margin - 1) & -Margin;

    private Hole Grow(long needed)
    {
        long bytes = Math.Max(
            needed,
            Math.Min(
                arenas.Count == 0 ? expectedBytes + (expectedBytes / 2) : expectedBytes / 4,
                heap.Available - (heap.Available / 16)));
        byte* arena = heap.Allocate<byte>(bytes + (2 * Margin));
        arenas.Add((nint)arena);
        Pages.AdviseHuge(arena, bytes);
        return new(Rounded((long)arena), Rounded((long)arena), bytes);
    }

    private readonly record struct Hole(long Arena, long Start, long Bytes);
}
