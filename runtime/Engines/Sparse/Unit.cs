using System.Runtime.CompilerServices;
using TreeDp.Api;
using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>The guesses of the unit that a thread is filling, and what follows from them alone.</summary>
internal sealed unsafe class Unit(Job job, Format format)
{
    private readonly Rules rules = job.Rules;
    private readonly ulong* scattered = Scattered(job.Heap, format);

    public ulong* Key { get; } = job.Heap.Allocate<ulong>(format.Guesses.Words);

    /// <summary>The number of the guess in each slot.</summary>
    public int* Guesses { get; } = job.Heap.Allocate<int>(format.Slots);

    /// <summary>The tracks that hold each slot.</summary>
    public ulong* Tracks { get; } = job.Heap.Allocate<ulong>(format.Slots);

    /// <summary>The tracks that hold any axis.</summary>
    public ulong Inhabited { get; private set; }

    /// <summary>The links that later steps are sure to make, without those that others imply.</summary>
    public Buffer<Link> Promised { get; } = new(job.Heap);

    /// <summary>A record with the partitions that <see cref="Promised"/> makes.</summary>
    public ulong* Promise { get; } = job.Heap.Allocate<ulong>(1 + format.PartitionWords);

    public Guess[] Chosen { get; } = new Guess[format.Slots];

    [MethodImpl(Jit.Inline)]
    public void Choose(Stage stage, int slot, int number)
    {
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
    public bool Open(Stage stage)
    {
        ulong inhabited = 0;
        var packing = format.Guesses;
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
        Words.Copy(scattered, Promise + 1, format.PartitionWords);
        foreach (var edge in stage.LookAhead.Pending.Span)
        {
            if ((Tracks[edge.From] & Tracks[edge.To]) == 0)
            {
                continue;
            }

            for (ulong tracks = EdgeRule.SureLinks(rules.RuleOf(edge.Arc).Moves(Guesses[edge.From], Guesses[edge.To]));
                tracks != 0;
                tracks &= tracks - 1)
            {
                var link = LinkOf(tracks, edge.From, edge.To);
                byte* blocks = (byte*)(Promise + 1) + link.Offset;
                if (blocks[edge.From] != blocks[edge.To])
                {
                    Promised.Add(link);
                    new Partitions(Promise, 1, 1 + format.PartitionWords, format.TrackBytes).Apply(link);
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
        new(format.OffsetOf(tracks), from, to, (tracks & ~(tracks - 1) & rules.Forests) != 0);

    private static ulong* Scattered(Heap heap, Format format)
    {
        ulong* partitions = heap.Allocate<ulong>(format.PartitionWords);
        Partitions.Scatter(partitions, format);
        return partitions;
    }
}
