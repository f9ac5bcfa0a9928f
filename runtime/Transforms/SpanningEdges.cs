using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Transforms;

/// <summary>
/// If all edges of a connected set cost the same and only connectivity needs them, a cheapest set is any spanning tree
/// of its end points. So the end points are charged instead, every edge between them is taken for nothing, and no edge
/// is left to guess. The model is thinned to a tree afterwards.
/// </summary>
internal sealed class SpanningEdges : ITransform
{
    public string Name => "spanning edges";

    public bool Suits(Problem problem, Resources resources) =>
        resources.Allows(Optimizations.SpanningEdges)
        && problem.Rules.Tracks is { Connected: not 0, Grounded: 0, Directed: 0 }
        && problem is { Budgets: [], Rules.EntersLate: false };

    public Reduction? Apply(Problem problem, Resources resources)
    {
        var (rules, objective, _) = problem;
        ulong set = rules.EdgeSets;
        if (!ulong.IsPow2(set)
            || (set & rules.Tracks.Connected & ~rules.Tracks.Forests) == 0
            || !IsNeverEmpty(rules, set)
            || !LinksAreOptional(rules)
            || SharedCost(rules.Graph, objective, set) is not { } cost)
        {
            return null;
        }

        var charged = problem with
        {
            Rules = rules.With(rules.Alphabets[..^1], Array.ConvertAll(rules.EdgeRules, AlwaysLinking)),
            Objective = objective.ChargeEndPoints((int)ulong.Log2(set), cost),
        };
        return new(charged, Thin);
    }

    /// <summary>Drops each edge that closes a cycle. Loops are part of a guess, and stay.</summary>
    private static Assignment Thin(Assignment model)
    {
        var trees = new DisjointSets(model.VertexSets.Length);
        model.Edges.RemoveAll(edge => edge.Arc >= 0 && !trees.Union(edge.From, edge.To));
        return model;
    }

    /// <summary>A tree has one edge fewer than end points, but the empty set has not.</summary>
    private static bool IsNeverEmpty(Rules rules, ulong set) =>
        Array.Exists(
            rules.Alphabets,
            alphabet => Array.TrueForAll(alphabet.Guesses, guess => (guess.Tracks & set) != 0));

    /// <summary>
    /// Whether each edge that may be taken may as well be left, and the tally notes only that there is one.
    /// </summary>
    private static bool LinksAreOptional(Rules rules)
    {
        int? noted = null;
        foreach (var rule in rules.EdgeRules)
        {
            for (int pair = 0; pair < rule.PairCount; pair++)
            {
                bool optional = rule.Moves(pair) switch
                {
                    [] or [{ Sets: 0 }] => true,
                    [{ Sets: 0, Tally: 0 } left, var taken] => (left.GainX, left.GainY) == (taken.GainX, taken.GainY)
                        && taken.Tally == (noted ??= taken.Tally),
                    _ => false,
                };
                if (!optional)
                {
                    return false;
                }
            }
        }

        return noted is { } tally && rules.Tallies.Add(tally, tally) == tally;
    }

    private static long? SharedCost(Adjacency graph, LinearForm objective, ulong set)
    {
        ulong cost = objective.CostOfEdge(0, set);
        for (int arc = 0; arc < 2 * graph.EdgeCount; arc++)
        {
            if (objective.CostOfEdge(arc, set) != cost || objective.CostOfEdge(arc, 0) != 0)
            {
                return null;
            }
        }

        return cost <= int.MaxValue ? (long)cost : null;
    }

    private static EdgeRule AlwaysLinking(EdgeRule rule) =>
        EdgeRule.From(rule.Number, rule.X, rule.Y, (x, y) => rule.Moves(x, y) is [.., var last] ? [last] : []);
}
