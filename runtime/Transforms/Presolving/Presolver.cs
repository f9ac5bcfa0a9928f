using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Transforms.Presolving;

/// <summary>
/// Looks at two nearby vertices at a time. It closes a guess that can always be exchanged for another, and excuses a
/// vertex whose test follows from the other's. Vertices then have fewer labels and edges fall away, but an optimum
/// remains.
/// </summary>
internal sealed class Presolver
{
    private const int MostGuesses = 8;
    private const double NanosecondsPerEdge = 500;
    private const double NanosecondsPerStep = 12;

    /// <summary>Another round follows if one in so many of the vertices that still have edges has changed.</summary>
    private const int VerticesPerChange = 50;

    /// <summary>
    /// A vertex with so few edges is asked whether it can be accepted at all, for each guess of each neighbour.
    /// </summary>
    private const int FewEdges = 3;

    /// <summary>Pairs with a hub would take quadratic time.</summary>
    private const int MostEdges = 400;

    private readonly Remainder remainder;
    private readonly Surroundings surroundings;
    private readonly Implication implication;
    private readonly Exchange exchange;

    private Presolver(Rules rules, LinearForm objective)
    {
        remainder = new(rules);
        surroundings = new(rules);
        implication = new(remainder);
        exchange = new(remainder, objective, implication);
    }

    private double Nanoseconds => NanosecondsPerStep * (implication.Steps + exchange.Steps);

    public static bool Suits(Problem problem) =>
        problem is { IsLocal: true, Rules: { HasFewLabels: true, EdgeSets: 0, MostGuesses: <= MostGuesses } };

    public static double ExpectedNanoseconds(Rules rules) =>
        NanosecondsPerEdge * rules.MostGuesses * (rules.Graph.EdgeCount + rules.Graph.VertexCount);

    /// <summary>The rules that are left when the budget is spent. Their graph has the same vertices.</summary>
    public static Rules Run(Rules rules, LinearForm objective, WorkBudget budget, CancellationToken cancellationToken)
    {
        for (bool pays = true; pays && budget.Remaining > 0 && !rules.IsRefuted;)
        {
            var round = new Presolver(rules, objective);
            int linked = 0;
            for (int vertex = 0; vertex < rules.Apex && round.Nanoseconds < budget.Remaining; vertex++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                linked += rules.Graph.Degree(vertex) > 0 ? 1 : 0;
                round.Visit(vertex);
            }

            pays = round.remainder.Changes > linked / VerticesPerChange;
            budget.Spend(round.Nanoseconds + (NanosecondsPerStep * rules.Apex));
            rules = round.remainder.Changes > 0 ? round.remainder.ToRules(cancellationToken) : rules;
        }

        return rules;
    }

    /// <summary>
    /// A vertex that can stand in for this one must reach all its neighbours, so it is among them or next to the
    /// loneliest.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private void Visit(int v)
    {
        var graph = remainder.Rules.Graph;
        if (graph.Degree(v) is 0 or > MostEdges)
        {
            return;
        }

        if (remainder.IsJudged(v) && IsSure(v))
        {
            remainder.Excuse(v);
        }

        int loneliest = graph.Neighbours(v)[0],
            arc = graph.FirstArc(v);
        foreach (int u in graph.Neighbours(v))
        {
            loneliest = graph.Degree(u) < graph.Degree(loneliest) ? u : loneliest;
            CloseImpossible(v, u, arc);
            Compare(v, u, arc++);
        }

        foreach (int u in graph.Degree(loneliest) <= MostEdges ? graph.Neighbours(loneliest) : default)
        {
            if (u != v && (surroundings.MayExchange(v, u) || surroundings.MayFollow(v, u)) && graph.Arc(v, u) < 0)
            {
                Compare(v, u, -1);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private bool IsSure(int v)
    {
        foreach (int guess in remainder.GuessesOf(v))
        {
            if (!implication.IsSure(new(v, guess, 0)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Closes the guesses of a neighbour with which v has no guess left.</summary>
    [MethodImpl(Jit.Hot)]
    private void CloseImpossible(int v, int u, int arc)
    {
        bool asks = remainder.IsJudged(v) && remainder.Rules.Graph.Degree(v) <= FewEdges;
        foreach (int otherGuess in asks || remainder.Rules.RuleOf(arc).Restricts ? remainder.GuessesOf(u) : default)
        {
            bool isPossible = false;
            foreach (int guess in remainder.GuessesOf(v))
            {
                isPossible =
                    isPossible
                    || (
                        TryPair(v, guess, u, otherGuess, arc, out var pair)
                        && (!asks || implication.IsPossible(pair.V, settled: u)));
            }

            if (!isPossible)
            {
                remainder.Close(u, otherGuess);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Compare(int v, int u, int arc)
    {
        if (remainder.Rules.Graph.Degree(u) > MostEdges)
        {
            return;
        }

        foreach (int guess in surroundings.MayExchange(v, u) ? remainder.GuessesOf(v) : default)
        {
            if (IsNeedless(v, guess, u, arc))
            {
                remainder.Close(v, guess);
            }
        }

        if (remainder.IsJudged(v) && remainder.IsJudged(u) && surroundings.MayFollow(v, u) && Follows(v, u, arc))
        {
            remainder.Excuse(v);
        }
    }

    /// <summary>
    /// Whether, for each guess of u beside this guess of v, the two can change so that v has another.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private bool IsNeedless(int v, int guess, int u, int arc)
    {
        foreach (int otherGuess in remainder.GuessesOf(u))
        {
            if (TryPair(v, guess, u, otherGuess, arc, out var old) && !CanChange(old, arc))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Hot)]
    private bool CanChange(in Pair old, int arc)
    {
        foreach (int guess in remainder.GuessesOf(old.V.Vertex))
        {
            foreach (int otherGuess in guess == old.V.Guess ? default : remainder.GuessesOf(old.U.Vertex))
            {
                if (TryPair(old.V.Vertex, guess, old.U.Vertex, otherGuess, arc, out var fresh)
                    && exchange.IsSafe(old, fresh))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Whether v is accepted whenever u is.</summary>
    [MethodImpl(Jit.Hot)]
    private bool Follows(int v, int u, int arc)
    {
        foreach (int guess in remainder.GuessesOf(v))
        {
            foreach (int otherGuess in remainder.GuessesOf(u))
            {
                if (TryPair(v, guess, u, otherGuess, arc, out var pair)
                    && !implication.Holds(pair.U, pair.V, settled: -1))
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(Jit.Inline)]
    private bool TryPair(int v, int guess, int u, int otherGuess, int arc, out Pair pair)
    {
        bool allows = remainder.TryGains(arc, guess, otherGuess, out int gain, out int otherGain);
        pair = new(
            new(v, guess, remainder.IsJudged(v) ? gain : 0),
            new(u, otherGuess, remainder.IsJudged(u) ? otherGain : 0));
        return allows;
    }
}
