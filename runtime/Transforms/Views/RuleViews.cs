using System.Diagnostics;
using TreeDp.Compilation;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Transforms.Views;

/// <summary>
/// Derives rules from others. Each <see cref="VertexView"/> of an old kind of vertex is a new kind, and so is each old
/// kind of arc between two of those. Kinds are numbered as they are asked for.
/// </summary>
internal sealed class RuleViews(Rules old, Resources resources)
{
    private readonly Numbering<KindKey> kindKeys = new();
    private readonly Numbering<RuleKey> ruleKeys = new();
    private readonly List<Kind> kinds = [];
    private readonly List<EdgeRule> edgeRules = [];

    /// <summary>The new kind of an old vertex.</summary>
    public int KindOf(int vertex, VertexView view)
    {
        var alphabet = old.AlphabetOf(vertex);
        int kind = kindKeys.Of(new(alphabet.Number, view));
        if (kind == kinds.Count)
        {
            kinds.Add(Derive(kind, alphabet, view));
        }

        return kind;
    }

    /// <summary>A kind of vertex that has only this guess, and that stands for no old one.</summary>
    public int NewKind(Guess guess)
    {
        int kind = kindKeys.Of(new(~kinds.Count, default));
        kinds.Add(new(new(kind, [guess]), new(0), [], [null]));
        return kind;
    }

    /// <summary>The new kind of an old arc, between new kinds of its ends.</summary>
    public EdgeRule RuleOf(int arc, int from, int to)
    {
        var rule = old.RuleOf(arc);
        int number = ruleKeys.Of(new(rule.Number, from, to, default));
        if (number == edgeRules.Count)
        {
            resources.CancellationToken.ThrowIfCancellationRequested();
            edgeRules.Add(Derive(number, rule, kinds[from], kinds[to]));
        }

        return edgeRules[number];
    }

    /// <summary>A kind of arc that has only this move, whatever its ends guess.</summary>
    public EdgeRule RuleOf(Move move, int from, int to)
    {
        int number = ruleKeys.Of(new(-1, from, to, move));
        if (number == edgeRules.Count)
        {
            edgeRules.Add(EdgeRule.From(number, kinds[from].Alphabet, kinds[to].Alphabet, (_, _) => [move]));
        }

        return edgeRules[number];
    }

    /// <summary>The rules on a graph whose vertices and arcs have these new kinds.</summary>
    public Rules ToRules(Adjacency graph, int[] ofVertex, int[] ofArc)
    {
        var rules = new Rules(
            graph,
            old.Tracks,
            old.EdgeSets,
            old.Tallies,
            new(graph, ofVertex, ofArc, kinds.Count),
            [.. kinds.ConvertAll(kind => kind.Alphabet)],
            [.. edgeRules]);

        // Counters that start late have lost their marks. Those that enter a track late never start late.
        return resources.Allows(Optimizations.SealedVertices) && !old.EntersLate
            ? SealedVertices.Mark(rules, resources.CancellationToken)
            : rules;
    }

    private static EdgeRule Derive(int number, EdgeRule rule, Kind x, Kind y)
    {
        var moves = new List<Move>();
        var starts = new int[(x.Guesses.Length * y.Guesses.Length) + 1];
        for (int pair = 0; pair + 1 < starts.Length; pair++)
        {
            var (g, h) = Math.DivRem(pair, y.Guesses.Length);
            foreach (var move in rule.Moves(x.OldNumbers[g], y.OldNumbers[h]))
            {
                if (x.NewGain(g, move.GainX) is >= 0 and int gainX && y.NewGain(h, move.GainY) is >= 0 and int gainY)
                {
                    moves.Add(move with { GainX = gainX, GainY = gainY });
                }
            }

            starts[pair + 1] = moves.Count;
        }

        return new(number, x.Alphabet, y.Alphabet, [.. moves], starts);
    }

    private Kind Derive(int number, Alphabet alphabet, VertexView view)
    {
        int[] numbers = view.Guess == VertexView.Free
            ? [.. Enumerable.Range(0, alphabet.Guesses.Length).Where(g => ((view.Closed >> (g % 64)) & 1) == 0)]
            : [view.Guess];
        var kept = Array.ConvertAll(numbers, g => alphabet.Guesses[g]);
        var guesses = new Guess[kept.Length];
        var renamings = new int[]?[kept.Length];
        for (int g = 0; g < kept.Length; g++)
        {
            guesses[g] = kept[g] with { Grounds = kept[g].Grounds | view.Grounds };
            if (view.IsGhost || view.Start != 0)
            {
                Debug.Assert(kept[g].Untouched is null, "Values that differ in their tracks are not merged.");
                var counters = view.IsGhost ? Counters.None : After(kept[g].Counters, view.Start, out renamings[g]);
                guesses[g] = guesses[g] with { Counters = counters, Sealed = null };
            }
        }

        return new(new(number, guesses), view, kept, renamings) { OldNumbers = numbers };
    }

    private Counters After(Counters counters, int start, out int[]? renamed)
    {
        var rest = counters
            .After(start)
            .Reduce(resources.Allows(Optimizations.MergedLabels), out renamed, resources.CancellationToken);
        Debug.Assert(rest.Count > 0, "The start is a value from which the vertex can be accepted.");
        if (resources.Allows(Optimizations.LabelOrder))
        {
            rest.Order();
        }

        return rest;
    }

    private readonly record struct KindKey(int Old, VertexView View);

    private readonly record struct RuleKey(int Old, int From, int To, Move Only);

    /// <summary>A new kind of vertex.</summary>
    /// <param name="Alphabet">Its guesses.</param>
    /// <param name="View">What it shows of the old kind.</param>
    /// <param name="Guesses">The old guess behind each new one.</param>
    /// <param name="Renamings">For each guess, the new number of each value of its counters, if they differ.</param>
    private sealed record Kind(Alphabet Alphabet, VertexView View, Guess[] Guesses, int[]?[] Renamings)
    {
        /// <summary>The numbers of those guesses in the old alphabet.</summary>
        public int[] OldNumbers { get; init; } = [];

        /// <summary>-1 if the vertex does not put up with that gain.</summary>
        public int NewGain(int guess, int gain) =>
            !View.IsGhost ? Renamings[guess]?[gain] ?? gain
            : View.LeastGain is { } least && !Guesses[guess].Counters.Covers(gain, least) ? -1
            : 0;
    }
}
