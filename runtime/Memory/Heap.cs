using System.Runtime.InteropServices;

namespace TreeDp.Memory;

/// <summary>The native memory of one solve. It is counted exactly, and freed as a whole however the solve ends.</summary>
internal sealed unsafe class Heap(long limit) : IDisposable
{
    private readonly Lock gate = new();
    private Block* newest;
    private long used;

    ~Heap() => FreeAll();

    public long Available => limit - used;

    /// <summary>Uninitialised memory.</summary>
    /// <exception cref="OutgrownException">It would pass the limit.</exception>
    public T* Allocate<T>(long count)
        where T : unmanaged => (T*)Resize(null, count * sizeof(T));

    /// <summary>Moves a block, or null, to one of another size.</summary>
    public void* Resize(void* memory, long bytes)
    {
        bytes += sizeof(Block);
        lock (gate)
        {
            var block = memory is null ? null : (Block*)memory - 1;
            long needed = used + bytes - (block is null ? 0 : block->Bytes);
            if (needed > limit)
            {
                throw new OutgrownException(needed);
            }

            try
            {
                block = (Block*)NativeMemory.Realloc(block, checked((nuint)bytes));
            }
            catch (Exception refusal) when (refusal is OutOfMemoryException or OverflowException)
            {
                throw new OutgrownException(needed);
            }

            if (memory is null)
            {
                *block = new() { Older = newest };
            }

            (used, block->Bytes) = (needed, bytes);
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
            used -= block->Bytes;
            Connect(block->Older, block->Newer);
        }

        NativeMemory.Free(block);
    }

    public void Dispose()
    {
        FreeAll();
        GC.SuppressFinalize(this);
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
