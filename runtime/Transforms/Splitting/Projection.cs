using TreeDp.Algebra;
using TreeDp.Api;
using TreeDp.Compilation;
using TreeDp.Model;
using TreeDp.Transforms.Presolving;

namespace TreeDp.Transforms.Splitting;

/// <summary>
/// A problem on only some of its sets. It is a relaxation: each edge is free to imagine the other sets at its ends, and
/// there is no tally. So each model of the whole is one of the projection, at the cost of these sets.
/// </summary>
internal sealed class Projection
{
    public const int MostLabels = 64;

    private readonly SetView view;
    private readonly int[][] classOf;
    private readonly MergedGuess[][] merged;

    private Projection(Rules rules, SetView view)
    {
        this.view = view;
        classOf = Array.ConvertAll(rules.Alphabets[..^1], alphabet => view.Sort(alphabet).ClassOf);
        merged = Array.ConvertAll(rules.Alphabets[..^1], Merge);
    }

    public Problem Problem { get; private set; } = null!;

    /// <summary>Null if its counters would be too many, or the links of an edge depend on other sets.</summary>
    /// <param name="whole">The problem. Each budget and distance lies wholly within the view or outside it.</param>
    /// <param name="view">The sets.</param>
    /// <param name="resources">What the solve may use.</param>
    public static Projection? Of(Problem whole, SetView view, Resources resources)
    {
        var projection = new Projection(whole.Rules, view);
        if (projection.Project(whole.Rules, resources) is not { } rules)
        {
            return null;
        }

        projection.Problem = whole with
        {
            Rules = rules,
            ArcSets = whole.ArcSets & view.Sets,
            Objective = whole.Objective.Only(view.Sets),
            Budgets = Array.FindAll(whole.Budgets, budget => (budget.Amount.Sets & view.Sets) != 0),
            Distances = Array.FindAll(whole.Distances, distance => (distance.Sets & view.Sets) != 0),
        };
        return projection;
    }

    /// <summary>The guess of the projection that stands for one of the whole.</summary>
    public int GuessFor(Alphabet alphabet, int guess) => classOf[alphabet.Number][guess];

    private MergedGuess[] Merge(Alphabet alphabet) =>
        [
            .. alphabet
                .Guesses.Index()
                .GroupBy(guess => GuessFor(alphabet, guess.Index), guess => guess.Item)
                .Select(guesses => new MergedGuess([.. guesses])),
        ];

    private Rules? Project(Rules rules, Resources resources)
    {
        var gains = Array.ConvertAll(rules.EdgeRules, rule => GainsOf(rule, resources.CancellationToken));
        var alphabets = new Alphabet[merged.Length];
        for (int kind = 0; kind < alphabets.Length; kind++)
        {
            var counters = Array.ConvertAll(merged[kind], guess => guess.Tabulate(resources));
            if (Array.Exists(counters, values => values is not { Count: > 0 }))
            {
                return null;
            }

            alphabets[kind] = new(
                kind,
                [.. merged[kind].Select((guess, g) => view.Of(guess.First, state: g) with { Counters = counters[g]! })]
            );
        }

        if (
            gains.Any(moves =>
                moves.CountBy(move => (move.Key.X, move.Key.Y, move.Key.Move.Sets)).Count() < moves.Count))
        {
            return null;
        }

        var edgeRules = Array.ConvertAll(rules.EdgeRules, rule => Project(rule, gains[rule.Number], alphabets));
        var projected = new Rules(
            rules.Graph,
            view.Of(rules.Tracks),
            rules.EdgeSets & view.Sets,
            Tallies.None,
            rules.Kinds,
            alphabets,
            edgeRules);
        return resources.Allows(Optimizations.SealedVertices)
            ? SealedVertices.Mark(projected, resources.CancellationToken)
            : projected;
    }

    private EdgeRule Project(EdgeRule rule, Dictionary<Look, Gains> gains, Alphabet[] alphabets)
    {
        var moves = (
            from entry in gains
            let move = entry.Key.Move with
            {
                GainX = merged[rule.X.Number][entry.Key.X].ValueOf(entry.Value.X),
                GainY = merged[rule.Y.Number][entry.Key.Y].ValueOf(entry.Value.Y),
            }
            where move is { GainX: >= 0, GainY: >= 0 }
            orderby move.Sets
            select (Pair: (entry.Key.X, entry.Key.Y), Move: move)
        ).ToLookup(entry => entry.Pair, entry => entry.Move);
        return EdgeRule.From(rule.Number, alphabets[rule.X.Number], alphabets[rule.Y.Number], (x, y) => moves[(x, y)]);
    }

    private Dictionary<Look, Gains> GainsOf(EdgeRule rule, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        var gains = new Dictionary<Look, Gains>();
        for (int pair = 0; pair < rule.PairCount; pair++)
        {
            var (x, y) = Math.DivRem(pair, rule.Y.Guesses.Length);
            foreach (var move in rule.Moves(pair))
            {
                var look = new Look(GuessFor(rule.X, x), GuessFor(rule.Y, y), view.Of(move));
                var (ofX, ofY) = gains.GetValueOrDefault(look);
                gains[look] = new(
                    ofX | (1UL << (rule.X.Guesses[x].FirstLabel + move.GainX)),
                    ofY | (1UL << (rule.Y.Guesses[y].FirstLabel + move.GainY)));
            }
        }

        foreach (var (look, gain) in gains)
        {
            merged[rule.X.Number][look.X].AddGain(gain.X);
            merged[rule.Y.Number][look.Y].AddGain(gain.Y);
        }

        return gains;
    }

    /// <summary>A move between two guesses of the projection.</summary>
    private readonly record struct Look(int X, int Y, Move Move);

    /// <summary>The labels of the whole that the moves with one look give each end.</summary>
    private readonly record struct Gains(ulong X, ulong Y);
}
