using TreeDp.Algebra;
using TreeDp.Decomposition;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// If guesses alone feed a small tally, as in <c>size(S) &lt;= k</c>, the tally becomes the counter of one more vertex,
/// which is next to all others. No tally is left, so dense tables and bounds apply.
/// </summary>
internal sealed class TallyVertex : ITransform
{
    public string Name => "tally as a vertex";

    public bool Suits(Problem problem, Resources resources) =>
        resources.Allows(Optimizations.TallyVertex)
        && problem is { Budgets: [], Rules: { HasTally: true, IsRefuted: false, Tracks.IsEmpty: true } };

    public Reduction? Apply(Problem problem, Resources resources)
    {
        var cancellationToken = resources.CancellationToken;
        var rules = problem.Rules;
        if (rules.Tallies.Merged is not { Count: <= Rules.FewValues } counters || !GuessesFeedTally(rules))
        {
            return null;
        }

        int hub = rules.Graph.VertexCount;
        var graph = rules.Graph.WithMore(hub + 1, Enumerable.Range(0, hub).Select(v => (v, hub)));
        var withHub = problem with
        {
            Rules = RulesFor(graph, rules, counters),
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

    private static bool GuessesFeedTally(Rules rules) =>
        rules.EdgeRules.All(rule => rule.AllMoves.ToArray().All(move => move.Tally == 0))
        && rules
            .Alphabets.SelectMany(alphabet => alphabet.Guesses)
            .All(guess => Amounts(guess).Distinct().Count() == 1);

    private static IEnumerable<int> Amounts(Guess guess) =>
        Enumerable.Range(0, guess.Counters.Count).Select(guess.Counters.Verdict).Where(tally => tally >= 0);

    private static Guess Untallied(Guess guess) => guess with { Counters = guess.Counters.WithoutTally() };

    private static Rules RulesFor(Adjacency graph, Rules old, Counters tally)
    {
        var alphabets = old.WithGuesses((alphabet, g) => Untallied(alphabet.Guesses[g])).Alphabets[..^1];
        var hub = new Alphabet(alphabets.Length, [new(0, 0, 0, 0, 0, 0) { Counters = tally }]);
        List<EdgeRule> edgeRules =
        [
            .. old.EdgeRules.Select(rule => rule.Between(alphabets[rule.X.Number], alphabets[rule.Y.Number])),
        ];
        foreach (var alphabet in alphabets)
        {
            int[] gains =
            [
                .. old.Alphabets[alphabet.Number]
                    .Guesses.Select(guess => old.Tallies.ValueOf(Amounts(guess).First())),
            ];
            edgeRules.Add(
                EdgeRule.From(edgeRules.Count, alphabet, hub, (guess, _) => [new(0, 0, 0, gains[guess], 0)]));
            edgeRules.Add(
                EdgeRule.From(edgeRules.Count, hub, alphabet, (_, guess) => [new(0, 0, gains[guess], 0, 0)]));
        }

        return old.WithoutTally(graph, old.KindsWithLast(graph, hub.Number), [.. alphabets, hub], [.. edgeRules]);
    }
}
