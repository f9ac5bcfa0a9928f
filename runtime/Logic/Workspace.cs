namespace TreeDp.Logic;

/// <summary>What the nodes of one automaton share during one pass. Only one thread may use it.</summary>
internal sealed unsafe class Workspace
{
    /// <summary>A set of slots is one word, of which the highest bit is spare.</summary>
    private const int MostSlots = 63;

    /// <summary>The values below this are their own numbers.</summary>
    private const int Small = 1 << 20;

    private const int BytesPerLargeValue = 64;

    private readonly Numbering<Int128> large = new();
    private readonly Buffer<byte> reserved;

    /// <param name="slots">The most vertices in a bag.</param>
    /// <param name="heap">Holds all states.</param>
    /// <param name="spend">Is told of work in nanoseconds, and throws to end the pass.</param>
    /// <exception cref="OutgrownException">The bags are too large.</exception>
    public Workspace(int slots, Heap heap, Action<long> spend)
    {
        Slots = slots <= MostSlots ? slots : throw new OutgrownException(double.PositiveInfinity);
        Heap = heap;
        Spend = spend;
        VertexAt = new int[slots];
        reserved = new(heap);
    }

    public int Slots { get; }

    public Heap Heap { get; }

    public Action<long> Spend { get; }

    /// <summary>The vertex in each slot of the bag at hand.</summary>
    public int[] VertexAt { get; }

    /// <summary>The givens that the nodes look up.</summary>
    public List<GivenTable> Tables { get; } = [];

    /// <summary>The state of a node whose value is certain. Such states, and no others, are negative.</summary>
    public int Known(Int128 value)
    {
        if (value >= 0 && value < Small)
        {
            return ~(int)value;
        }

        int number = large.Of(value);

        // The numbering is managed memory, so the heap is charged as much.
        reserved.Resize((long)BytesPerLargeValue * large.Count);
        return ~(Small + number);
    }

    public Int128 ValueOf(int known) => ~known < Small ? ~known : large[~known - Small];
}
