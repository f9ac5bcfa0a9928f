namespace TreeDp.Tabulation;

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

    /// <summary>A vertex starts open, and once it is sealed it stays so.</summary>
    private static ulong[] Sealed(Guess guess, ulong?[] links, CancellationToken cancellationToken)
    {
        var tracks = new ulong[links.Length];
        tracks.AsSpan(1).Fill(guess.Tracks);
        for (bool changed = true; changed;)
        {
            changed = false;
            for (int value = 1; value < tracks.Length; value++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                ulong before = tracks[value];
                for (int gain = 0; gain < tracks.Length; gain++)
                {
                    if (guess.Counters.Add(value, gain) is >= 0 and int sum)
                    {
                        tracks[value] &= tracks[sum] & ~(links[gain] ?? 0);
                    }
                }

                changed |= tracks[value] != before;
            }
        }

        return tracks;
    }
}
