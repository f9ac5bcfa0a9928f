using System.Runtime.CompilerServices;

namespace TreeDp.Logic.Quantifiers;

/// <summary>
/// The candidates of an existential quantifier, of which none covers another: a covered one can only succeed when the
/// other does. Each is a word with a state of the body in its low half. Only those with equal high halves compete.
/// </summary>
internal static class Antichain
{
    public static long Candidate(uint key, int state) => ((long)key << 32) | (uint)state;

    public static uint KeyOf(long candidate) => (uint)(candidate >> 32);

    /// <summary>Sorts candidates, moves those that are needed to the front, and returns their number.</summary>
    [MethodImpl(Jit.Hot)]
    public static int Reduce(Node body, Span<long> candidates)
    {
        candidates.Sort();
        int first = 0;
        int count = 0;
        long previous = -1;
        foreach (long candidate in candidates)
        {
            first = KeyOf(candidate) == KeyOf(previous) ? first : count;
            if (candidate != previous && !IsCovered(body, candidate, candidates[first..count]))
            {
                int kept = first;
                foreach (long rival in candidates[first..count])
                {
                    candidates[kept] = rival;
                    kept += body.Covers((int)candidate, (int)rival) ? 0 : 1;
                }

                candidates[kept] = candidate;
                count = kept + 1;
            }

            previous = candidate;
        }

        return count;
    }

    /// <summary>Whether each of some sorted candidates is covered by one of others.</summary>
    [MethodImpl(Jit.Hot)]
    public static bool Cover(Node body, ReadOnlySpan<long> high, ReadOnlySpan<long> low)
    {
        foreach (long candidate in low)
        {
            while (!high.IsEmpty && high[0] >> 32 < candidate >> 32)
            {
                high = high[1..];
            }

            if (!IsCovered(body, candidate, high))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether one of the candidates holds of the whole graph.</summary>
    public static bool Succeeds(Node body, ReadOnlySpan<long> candidates)
    {
        while (!candidates.IsEmpty && body.Finish((int)candidates[0]) == 0)
        {
            candidates = candidates[1..];
        }

        return !candidates.IsEmpty;
    }

    /// <summary>It looks at the first rivals, as long as they have the candidate's key.</summary>
    [MethodImpl(Jit.Inline)]
    private static bool IsCovered(Node body, long candidate, ReadOnlySpan<long> rivals)
    {
        for (int i = 0; i < rivals.Length && KeyOf(rivals[i]) == KeyOf(candidate); i++)
        {
            if (body.Covers((int)rivals[i], (int)candidate))
            {
                return true;
            }
        }

        return false;
    }
}
