using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>The rules that <see cref="Waivers"/> makes for one set, and the way back from their models.</summary>
internal sealed class WaivedRules
{
    private const int Keep = 0;
    private const int Waive = 1;
    private readonly Rules old;
    private readonly ulong set;
    private readonly ulong tested;
    private readonly Twins[][] twins;
    private readonly Alphabet[] alphabets;

    private WaivedRules(Rules old, ulong set, ulong tested, Twins[][] twins)
    {
        this.old = old;
        this.set = set;
        this.tested = tested;
        this.twins = twins;
        alphabets =
        [
            .. twins.Select((ofKind, kind) => new Alphabet(kind, Array.ConvertAll(ofKind, pair => pair.Guess))),
        ];
    }

    /// <summary>Null if that saves no label.</summary>
    /// <param name="rules">The rules.</param>
    /// <param name="set">The set's bit.</param>
    /// <param name="tested">That bit or 0: the side on which a vertex is tested. It must never be the dearer.</param>
    /// <param name="resources">What the solve may use.</param>
    public static WaivedRules? Of(Rules rules, ulong set, ulong tested, Resources resources)
    {
        var rulesFrom = rules.EdgeRules.ToLookup(rule => rule.X.Number);
        var twins = Array.ConvertAll(rules.Alphabets[..^1], Match);
        int labels = twins.Sum(ofKind => ofKind.Sum(pair => pair.Guess.Counters.Count));
        return labels < rules.Alphabets[..^1].Sum(alphabet => alphabet.LabelCount)
            ? new(rules, set, tested, twins)
            : null;

        Twins[] Match(Alphabet alphabet)
        {
            resources.CancellationToken.ThrowIfCancellationRequested();
            var pairs = new List<Twins>();
            List<int> free =
            [
                .. Enumerable
                    .Range(0, alphabet.Guesses.Length)
                    .OrderBy(g => (alphabet.Guesses[g].Sets & set) != tested),
            ];
            for (; free.Count > 0; free.RemoveAt(0))
            {
                int place = free.FindIndex(h => IsHeadStart(alphabet, free[0], h));
                pairs.Add(new(alphabet.Guesses[free[0]], free[0], place < 0 ? -1 : free[place], set, resources));
                free.RemoveRange(Math.Max(place, 0), place < 0 ? 0 : 1);
            }

            return [.. pairs];
        }

        // The other guess must accept wherever the tested one fails, and never where that one cannot even be made.
        bool IsHeadStart(Alphabet alphabet, int g, int h)
        {
            var (kept, other) = (alphabet.Guesses[g], alphabet.Guesses[h]);
            if ((kept.Sets & set) != tested
                || (kept.Sets ^ other.Sets) != set
                || kept.Tracks != other.Tracks
                || kept.Grounds != other.Grounds)
            {
                return false;
            }

            var gains = new HashSet<(int Kept, int Other)>();
            foreach (var rule in rulesFrom[alphabet.Number])
            {
                for (int y = 0; y < rule.Y.Guesses.Length; y++)
                {
                    switch (rule.Moves(g, y).ToArray(), rule.Moves(h, y).ToArray())
                    {
                        case ([], []):
                            break;
                        case ([var move], []):
                            gains.Add((move.GainX, -1));
                            break;
                        case ([var move], [var same]) when same == move with { GainX = same.GainX }:
                            gains.Add((move.GainX, same.GainX));
                            break;
                        default:
                            return false;
                    }
                }
            }

            return OneAlwaysAccepts(kept.Counters, other.Counters, gains);
        }
    }

    /// <summary>The rules on the graph in which vertex v has the leaf n + v.</summary>
    public Rules WithLeaves(CancellationToken cancellationToken)
    {
        int n = old.Apex;
        var graph = old.Graph.WithMore(2 * n, Enumerable.Range(0, n).Select(v => (v, n + v)));
        var leaf = new Alphabet(
            alphabets.Length,
            [new(Keep, 0, 0, tested, 0, 0), new(Waive, 0, 0, set & ~tested, 0, 0)]);
        List<EdgeRule> edgeRules = [.. old.EdgeRules.Select(Renamed)];
        foreach (var alphabet in alphabets)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var pairs = twins[alphabet.Number];
            edgeRules.Add(
                EdgeRule.From(
                    edgeRules.Count,
                    alphabet,
                    leaf,
                    (g, side) => Gains(pairs[g], side).Select(gain => new Move(0, 0, gain, 0, 0))));
            edgeRules.Add(
                EdgeRule.From(
                    edgeRules.Count,
                    leaf,
                    alphabet,
                    (side, g) => Gains(pairs[g], side).Select(gain => new Move(0, 0, 0, gain, 0))));
        }

        return new(
            graph,
            old.Tracks,
            old.EdgeSets,
            old.Tallies,
            old.KindsWithLast(graph, leaf.Number),
            [.. alphabets, leaf],
            [.. edgeRules]);
    }

    /// <summary>A vertex whose test was waived, but which passes it, goes to the tested side after all.</summary>
    public Assignment Restore(Assignment model)
    {
        var restored = new Assignment(old);
        for (int v = 0; v < old.Apex; v++)
        {
            var pair = PairAt(model, v);
            restored.SetVertex(
                v,
                pair.Other < 0 || model.GuessOf(old.Apex + v) == Keep || Passes(model, v) ? pair.Kept : pair.Other);
        }

        return restored;
    }

    private static bool OneAlwaysAccepts(Counters kept, Counters other, HashSet<(int Kept, int Other)> gains)
    {
        List<(int Kept, int Other)> reached = [(0, 0)];
        for (int next = 0; next < reached.Count; next++)
        {
            var (a, b) = reached[next];
            if (a < 0 || (kept.Verdict(a) < 0 && (b < 0 || other.Verdict(b) < 0)))
            {
                return false;
            }

            reached.AddRange([
                .. gains.Select(gain => (Add(kept, a, gain.Kept), Add(other, b, gain.Other))).Except(reached),
            ]);
        }

        return true;
    }

    private static int Add(Counters counters, int left, int right) =>
        left < 0 || right < 0 ? -1 : counters.Add(left, right);

    private Twins PairAt(Assignment model, int vertex) => twins[old.AlphabetOf(vertex).Number][model.GuessOf(vertex)];

    private bool Passes(Assignment model, int vertex)
    {
        int guess = PairAt(model, vertex).Kept;
        var counters = old.AlphabetOf(vertex).Guesses[guess].Counters;
        int value = 0;
        int arc = old.Graph.FirstArc(vertex);
        foreach (int other in old.Graph.Neighbours(vertex))
        {
            value = Add(counters, value, old.RuleOf(arc++).Moves(guess, PairAt(model, other).Kept)[0].GainX);
        }

        return value >= 0 && counters.Verdict(value) >= 0;
    }

    private EdgeRule Renamed(EdgeRule rule) =>
        EdgeRule.From(
            rule.Number,
            alphabets[rule.X.Number],
            alphabets[rule.Y.Number],
            (g, h) =>
            {
                var (x, y) = (twins[rule.X.Number][g], twins[rule.Y.Number][h]);
                return rule.Moves(x.Kept, y.Kept) is [var move]
                    ? [move with { GainX = x.Values[move.GainX], GainY = y.Values[move.GainY] }]
                    : [];
            });

    /// <summary>What a leaf on this side gives its vertex; nothing if the two do not agree.</summary>
    private int[] Gains(Twins pair, int side) =>
        pair.Other >= 0 ? [side == Keep ? 0 : pair.Values[^1]]
        : (pair.Side == tested) == (side == Keep) ? [0]
        : [];

    /// <summary>One guess in place of two, or of one that has no twin.</summary>
    private sealed class Twins
    {
        public Twins(Guess guess, int kept, int other, ulong set, Resources resources)
        {
            Kept = kept;
            Other = other;
            Side = guess.Sets & set;
            var counters = guess.Counters;
            Values = [.. Enumerable.Range(0, counters.Count)];
            if (other >= 0)
            {
                counters = counters.WithWaiver().Reduce(merge: true, out int[] renamed, resources.CancellationToken);
                Values = renamed;
                if (resources.Allows(Optimizations.LabelOrder))
                {
                    counters.Order();
                }
            }

            Guess = guess with { Sets = guess.Sets & ~set, Counters = counters };
        }

        public int Kept { get; }

        /// <summary>The guess on the other side of the set, or -1.</summary>
        public int Other { get; }

        public ulong Side { get; }

        public Guess Guess { get; }

        /// <summary>The new number of each value of the kept guess and, last, of "waived".</summary>
        public int[] Values { get; }
    }
}
