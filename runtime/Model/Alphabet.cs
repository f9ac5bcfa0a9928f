using System.Runtime.CompilerServices;

namespace TreeDp.Model;

/// <summary>One guess about a vertex and its loop.</summary>
/// <param name="State">The automaton's state before any edge.</param>
/// <param name="LoopState">Its state after the loop alone; <paramref name="State"/> if there is no loop.</param>
/// <param name="LoopTally">What the loop adds to the tally.</param>
/// <param name="Sets">The sets of vertices that hold the vertex.</param>
/// <param name="LoopSets">The sets of edges that hold its loop.</param>
/// <param name="Tracks">The tracks in which the vertex is a point.</param>
internal sealed record Guess(int State, int LoopState, int LoopTally, ulong Sets, ulong LoopSets, ulong Tracks)
{
    /// <summary>The grounded tracks in which the vertex is a source.</summary>
    public ulong Grounds { get; init; }

    /// <summary>How many times a run with this guess is counted. It is 1 except inside a dense count.</summary>
    public int Multiplicity { get; init; } = 1;

    public Counters Counters { get; init; } = Counters.None;

    /// <summary>For each value of the counters, the tracks in which no more edges can reach the vertex.</summary>
    public ulong[]? Sealed { get; init; }

    /// <summary>
    /// For each value of the counters, the tracks that the vertex enters only with a later edge, if at all.
    /// </summary>
    public ulong[]? Untouched { get; init; }

    /// <summary>The label of this guess with no edge seen. The other values of its counters follow it.</summary>
    public int FirstLabel { get; init; }

    /// <summary>The tracks in which the vertex is part of a block, with this value of its counters.</summary>
    [MethodImpl(Jit.Inline)]
    public ulong OpenTracks(int value) => Tracks & ~(Sealed?[value] ?? 0) & ~(Untouched?[value] ?? 0);
}

/// <summary>The labels of one kind of vertex. A label is a guess with a value of its counters.</summary>
internal sealed class Alphabet
{
    public Alphabet(int number, Guess[] guesses)
    {
        Number = number;
        Guesses = new Guess[guesses.Length];
        for (int g = 0; g < guesses.Length; g++)
        {
            var guess = Guesses[g] = guesses[g] with { FirstLabel = LabelCount };
            LabelCount += guess.Counters.Count;
            MostValues = Math.Max(MostValues, guess.Counters.Count);
        }
    }

    public int Number { get; }

    public Guess[] Guesses { get; }

    public int LabelCount { get; }

    /// <summary>The most values of the counters under one guess.</summary>
    public int MostValues { get; }

    /// <summary>The number of the guess that makes the same choices as one of another alphabet, or -1.</summary>
    public int NumberOf(Guess other)
    {
        int number = Guesses.Length - 1;
        while (number >= 0 && (Guesses[number].State != other.State || Guesses[number].LoopSets != other.LoopSets))
        {
            number--;
        }

        return number;
    }
}
