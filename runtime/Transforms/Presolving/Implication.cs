using System.Numerics;
using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Transforms.Presolving;

/// <summary>
/// A vertex with a guess, and the value that its counters have so far; -1 if it can no longer be accepted.
/// </summary>
internal readonly record struct Standing(int Vertex, int Guess, int Value);

/// <summary>Runs the counters of two vertices side by side, over all open guesses of their neighbours.</summary>
internal sealed class Implication(Remainder remainder)
{
    /// <summary>The neighbours passed so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Whether a vertex can be accepted. Its edge to <paramref name="settled"/> is already counted.</summary>
    public bool IsPossible(Standing standing, int settled) =>
        remainder.CountersOf(standing.Vertex, standing.Guess).Count == 1
        || !Holds(standing, standing with { Value = -1 }, settled);

    /// <summary>Whether a vertex is accepted whatever its neighbours guess.</summary>
    public bool IsSure(Standing standing) => Holds(standing, Counters.None, standing, settled: -1);

    /// <summary>
    /// Whether the second is accepted whenever the first is; false also if they have too many values to tell. They may
    /// be two vertices, or one with two guesses. Edges between them and to <paramref name="settled"/> are already
    /// counted.
    /// </summary>
    public bool Holds(Standing premise, Standing conclusion, int settled) =>
        Holds(premise, remainder.CountersOf(premise.Vertex, premise.Guess), conclusion, settled);

    [MethodImpl(Jit.Hot)]
    private bool Holds(Standing premise, Counters first, Standing conclusion, int settled)
    {
        var second = remainder.CountersOf(conclusion.Vertex, conclusion.Guess);
        bool isSure = second.Count == 1 && conclusion.Value >= 0;
        int shift = BitOperations.Log2((uint)second.Count) + 1;
        if (isSure || first.Count << shift > 64)
        {
            return isSure;
        }

        // A bit for each pair of values that can occur; the second is kept one higher.
        ulong pairs = 1UL << ((premise.Value << shift) + conclusion.Value + 1);
        var graph = remainder.Rules.Graph;
        ReadOnlySpan<int> these = graph.Neighbours(premise.Vertex),
            those = graph.Neighbours(conclusion.Vertex);
        Steps += these.Length + those.Length;
        for (int i = 0, j = 0; i < these.Length || j < those.Length;)
        {
            int neighbour = (int)
                Math.Min(
                    i < these.Length ? (uint)these[i] : uint.MaxValue,
                    j < those.Length ? (uint)those[j] : uint.MaxValue);
            int firstArc = i < these.Length && these[i] == neighbour ? graph.FirstArc(premise.Vertex) + i++ : -1;
            int secondArc = j < those.Length && those[j] == neighbour ? graph.FirstArc(conclusion.Vertex) + j++ : -1;
            if (neighbour == settled || neighbour == premise.Vertex || neighbour == conclusion.Vertex)
            {
                continue;
            }

            ulong next = 0;
            foreach (int guess in remainder.GuessesOf(neighbour))
            {
                if (remainder.TryGains(firstArc, premise.Guess, guess, out int firstGain, out _)
                    && remainder.TryGains(secondArc, conclusion.Guess, guess, out int secondGain, out _))
                {
                    next |= Add(
                        pairs,
                        shift,
                        first,
                        first.Count == 1 ? 0 : firstGain,
                        second,
                        second.Count == 1 ? 0 : secondGain);
                }
            }

            pairs = next;
        }

        for (; pairs != 0; pairs &= pairs - 1)
        {
            var (a, b) = Lowest(pairs, shift);
            if (first.Verdict(a) >= 0 && (b < 0 || second.Verdict(b) < 0))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Inline)]
    private static ulong Add(ulong pairs, int shift, Counters first, int firstGain, Counters second, int secondGain)
    {
        if ((firstGain | secondGain) == 0)
        {
            return pairs;
        }

        ulong sums = 0;
        for (; pairs != 0; pairs &= pairs - 1)
        {
            var (a, b) = Lowest(pairs, shift);
            a = first.Add(a, firstGain);
            b = b < 0 ? b : second.Add(b, secondGain);
            sums |= a < 0 ? 0 : 1UL << ((a << shift) + b + 1);
        }

        return sums;
    }

    [MethodImpl(Jit.Inline)]
    private static (int First, int Second) Lowest(ulong pairs, int shift)
    {
        int bit = BitOperations.TrailingZeroCount(pairs);
        return (bit >> shift, (bit & ((1 << shift) - 1)) - 1);
    }
}
