using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Planning.Bounds;

/// <summary>A lower bound on what a connected set costs because it must hold some vertices.</summary>
internal sealed class ConnectionBound
{
    private const long Closed = SteinerAscent.Closed;
    private readonly Adjacency graph;

    /// <summary>For the arc from x to y, what is left of the cost of the way from y into x.</summary>
    private readonly long[] inwards;
    private readonly SteinerAscent ascent;
    private readonly int root;
    private readonly ulong ofRoot;

    /// <param name="rules">The rules.</param>
    /// <param name="track">The bit of a connected track.</param>
    /// <param name="costs">The part of the objective that is about its set. Its costs add up within 62 bits.</param>
    /// <param name="required">The vertices that are points of it in every model.</param>
    public ConnectionBound(Rules rules, ulong track, LinearForm costs, int[] required)
    {
        graph = rules.Graph;
        root = required[0];
        inwards = new long[2 * graph.EdgeCount];
        ascent = new(graph, inwards, [root], required);
        bool[] links = Array.ConvertAll(rules.EdgeRules, rule => Links(rule, track));
        var point = new Guess(0, 0, 0, Sets: track & ~rules.EdgeSets, 0, Tracks: track);
        for (int v = 0, arc = 0; v < graph.VertexCount; v++)
        {
            // A loop that is wanted in the set costs only while it is out, and that is not for this bound to count.
            long own = (long)(costs.CostOfVertex(v, point) - costs.CostOfLoop(v, 0));
            ofRoot += v == root ? (ulong)own : 0;
            for (int end = arc + graph.Degree(v); arc < end; arc++)
            {
                inwards[arc] = links[rules.RuleOf(arc).Number] ? own + (long)costs.CostOfEdge(arc, track) : Closed;
            }
        }
    }

    /// <summary>No model costs less.</summary>
    public ulong Least => ofRoot + ascent.Least;

    /// <summary>The vertices that all their guesses make points of a track.</summary>
    public static int[] Required(Rules rules, ulong track)
    {
        bool[] isRequired = Array.ConvertAll(rules.Alphabets, alphabet =>
            Array.TrueForAll(alphabet.Guesses, guess => (guess.Tracks & track) != 0));
        return isRequired.Contains(true)
            ? [.. Enumerable.Range(0, rules.Apex).Where(v => isRequired[rules.Kinds.OfVertex(v)])]
            : [];
    }

    /// <summary>Raises the bound as far as it goes, or until the budget is spent.</summary>
    public void Raise(WorkBudget budget, CancellationToken token) => ascent.Raise(budget, token);

    /// <summary>For each vertex, how much more than the bound a model costs in which it is a point.</summary>
    public long[] Surcharges()
    {
        var surcharges = new long[graph.VertexCount];
        surcharges.AsSpan().Fill(Closed);
        foreach (var (vertex, distance) in new ShortestPaths(graph, graph.Reversed(inwards)).From([(root, 0)]))
        {
            surcharges[vertex] = distance;
        }

        return surcharges;
    }

    private static bool Links(EdgeRule rule, ulong track) =>
        Array.Exists(rule.AllMoves.ToArray(), move => (move.Links & track) != 0);
}
