using TreeDp.Model;

namespace TreeDp.Compilation;

/// <summary>
/// Finds the labels after which no more edges can link a vertex, such as "has both its edges" on a cycle.
/// Such a vertex leaves its block at once, so that partitions which differ only in it become one.
/// </summary>
internal static class SealedVertices
{
    public static Rules Mark(Rules rules, CancellationToken cancellationToken)
    {
        return rules.Tracks.Plain == 0 || rules.MostValues == 1 ? rules : rules.WithGuesses(Mark);

        Guess Mark(Alphabet alphabet, int number)
        {
            var guess = alphabet.Guesses[number];
            ulong plain = guess.Tracks & rules.Tracks.Plain;
            if (plain == 0 || guess.Counters.Count == 1)
            {
                return guess;
            }

            ulong[] tracks = Sealed(guess.Counters, plain, rules.LinksByGain(alphabet, number), cancellationToken);
            return tracks.AsSpan().ContainsAnyExcept(0UL) ? guess with { Sealed = tracks } : guess;
        }
    }

    /// <summary>
    /// A vertex starts open, and once it is sealed it stays so. It leaves its block only once, so never on both sides
    /// of a join.
    /// </summary>
    private static ulong[] Sealed(
        Counters counters,
        ulong candidates,
        ulong?[] links,
        CancellationToken cancellationToken)
    {
        var tracks = new ulong[links.Length];
        tracks.AsSpan(1).Fill(candidates);
        Reopen(tracks, counters, [.. links.Select(ofGain => ofGain ?? 0)], cancellationToken);
        Reopen(tracks, counters, [.. tracks], cancellationToken);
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
