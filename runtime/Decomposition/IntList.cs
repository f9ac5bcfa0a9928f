using System.Runtime.CompilerServices;

namespace TreeDp.Decomposition;

/// <summary>A list that needs no object of its own and whose items can be written in place.</summary>
internal struct IntList(int capacity)
{
    private int[]? items = new int[capacity];

    public int Count { get; set; }

    public readonly Span<int> Items
    {
        [MethodImpl(Jit.Inline)]
        get => new(items, 0, Count);
    }

    [MethodImpl(Jit.Inline)]
    public void Add(int item)
    {
        Reserve(1);
        items![Count++] = item;
    }

    [MethodImpl(Jit.Inline)]
    public void Reserve(int more)
    {
        if (items is null || Count + more > items.Length)
        {
            Grow(more);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int more)
    {
        var larger = new int[Math.Min((2L * Count) + more + 32, Array.MaxLength)];
        Items.CopyTo(larger);
        items = larger;
    }
}
