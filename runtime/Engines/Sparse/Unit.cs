using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>The guesses of the unit that a thread is filling, and what follows from them alone.</summary>
internal sealed unsafe class Unit(Rules rules, StateLayout layout, Heap heap)
{
    private readonly ulong* unlinked = Unlinked(heap, layout);

    public ulong* Key { get; } = heap.Allocate<ulong>(layout.Guesses.Words);

    /// <summary>The number of the guess in each slot.</summary>
    public int* Guesses { get; } = heap.Allocate<int>(layout.Slots);

    /// <summary>The tracks that hold each slot.</summary>
    public ulong* Tracks { get; } = heap.Allocate<ulong>(layout.Slots);

    /// <summary>The tracks that hold any axis.</summary>
    public ulong Inhabited { get; private set; }

    /// <summary>The links that later steps are sure to make, without those that others imply.</summary>
    public Buffer<Link> Promised { get; } = new(heap);

    /// <summary>A record with the partitions that <see cref="Promised"/> and the links of sources make.</summary>
    public ulong* Promise { get; } = heap.Allocate<ulong>(1 + layout.PartitionWords);

    public Guess[] Chosen { get; } = new Guess[layout.Slots];

    [MethodImpl(Jit.Inline)]
    public void Choose(PreparedStep stage, int slot, int number)
    {
        Debug.Assert((uint)slot < layout.Slots, "The slot is one of the layout.");
        var guess = stage.Alphabets[slot].Guesses[Guesses[slot] = number];
        Tracks[slot] = guess.Tracks;

        // Most guesses are those of the unit before, and writing a reference is dear.
        if (!ReferenceEquals(Chosen[slot], guess))
        {
            Chosen[slot] = guess;
        }
    }

    /// <summary>Reads <see cref="Key"/>; false if the edges ahead rule it out.</summary>
    [MethodImpl(Jit.Hot)]
    public bool Open(PreparedStep stage)
    {
        ulong inhabited = 0;
        var packing = layout.Guesses;
        Choose(stage, stage.Pivot, packing.Get(Key, stage.Pivot));
        foreach (int slot in stage.Scope.Span)
        {
            Choose(stage, slot, packing.Get(Key, slot));
            inhabited |= Tracks[slot];
        }

        foreach (var edge in stage.LookAhead.Checks.Span)
        {
            if (!rules.RuleOf(edge.Arc).Allows(Guesses[edge.From], Guesses[edge.To]))
            {
                return false;
            }
        }

        Inhabited = inhabited;
        Promised.Clear();
        Words.Copy(unlinked, Promise + 1, layout.PartitionWords);
        foreach (int slot in rules.Tracks.Grounded == 0 ? default : stage.Scope.Span)
        {
            for (ulong tracks = Chosen[slot].Grounds & rules.Tracks.Undirected; tracks != 0; tracks &= tracks - 1)
            {
                Keep(LinkOf(tracks, layout.Ground, slot));
            }
        }

        foreach (var edge in stage.LookAhead.Pending.Span)
        {
            if ((Tracks[edge.From] & Tracks[edge.To]) == 0)
            {
                continue;
            }

            ulong sure = EdgeRule.SureLinks(rules.RuleOf(edge.Arc).Moves(Guesses[edge.From], Guesses[edge.To]));
            for (ulong tracks = sure & rules.Tracks.Undirected; tracks != 0; tracks &= tracks - 1)
            {
                var link = LinkOf(tracks, edge.From, edge.To);
                byte* blocks = (byte*)(Promise + 1) + link.Offset;
                if (blocks[edge.From] != blocks[edge.To])
                {
                    Promised.Add(link);
                    Keep(link);
                }
                else if (link.Acyclic)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>A link in the lowest of these tracks.</summary>
    [MethodImpl(Jit.Inline)]
    public Link LinkOf(ulong tracks, int from, int to) =>
        new(layout.OffsetOf(tracks), from, to, (tracks & ~(tracks - 1) & rules.Tracks.Forests) != 0);

    private void Keep(Link link) =>
        new Partitions(Promise, 1, 1 + layout.PartitionWords, layout.TrackBytes).Apply(link);

    private static ulong* Unlinked(Heap heap, StateLayout layout)
    {
        ulong* partitions = heap.Allocate<ulong>(layout.PartitionWords);
        layout.WriteUnlinked(partitions);
        return partitions;
    }
}
