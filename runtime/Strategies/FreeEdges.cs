using TreeDp.Api;
using TreeDp.Model;
using TreeDp.Transforms.Views;

namespace TreeDp.Strategies;

/// <summary>
/// The strategy for guesses that cost only where those of neighbours clash, as channels do. A vertex with more guesses
/// than its neighbours can spoil costs nothing, and is set aside. If the others can do without a clash too, that is an
/// optimum; else they are a smaller problem.
/// </summary>
internal sealed class FreeEdges : IStrategy
{
    private const double WorkPerEdge = 100;

    public string Name => "free edges";

    public double? Worth(Situation situation) =>
        situation.Resources.Allows(Optimizations.FreeEdges)
        && situation.Problem is { IsLocal: true, Objective: { WeighsEdges: true, TotalCost: > 0 } objective }
        && situation.Rules is { MostValues: 1, MostGuesses: > 2 and <= GuessSearch.MostGuesses, IsRefuted: false } rules
        && (objective.Sets & ~rules.EdgeSets) == 0
        && Array.TrueForAll(rules.Alphabets, HasOneLoop)
            ? WorkPerEdge * (rules.Graph.EdgeCount + 500.0)
            : null;

    public Outcome Run(Situation situation, WorkBudget budget)
    {
        var (problem, resources, _, _) = situation;
        var rules = problem.Rules;
        var alphabets = rules.Alphabets[..^1];
        var free = rules.With(alphabets, Array.ConvertAll(rules.EdgeRules, rule => rule.Select(alphabets, KeepFree)));
        var search = new GuessSearch(free, resources.CancellationToken);
        if (search.Run(budget) == true)
        {
            return new Solved(search.ReadModel().On(rules)!);
        }

        VertexView?[] views =
        [
            .. Enumerable.Range(0, rules.Apex).Select(v => search.IsSetAside(v) ? (VertexView?)null : VertexView.Whole),
        ];
        if (!views.Contains(null))
        {
            return Outcome.GaveUp;
        }

        var core = new Subproblem(problem, views, resources);
        return new Simplified(new(core.Problem, model => search.Extend(core.CopyTo(new(free), model)).On(rules)!));

        Move? KeepFree(int x, int y, Move move) =>
            problem.Objective.NeverCostsMore(move.Sets, rules.EdgeSets & ~move.Sets) ? move : null;
    }

    private static bool HasOneLoop(Alphabet alphabet) =>
        Array.TrueForAll(alphabet.Guesses, guess => guess.LoopSets == alphabet.Guesses[0].LoopSets);
}
