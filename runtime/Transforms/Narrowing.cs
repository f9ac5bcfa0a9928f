using System.Diagnostics;
using TreeDp.Compilation;
using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// Changes what rules accept, and then drops the labels and the tally that this leaves without a use.
/// </summary>
internal static class Narrowing
{
    /// <summary>The rules without their tally: a relaxation.</summary>
    public static Rules WithoutTally(Rules rules, Resources resources) =>
        Narrow(rules, _ => 0, Tallies.None, resources);

    /// <summary>The rules without their tracks: a relaxation.</summary>
    public static Rules WithoutTracks(Rules rules, Resources resources)
    {
        var unsealed = rules.WithGuesses(
            (alphabet, g) => alphabet.Guesses[g] with { Sealed = null, Untouched = null, Grounds = 0 });
        var alphabets = unsealed.Alphabets[..^1];
        var edgeRules = Array.ConvertAll(
            unsealed.EdgeRules,
            rule => rule.Select(alphabets, (_, _, move) => move with { Links = 0, BackLinks = 0 }));
        return Narrow(
            new(rules.Graph, default, rules.EdgeSets, rules.Tallies, rules.Kinds, alphabets, edgeRules),
            amount => amount,
            rules.Tallies,
            resources);
    }

    /// <summary>The rules in which a vertex or an edge adds something else to another tally.</summary>
    /// <param name="rules">The rules. None of their guesses enters a track late.</param>
    /// <param name="amountFor">What takes the place of an amount other than 0; -1 rejects it.</param>
    /// <param name="tallies">The new tally.</param>
    /// <param name="resources">What the solve may use.</param>
    public static Rules Narrow(Rules rules, Func<int, int> amountFor, Tallies tallies, Resources resources)
    {
        var kinds = Array.ConvertAll(rules.Alphabets[..^1], alphabet => new Kind(alphabet, Amount, resources));
        var alphabets = Array.ConvertAll(kinds, kind => kind.Alphabet);
        var narrowed = new Rules(
            rules.Graph,
            rules.Tracks,
            rules.EdgeSets,
            tallies,
            rules.Kinds,
            alphabets,
            Array.ConvertAll(rules.EdgeRules, Rename));
        return resources.Allows(Optimizations.SealedVertices)
            ? SealedVertices.Mark(narrowed, resources.CancellationToken)
            : narrowed;

        int Amount(int amount) => amount <= 0 ? amount : amountFor(amount);

        EdgeRule Rename(EdgeRule rule)
        {
            resources.CancellationToken.ThrowIfCancellationRequested();
            var (x, y) = (kinds[rule.X.Number], kinds[rule.Y.Number]);
            return EdgeRule.From(
                rule.Number,
                x.Alphabet,
                y.Alphabet,
                (g, h) =>
                    from old in rule.Moves(x.OldGuesses[g], y.OldGuesses[h]).ToArray()
                    let move = old with
                    {
                        GainX = x.NewValues[g][old.GainX],
                        GainY = y.NewValues[h][old.GainY],
                        Tally = Amount(old.Tally),
                    }
                    where move is { GainX: >= 0, GainY: >= 0, Tally: >= 0 }
                    select move);
        }
    }

    /// <summary>The new alphabet of a kind of vertex, and how its guesses and values relate to the old ones.</summary>
    private sealed class Kind
    {
        public Kind(Alphabet old, Func<int, int> verdictFor, Resources resources)
        {
            var guesses = new List<Guess>();
            for (int g = 0; g < old.Guesses.Length; g++)
            {
                Debug.Assert(old.Guesses[g].Untouched is null, "Values that differ in their tracks are not merged.");
                var counters = old.Guesses[g]
                    .Counters.WithVerdicts(verdictFor)
                    .Reduce(
                        resources.Allows(Optimizations.MergedLabels),
                        out int[] renamed,
                        resources.CancellationToken);
                if (resources.Allows(Optimizations.LabelOrder))
                {
                    counters.Order();
                }

                if (counters.Count > 0)
                {
                    guesses.Add(old.Guesses[g] with { Counters = counters, Sealed = null });
                    OldGuesses.Add(g);
                    NewValues.Add(renamed);
                }
            }

            Alphabet = new(old.Number, [.. guesses]);
        }

        public Alphabet Alphabet { get; }

        public List<int> OldGuesses { get; } = [];

        public List<int[]> NewValues { get; } = [];
    }
}
