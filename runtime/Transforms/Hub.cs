using TreeDp.Decomposition;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>One more vertex, next to all others, whose counters add up what the guesses of those give it.</summary>
/// <param name="counters">Its counters.</param>
/// <param name="gainOf">What a guess gives it; -1 if that is more than it could accept.</param>
internal sealed class Hub(Counters counters, Func<Guess, int> gainOf)
{
    /// <summary>The problem with the hub, and with no tally. The hub is in every bag.</summary>
    public Reduction AddTo(Problem problem, CancellationToken cancellationToken)
    {
        var rules = problem.Rules;
        int hub = rules.Graph.VertexCount;
        var graph = rules.Graph.WithMore(hub + 1, Enumerable.Range(0, hub).Select(v => (v, hub)));
        var withHub = problem with
        {
            Rules = RulesFor(graph, rules),
            Objective = problem.Objective.OnLarger(graph, (_, vertex) => vertex < hub ? vertex : -1),
            Trees = problem.Trees with { Find = Decompose },
        };
        return new(withHub, model => model.Without(hub, rules));

        EliminationTree Decompose(CostModel model, WorkBudget budget)
        {
            int[] order = problem.Trees.Find(model with { CellTime = model.CellTime * counters.Count }, budget).Order;
            return EliminationTree.FromOrder(graph, [.. order, hub], cancellationToken).WithScopes(cancellationToken);
        }
    }

    private static Guess Untallied(Guess guess) => guess with { Counters = guess.Counters.WithoutTally() };

    private static Move[] Gaining(int first, int second) => (first | second) < 0 ? [] : [new(0, 0, first, second, 0)];

    private Rules RulesFor(Adjacency graph, Rules old)
    {
        var alphabets = old.WithGuesses((alphabet, g) => Untallied(alphabet.Guesses[g])).Alphabets[..^1];
        var hub = new Alphabet(alphabets.Length, [new(0, 0, 0, 0, 0, 0) { Counters = counters }]);
        List<EdgeRule> edgeRules =
        [
            .. old.EdgeRules.Select(rule => rule.Between(alphabets[rule.X.Number], alphabets[rule.Y.Number])),
        ];
        foreach (var alphabet in alphabets)
        {
            int[] gains = Array.ConvertAll(old.Alphabets[alphabet.Number].Guesses, guess => gainOf(guess));
            edgeRules.Add(EdgeRule.From(edgeRules.Count, alphabet, hub, (g, _) => Gaining(0, gains[g])));
            edgeRules.Add(EdgeRule.From(edgeRules.Count, hub, alphabet, (_, g) => Gaining(gains[g], 0)));
        }

        return old.WithoutTally(graph, old.KindsWithLast(graph, hub.Number), [.. alphabets, hub], [.. edgeRules]);
    }
}
