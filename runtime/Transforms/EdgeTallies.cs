using TreeDp.Model;
using TreeDp.Strategies;

namespace TreeDp.Transforms;

/// <summary>
/// Some counters only pass on to the tally what each edge gives them, as in <c>exists x, y: E(x, y) &amp; R(x) &amp;
/// G(y)</c>. Then the edges add to the tally themselves, and the counters go. Every model keeps its one run.
/// </summary>
internal sealed class EdgeTallies : ITransform
{
    private const int MostValues = 64;

    public string Name => "tally on edges";

    public bool Suits(Problem problem, Resources resources) =>
        resources.Allows(Optimizations.EdgeTallies)
        && problem.Rules is { HasTally: true, MostValues: > 1, IsRefuted: false, EntersLate: false };

    public Reduction? Apply(Problem problem, Resources resources)
    {
        var cancellationToken = resources.CancellationToken;
        var rules = problem.Rules;
        var passesOn = Array.ConvertAll(rules.Alphabets, alphabet => Array.ConvertAll(alphabet.Guesses, IsRelay));
        if (!passesOn.Any(ofKind => ofKind.Contains(true)))
        {
            return null;
        }

        var alphabets = Array.ConvertAll(rules.Alphabets[..^1], WithoutRelays);
        return new(problem with { Rules = rules.With(alphabets, Array.ConvertAll(rules.EdgeRules, Rewrite)) });

        bool IsRelay(Guess guess) => PassesOn(guess.Counters, rules.Tallies, cancellationToken);

        Alphabet WithoutRelays(Alphabet old) =>
            new(old.Number, [.. old.Guesses.Select((guess, g) => passesOn[old.Number][g] ? Bare(guess) : guess)]);

        static Guess Bare(Guess guess) =>
            guess with
            {
                Counters = new([0], [guess.Counters.Verdict(0)]),
                Sealed = null,
            };

        EdgeRule Rewrite(EdgeRule rule) => rule.Select(alphabets, (x, y, move) => Settle(rule, x, y, move));

        Move? Settle(EdgeRule rule, int x, int y, Move move)
        {
            if (passesOn[rule.X.Number][x])
            {
                move = move with { GainX = 0, Tally = Add(move.Tally, rule.X.Guesses[x], move.GainX) };
            }

            if (passesOn[rule.Y.Number][y])
            {
                move = move with { GainY = 0, Tally = Add(move.Tally, rule.Y.Guesses[y], move.GainY) };
            }

            return move.Tally < 0 ? null : move;
        }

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
