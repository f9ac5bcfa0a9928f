using System.Numerics;
using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>What tables keep beside the least cost of each state.</summary>
[Flags]
internal enum Keeps
{
    /// <summary>One cheapest derivation.</summary>
    Witness = 1,

    /// <summary>The number of cheapest partial models.</summary>
    Counts = 2,

    /// <summary>All cheapest derivations.</summary>
    Ties = 4,

    /// <summary>All derivations, cheapest first.</summary>
    Everything = 8,
}

/// <summary>
/// How the states of one solve are packed. A table has three levels of records. A unit holds the guesses, which a join
/// must find equal. Each of its groups holds counters and the tally. Each row of a group holds partitions and a cost.
/// </summary>
internal sealed class Format
{
    /// <summary>
    /// The words of a group's key: its tally, the connected sets that are complete, and then its counters.
    /// </summary>
    public const int TallyWord = 0,
        DoneWord = 1,
        CounterWord = 2;

    private readonly ulong tracks;

    public Format(Rules rules, int slots, Keeps keeps)
    {
        Slots = slots;
        Keeps = keeps;
        tracks = rules.Tracks;
        Guesses = new(slots, rules.MostGuesses);
        Counters = new(slots, rules.MostValues);
        TrackBytes = (slots + 15) & -16;
        PartitionWords = BitOperations.PopCount(tracks) * TrackBytes / sizeof(ulong);
        if (tracks != 0 && slots > 256)
        {
            throw new OutgrownException(double.PositiveInfinity);
        }
    }

    public int Slots { get; }

    public Keeps Keeps { get; }

    public bool KeepsMany => (Keeps & (Keeps.Ties | Keeps.Everything)) != 0;

    public Packing Guesses { get; }

    public Packing Counters { get; }

    public int GroupWords => CounterWord + Counters.Words;

    /// <summary>A partition has a byte for each slot, which names the lowest slot of its block.</summary>
    public int TrackBytes { get; }

    public int PartitionWords { get; }

    /// <summary>Where the partition of the lowest of these sets starts, in bytes.</summary>
    public int OffsetOf(ulong sets) => BitOperations.PopCount(tracks & ((sets & (0 - sets)) - 1)) * TrackBytes;
}
