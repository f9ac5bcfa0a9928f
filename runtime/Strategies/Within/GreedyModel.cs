using System.Numerics;
using TreeDp.Model;

namespace TreeDp.Strategies.Within;

/// <summary>
/// Makes choices in one pass, without going back. Each vertex takes the guess that it likes best among those that its
/// earlier neighbours allow, and then each edge a move. For many formulas that is a model.
/// </summary>
internal sealed class GreedyModel(Problem problem, CancellationToken cancellationToken)
{
    private readonly Rules rules = problem.Rules;
    private readonly Choices choices = new(problem);

    /// <summary>The tracks in which each vertex would like to be a point; null if it has no wish.</summary>
    private ulong[]? Points { get; init; }

    /// <summary>Null if the pass meets a dead end.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="isLavish">Whether vertices like what costs most, since that often satisfies others.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static Choices? Try(Problem problem, bool isLavish, CancellationToken cancellationToken) =>
        new GreedyModel(problem, cancellationToken).Pass(isLavish);

    /// <summary>The same, where only the vertices on the cheap routes of a track like to be its points.</summary>
    public static Choices? AlongRoutes(Problem problem, CancellationToken cancellationToken)
    {
        var points = new ulong[problem.Rules.Apex];
        foreach (ulong track in Tracks.Each(Links.TracksOf(problem.Rules)))
        {
            foreach (int vertex in new Links(problem, track, cancellationToken).Routes(cancellationToken))
            {
                points[vertex] |= track;
            }
        }

        return new GreedyModel(problem, cancellationToken) { Points = points }.Pass(isLavish: false);
    }

    private Choices? Pass(bool isLavish) => ChooseGuesses(isLavish) && ChooseMoves() ? choices : null;

    /// <summary>Goes breadth first, so that what one vertex forces on the next spreads without a clash.</summary>
    private bool ChooseGuesses(bool isLavish)
    {
        var places = new int[rules.Apex];
        var queue = new Queue<int>();
        for (int root = 0, reached = 0; root < places.Length; root++)
        {
            for (Reach(root); queue.TryDequeue(out int vertex);)
            {
                cancellationToken.ThrowIfCancellationRequested();
                if ((choices.Guesses[vertex] = BestGuess(vertex, places, isLavish)) < 0)
                {
                    return false;
                }

                foreach (int other in rules.Graph.Neighbours(vertex))
                {
                    Reach(other);
                }
            }

            void Reach(int vertex)
            {
                if (places[vertex] == 0)
                {
                    places[vertex] = ++reached;
                    queue.Enqueue(vertex);
                }
            }
        }

        return true;
    }

    private int BestGuess(int vertex, int[] places, bool isLavish)
    {
        var guesses = rules.AlphabetOf(vertex).Guesses;
        int best = -1;
        (int Points, ulong Cost, ulong Spent) least = default;
        for (int g = 0; g < guesses.Length; g++)
        {
            ulong cost = problem.Objective.CostOfVertex(vertex, guesses[g]);
            ulong spent = 0;
            foreach (var budget in problem.Budgets)
            {
                spent = Costs.Add(spent, budget.Amount.CostOfVertex(vertex, guesses[g]));
            }

            ulong unwished = Points is null ? 0 : (guesses[g].Tracks ^ Points[vertex]) & Links.TracksOf(rules);
            var dislike = isLavish
                ? (-BitOperations.PopCount(guesses[g].Tracks & rules.Tracks.Connected), ~cost, spent)
                : (BitOperations.PopCount(unwished), cost, spent);
            if ((best < 0 || dislike.CompareTo(least) < 0) && SuitsEarlier(vertex, g, places))
            {
                (best, least) = (g, dislike);
            }
        }

        return best;
    }

    private bool SuitsEarlier(int vertex, int guess, int[] places)
    {
        int arc = rules.Graph.FirstArc(vertex);
        foreach (int other in rules.Graph.Neighbours(vertex))
        {
            bool isEarlier = places[other] != 0 && places[other] < places[vertex];
            if (isEarlier && !rules.RuleOf(arc).Allows(guess, choices.Guesses[other]))
            {
                return false;
            }

            arc++;
        }

        return true;
    }

    /// <summary>
    /// Goes from the cheapest edge to the dearest, as for a spanning tree. An edge likes best to join what must be
    /// connected, then to satisfy its ends, and then to cost little.
    /// </summary>
    private bool ChooseMoves()
    {
        var values = new int[rules.Apex];
        var blocks = new DisjointSets(rules.Apex);
        ulong wanted = Links.TracksOf(rules);
        foreach (var (from, to, arc) in rules.EdgeSets == 0 ? [] : EdgesByCost())
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (x, y) = (choices.GuessAt(from).Counters, choices.GuessAt(to).Counters);
            bool joins = blocks.Find(from) != blocks.Find(to);
            Move? best = null;
            (bool Idle, int Unmet, ulong Cost) least = default;
            foreach (var move in rules.RuleOf(arc).Moves(choices.Guesses[from], choices.Guesses[to]))
            {
                var (a, b) = (x.Add(values[from], move.GainX), y.Add(values[to], move.GainY));
                ulong links = move.Links | move.BackLinks;
                if (a >= 0 && b >= 0 && (joins || (links & rules.Tracks.Forests) == 0))
                {
                    int unmet = (x.Verdict(a) < 0 ? 1 : 0) + (y.Verdict(b) < 0 ? 1 : 0);
                    var dislike = (
                        !joins || (links & wanted) == 0,
                        unmet,
                        problem.Objective.CostOfEdge(arc, move.Sets));
                    (best, least) = best is null || dislike.CompareTo(least) < 0 ? (move, dislike) : (best, least);
                }
            }

            if (best is not { } chosen)
            {
                return false;
            }

            choices.SetEdge(from, to, chosen.Sets);
            values[from] = x.Add(values[from], chosen.GainX);
            values[to] = y.Add(values[to], chosen.GainY);
            _ = (chosen.Links | chosen.BackLinks) != 0 && blocks.Union(from, to);
        }

        return true;
    }

    private (int From, int To, int Arc)[] EdgesByCost()
    {
        var edges = new (int, int, int)[rules.Graph.EdgeCount];
        var costs = new double[edges.Length];
        for (int v = 0, arc = 0, count = 0; v < rules.Apex; v++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (int u in rules.Graph.Neighbours(v))
            {
                if (v < u)
                {
                    costs[count] = problem.Objective.CostOfChoosing(arc);
                    edges[count++] = (v, u, arc);
                }

                arc++;
            }
        }

        // The order matters only where an edge has a choice.
        if (Array.Exists(rules.EdgeRules, rule => rule.Branching > 1))
        {
            Array.Sort(costs, edges);
        }

        return edges;
    }
}
