using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// Some counters only pass on to the tally what each edge gives them, as in <c>exists x, y: E(x, y) &amp; R(x) &amp;
/// G(y)</c>. Then the edges add to the tally themselves, and the counters go. Every model keeps its one run.
/// </summary>
internal static class EdgeTallies
{
    private const int MostValues = 64;

    /// <summary>The rewritten problem, or null if this does not apply.</summary>
    public static Formulation? Rewrite(Formulation problem, CancellationToken cancellationToken)
    {
        var rules = problem.Rules;
        bool[][] passesOn =
        [
            .. rules.Alphabets.Select(alphabet =>
                Array.ConvertAll(
                    alphabet.Guesses,
                    guess => PassesOn(guess.Counters, rules.Tallies, cancellationToken))),
        ];
        if (!passesOn.Any(ofKind => ofKind.Contains(true)))
        {
            return null;
        }

        Alphabet[] alphabets =
        [
            .. rules
                .Alphabets[..^1]
                .Select(alphabet => new Alphabet(
                    alphabet.Number,
                    [
                        .. alphabet.Guesses.Select(
                            (guess, g) =>
                                passesOn[alphabet.Number][g]
                                    ? guess with
                                    {
                                        Counters = new([0], [guess.Counters.Verdict(0)]),
                                        Sealed = null,
                                    }
                                    : guess with
                                    { }),
                    ])),
        ];
        return problem with { Rules = rules.With(alphabets, Array.ConvertAll(rules.EdgeRules, Rewrite)) };

        EdgeRule Rewrite(EdgeRule rule) =>
            EdgeRule.From(
                rule.Number,
                alphabets[rule.X.Number],
                alphabets[rule.Y.Number],
                (x, y) =>
                    rule.Moves(x, y)
                        .ToArray()
                        .Select(move =>
                            passesOn[rule.X.Number][x]
                                ? move with
                                {
                                    GainX = 0,
                                    Tally = Add(move.Tally, rule.X.Guesses[x], move.GainX),
                                }
                                : move)
                        .Select(move =>
                            passesOn[rule.Y.Number][y]
                                ? move with
                                {
                                    GainY = 0,
                                    Tally = Add(move.Tally, rule.Y.Guesses[y], move.GainY),
                                }
                                : move)
                        .Where(move => move.Tally >= 0));

        int Add(int tally, Guess guess, int gain)
        {
            cancellationToken.ThrowIfCancellationRequested();
            return tally < 0 || gain == 0 ? tally : rules.Tallies.Add(tally, guess.Counters.Verdict(gain));
        }
    }

    /// <summary>Whether no value is rejected, and the verdict on a sum is the sum of the verdicts.</summary>
    private static bool PassesOn(Counters counters, Tallies tallies, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var values = Enumerable.Range(0, counters.Count);
        return counters.Count is > 1 and <= MostValues
            && values.All(value => counters.Verdict(value) >= 0)
            && values.All(a =>
                values.All(b =>
                    counters.Add(a, b) is >= 0 and int sum
                    && counters.Verdict(sum) == tallies.Add(counters.Verdict(a), counters.Verdict(b))));
    }
}
