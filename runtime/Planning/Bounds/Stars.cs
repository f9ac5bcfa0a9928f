using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Planning.Bounds;

/// <summary>What one edge does to the label of its first end, given the guess of the other.</summary>
internal readonly record struct Transition(int From, int To, int OtherGuess, ulong Sets);

/// <summary>
/// The star of a vertex as a chain: its label passes its edges one after another, and is then judged.
/// </summary>
internal static class Stars
{
    public static Transition[] TransitionsOf(EdgeRule rule)
    {
        var transitions = new List<Transition>();
        for (int pair = 0; pair < rule.PairCount; pair++)
        {
            var (x, y) = Math.DivRem(pair, rule.Y.Guesses.Length);
            var guess = rule.X.Guesses[x];
            foreach (var move in rule.Moves(pair))
            {
                for (int value = 0; value < guess.Counters.Count; value++)
                {
                    if (guess.Counters.Add(value, move.GainX) is >= 0 and int sum)
                    {
                        transitions.Add(new(guess.FirstLabel + value, guess.FirstLabel + sum, y, move.Sets));
                    }
                }
            }
        }

        return [.. transitions];
    }

    /// <summary>
    /// A bit for each guess of the other end that leaves every label as it is, so that passing the edge only adds a
    /// price.
    /// </summary>
    public static ulong IdleGuesses(EdgeRule rule)
    {
        ulong idle = ulong.MaxValue;
        for (int pair = 0; pair < rule.PairCount; pair++)
        {
            bool changes = rule.Moves(pair).IsEmpty;
            foreach (var move in rule.Moves(pair))
            {
                changes |= move.GainX != 0;
            }

            idle &= changes ? ~(1UL << (pair % rule.Y.Guesses.Length)) : ulong.MaxValue;
        }

        return idle;
    }

    /// <summary>
    /// Writes 0 for each label that is accepted as it is, and <paramref name="rejected"/> for the others.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static void Judge<T>(Alphabet alphabet, Span<T> labels, T rejected)
        where T : struct
    {
        foreach (var guess in alphabet.Guesses)
        {
            for (int value = 0; value < guess.Counters.Count; value++)
            {
                labels[guess.FirstLabel + value] = guess.Counters.Verdict(value) < 0 ? rejected : default;
            }
        }
    }
}
