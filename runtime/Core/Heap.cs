using System.Diagnostics;
using System.Runtime.InteropServices;

namespace TreeDp.Core;

/// <summary>
/// The native memory of one plan, or of one pass over it. It is counted exactly, and freed as a whole however that
/// ends.
/// </summary>
internal sealed unsafe class Heap(long limit, CancellationToken cancellationToken = default) : IDisposable
{
    /// <summary>Giving back a gigabyte can take longer than a caller who has cancelled should wait.</summary>
    private const long MostFreedWhileCancelling = 64 << 20;
    private const long FewestTrimmed = 16 << 20;

    /// <summary>
    /// The allocator keeps smaller blocks when they are freed, and would keep more of them on huge pages.
    /// </summary>
    private const long FewestOnHugePages = 32 << 20;
    private readonly Lock gate = new();
    private Block* newest;
    private long used;

    /// <summary>The bytes that were freed or moved since the last trim. The allocator may still hold them.</summary>
    private long abandoned;

    ~Heap() => FreeAll();

    public long Used => used;

    public long Available => limit - used;

    /// <summary>For whoever moves much of this memory at once.</summary>
    public CancellationToken CancellationToken => cancellationToken;

    /// <summary>Uninitialised memory.</summary>
    /// <exception cref="OutgrownException">It would pass the limit.</exception>
    public T* Allocate<T>(long count)
        where T : unmanaged => (T*)Resize(null, count * sizeof(T));

    /// <summary>Moves a block, or null, to one of another size.</summary>
    public void* Resize(void* memory, long bytes)
    {
        Debug.Assert(bytes >= 0, "A size has wrapped.");
        bytes += sizeof(Block);
        lock (gate)
        {
            var block = memory is null ? null : (Block*)memory - 1;
            long needed = used + bytes - (block is null ? 0 : block->Bytes);
            if (needed > limit)
            {
                throw new OutgrownException(needed);
            }

            abandoned += block is null ? 0 : block->Bytes;
            if (needed + abandoned > limit && abandoned > Math.Max(limit / 8, FewestTrimmed))
            {
                Pages.Trim();
                abandoned = 0;
            }

            try
            {
                block = (Block*)NativeMemory.Realloc(block, checked((nuint)bytes));
            }
            catch (Exception refusal) when (refusal is OutOfMemoryException or OverflowException)
            {
                throw new OutgrownException(needed);
            }

            if (bytes >= FewestOnHugePages)
            {
                Pages.AdviseHuge(block, bytes);
            }

            if (memory is null)
            {
                *block = new() { Older = newest };
            }

            used = needed;
            block->Bytes = bytes;
            Connect(block->Older, block);
            Connect(block, block->Newer);
            return block + 1;
        }
    }

    public void Free(void* memory)
    {
        if (memory is null)
        {
            return;
        }

        var block = (Block*)memory - 1;
        lock (gate)
        {
            used = used - block->Bytes;
            abandoned = abandoned + block->Bytes;
            Connect(block->Older, block->Newer);
        }

        NativeMemory.Free(block);
    }

    public void Dispose()
    {
        GC.SuppressFinalize(this);
        if (cancellationToken.IsCancellationRequested && used > MostFreedWhileCancelling)
        {
            ThreadPool.QueueUserWorkItem(_ => FreeAll());
        }
        else
        {
            FreeAll();
        }
    }

    private void FreeAll()
    {
        while (newest is not null)
        {
            Free(newest + 1);
        }
    }

    private void Connect(Block* older, Block* newer)
    {
        if (older is not null)
        {
            older->Newer = newer;
        }

        if (newer is null)
        {
            newest = older;
        }
        else
        {
            newer->Older = older;
        }
    }

    [StructLayout(LayoutKind.Sequential, Size = 32)]
    private struct Block
    {
        public Block* Older;
        public Block* Newer;
        public long Bytes;
    }
}
