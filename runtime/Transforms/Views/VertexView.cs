namespace TreeDp.Transforms.Views;

/// <summary>How a vertex appears in rules that are derived from those of another problem.</summary>
/// <param name="Guess">The number of its only guess, or <see cref="Free"/> if it keeps all.</param>
internal readonly record struct VertexView(int Guess)
{
    public const int Free = -1;

    /// <summary>The vertex as it is.</summary>
    public static VertexView Whole => new(Free);

    /// <summary>The guesses that a free vertex has lost; guess g has the bit g modulo 64.</summary>
    public ulong Closed { get; init; }

    /// <summary>What edges that are no longer there have given to its counters.</summary>
    public int Start { get; init; }

    /// <summary>Whether it only shows a guess to its neighbours, and counts nothing.</summary>
    public bool IsGhost { get; init; }

    /// <summary>For a ghost: a gain that each of its edges must give it, or else a better one.</summary>
    public int? LeastGain { get; init; }

    /// <summary>The grounded tracks in which vertices that are no longer there have made it a source.</summary>
    public ulong Grounds { get; init; }
}
