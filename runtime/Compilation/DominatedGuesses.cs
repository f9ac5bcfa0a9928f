using TreeDp.Model;

namespace TreeDp.Compilation;

/// <summary>
/// Drops a guess that another can replace in every model at no more cost, such as "removed and yet in the forest".
/// This keeps an optimum, but not the number of models.
/// </summary>
internal static class DominatedGuesses
{
    private const int MostGuesses = 128;

    /// <summary>
    /// Whether any guess was dropped from <paramref name="guesses"/>, the lists that the rules were made from.
    /// A guess is replaced only by one that agrees with it on the <paramref name="pinned"/> sets.
    /// </summary>
    public static bool Drop(
        Rules rules,
        LinearForm objective,
        Budget[] budgets,
        ulong pinned,
        List<Guess>[] guesses,
        CancellationToken cancellationToken)
    {
        bool any = false;
        for (int kind = 0; kind < guesses.Length && rules.MostGuesses <= MostGuesses; kind++)
        {
            var alphabet = rules.Alphabets[kind];
            var dropped = new bool[alphabet.Guesses.Length];
            for (int worse = dropped.Length - 1; worse >= 0; worse--)
            {
                for (int better = 0; better < dropped.Length && !dropped[worse]; better++)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    dropped[worse] =
                        better != worse
                        && !dropped[better]
                        && ((alphabet.Guesses[better].Sets ^ alphabet.Guesses[worse].Sets) & pinned) == 0
                        && IsAffordable(objective, budgets, alphabet.Guesses[better], alphabet.Guesses[worse])
                        && Replaces(rules, alphabet, better, worse);
                }

                if (dropped[worse])
                {
                    guesses[kind].RemoveAt(worse);
                    any = true;
                }
            }
        }

        return any;
    }

    private static bool IsAffordable(LinearForm objective, Budget[] budgets, Guess better, Guess worse)
    {
        ulong these = better.Sets | better.LoopSets;
        ulong those = worse.Sets | worse.LoopSets;
        return objective.NeverCostsMore(these, those)
            && Array.TrueForAll(budgets, budget => budget.AllowsTrade(these, those));
    }

    private static bool Replaces(Rules rules, Alphabet alphabet, int better, int worse)
    {
        var high = alphabet.Guesses[better];
        var low = alphabet.Guesses[worse];
        ulong steered = rules.Tracks.Grounded | rules.Tracks.Directed;
        if (((high.Tracks ^ low.Tracks) & (rules.Tracks.Connected | steered)) != 0
            || (high.Tracks & ~low.Tracks) != 0
            || high.Grounds != low.Grounds)
        {
            return false;
        }

        var gains = new Numbering<long>();
        foreach (var rule in rules.EdgeRules)
        {
            for (int y = 0; rule.X == alphabet && y < rule.Y.Guesses.Length; y++)
            {
                foreach (var move in rule.Moves(worse, y))
                {
                    if (Answer(move, rule.Moves(better, y), rule.Y.Guesses[y].Counters, steered)
                        is not (>= 0 and int gain))
                    {
                        return false;
                    }

                    gains.Of(Pair(gain, move.GainX));
                }
            }
        }

        return KeepsUp(high.Counters, low.Counters, gains);
    }

    /// <summary>The own gain of a move that settles the edge alike and serves the neighbour as well, or -1.</summary>
    private static int Answer(Move move, ReadOnlySpan<Move> answers, Counters neighbour, ulong steered)
    {
        foreach (var answer in answers)
        {
            bool linksAlike = ((answer.Links ^ move.Links) & steered) == 0 && answer.BackLinks == move.BackLinks;
            if (answer.Sets == move.Sets && linksAlike && neighbour.Covers(answer.GainY, move.GainY))
            {
                return answer.GainX;
            }
        }

        return -1;
    }

    /// <summary>
    /// Whether, after any edges, the better guess has the verdict of the worse one if that is accepted.
    /// </summary>
    private static bool KeepsUp(Counters high, Counters low, Numbering<long> gains)
    {
        var reached = new Numbering<long>();
        reached.Of(Pair(0, 0));
        for (int next = 0; next < reached.Count; next++)
        {
            var (a, b) = Split(reached[next]);
            if (a < 0 || (low.Verdict(b) >= 0 && low.Verdict(b) != high.Verdict(a)))
            {
                return false;
            }

            for (int i = 0; i < gains.Count; i++)
            {
                var (gainA, gainB) = Split(gains[i]);
                if (low.Add(b, gainB) is >= 0 and int sum)
                {
                    reached.Of(Pair(high.Add(a, gainA), sum));
                }
            }
        }

        return true;
    }

    private static long Pair(int high, int low) => ((long)high << 32) | (uint)low;

    private static (int High, int Low) Split(long pair) => ((int)(pair >> 32), (int)pair);
}
