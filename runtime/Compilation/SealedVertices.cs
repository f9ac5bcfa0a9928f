using TreeDp.Model;

namespace TreeDp.Compilation;

/// <summary>
/// Finds the labels after which no more edges can link a vertex, such as "has both its edges" on a cycle.
/// Such a vertex leaves its block at once, so that partitions which differ only in it become one.
/// </summary>
internal static class SealedVertices
{
    public static void Mark(Rules rules, CancellationToken cancellationToken)
    {
        foreach (var alphabet in rules.Alphabets)
        {
            for (int g = 0; g < alphabet.Guesses.Length; g++)
            {
                if (alphabet.Guesses[g] is { Tracks: not 0, Counters.Count: > 1 } guess)
                {
                    var tracks = Sealed(guess, rules.LinksByGain(alphabet, g), cancellationToken);
                    guess.Sealed = tracks.AsSpan().ContainsAnyExcept(0UL) ? tracks : guess.Sealed;
                    rules.Seals |= guess.Sealed is not null;
                }
            }
        }
    }

    /// <summary>
    /// A vertex starts open, and once it is sealed it stays so. It leaves its block only once, so never on both sides
    /// of a join.
    /// </summary>
    private static ulong[] Sealed(Guess guess, ulong?[] links, CancellationToken cancellationToken)
    {
        var tracks = new ulong[links.Length];
        tracks.AsSpan(1).Fill(guess.Tracks);
        Reopen(tracks, guess.Counters, [.. links.Select(ofGain => ofGain ?? 0)], cancellationToken);
        Reopen(tracks, guess.Counters, [.. tracks], cancellationToken);
        return tracks;
    }

    /// <summary>
    /// Reopens a value in each track that is <paramref name="barred"/> for a value that can be added to it, or open in
    /// the sum.
    /// </summary>
    private static void Reopen(ulong[] tracks, Counters counters, ulong[] barred, CancellationToken cancellationToken)
    {
        for (bool changed = true; changed;)
        {
            changed = false;
            for (int value = 1; value < tracks.Length; value++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                ulong before = tracks[value];
                for (int more = 0; more < tracks.Length; more++)
                {
                    if (counters.Add(value, more) is >= 0 and int sum)
                    {
                        tracks[value] &= tracks[sum] & ~barred[more];
                    }
                }

                changed |= tracks[value] != before;
            }
        }
    }
}
