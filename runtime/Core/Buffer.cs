using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace TreeDp.Core;

/// <summary>A list on the heap of a solve. Growing it moves its items.</summary>
internal sealed unsafe class Buffer<T>(Heap heap)
    where T : unmanaged
{
    private long capacity;

    public T* Items { get; private set; }

    public long Count { get; set; }

    public Span<T> Span
    {
        [MethodImpl(Jit.Inline)]
        get => new(Items, (int)Count);
    }

    public ref T this[long index]
    {
        [MethodImpl(Jit.Inline)]
        get
        {
            Debug.Assert((ulong)index < (ulong)Count, "The index is in the list.");
            return ref Items[index];
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Add(T item) => *Append(1) = item;

    /// <summary>Adds uninitialised items, and returns the first.</summary>
    [MethodImpl(Jit.Inline)]
    public T* Append(long count) => Resize(Count + count) + Count - count;

    /// <summary>Sets the count, and returns the first item.</summary>
    [MethodImpl(Jit.Inline)]
    public T* Resize(long count)
    {
        Debug.Assert(count >= 0, "A count has wrapped.");
        if (count > capacity)
        {
            Grow(count);
        }

        Count = count;
        return Items;
    }

    public void Clear() => Count = 0;

    /// <summary>Empties the list, and gives its memory back if that is much.</summary>
    [MethodImpl(Jit.Inline)]
    public void Release()
    {
        Count = 0;
        if (capacity * sizeof(T) > heap.Available / 64)
        {
            heap.Free(Items);
            Items = null;
            capacity = 0;
        }
    }

    /// <summary>Gives back the room for further items.</summary>
    public void Trim()
    {
        Items = (T*)heap.Resize(Items, Count * sizeof(T));
        capacity = Count;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(long count)
    {
        long grown = count + 16 + Math.Min(count / 2, heap.Available / 8 / sizeof(T));
        Items = (T*)heap.Resize(Items, grown * sizeof(T));
        capacity = grown;
    }
}
