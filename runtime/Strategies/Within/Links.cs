using TreeDp.Graphs;
using TreeDp.Model;
using TreeDp.Planning.Bounds;

namespace TreeDp.Strategies.Within;

/// <summary>One track as a Steiner problem: the vertices that it must link, and what its links cost.</summary>
internal sealed class Links
{
    private const long Closed = SteinerAscent.Closed;
    private readonly Adjacency graph;

    public Links(Problem problem, ulong track, CancellationToken cancellationToken)
    {
        var (rules, objective, _) = problem;
        graph = rules.Graph;
        Terminals = ConnectionBound.Required(rules, track);
        Sources = (track & rules.Tracks.Grounded) == 0 ? null : [.. Enumerable.Range(0, rules.Apex).Where(MayGround)];
        Inwards = new long[2 * graph.EdgeCount];
        ulong[][] linking = Array.ConvertAll(rules.EdgeRules, LinkingSets);
        for (int v = 0, arc = 0; v < rules.Apex; v++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            ulong least = Costs.Saturated;
            ulong asPoint = Costs.Saturated;
            foreach (var guess in rules.AlphabetOf(v).Guesses)
            {
                ulong cost = objective.CostOfVertex(v, guess);
                least = Math.Min(least, cost);
                asPoint = (guess.Tracks & track) == 0 ? asPoint : Math.Min(asPoint, cost);
            }

            OfVertices = Costs.Add(OfVertices, least);
            for (; arc < graph.FirstArc(v + 1); arc++)
            {
                Inwards[arc] = Closed;
                foreach (ulong sets in linking[rules.RuleOf(arc).Number])
                {
                    ulong cost = Costs.Add(objective.CostOfEdge(arc, sets), asPoint - least);
                    Inwards[arc] = Math.Min(Inwards[arc], (long)Math.Min(cost, Closed - 1));
                }
            }
        }

        bool MayGround(int v) => Array.Exists(rules.AlphabetOf(v).Guesses, guess => (guess.Grounds & track) != 0);

        ulong[] LinkingSets(EdgeRule rule) =>
            [
                .. from move in rule.AllMoves.ToArray()
                where (((track & rules.Tracks.Directed) == 0 ? move.Links : move.BackLinks) & track) != 0
                group move by move.Sets into alike
                select alike.Key,
            ];
    }

    /// <summary>The vertices that are points in every model.</summary>
    public int[] Terminals { get; }

    /// <summary>The vertices that may be sources of a grounded track; null for a connected one.</summary>
    public int[]? Sources { get; }

    /// <summary>
    /// For the arc from x to y, the cost of a link from y into x: its cheapest move, and what x pays more as a point.
    /// </summary>
    public long[] Inwards { get; }

    /// <summary>What all vertices cost at least.</summary>
    public ulong OfVertices { get; }

    /// <summary>The tracks that must link something.</summary>
    public static ulong TracksOf(Rules rules) => rules.Tracks.Connected | rules.Tracks.Grounded;

    /// <summary>
    /// The vertices of cheap routes that link the terminals (Mehlhorn). Each vertex belongs to its nearest terminal or
    /// source, and a spanning tree is chosen among the arcs between those areas.
    /// </summary>
    public HashSet<int> Routes(CancellationToken cancellationToken)
    {
        var distances = new double[graph.VertexCount];
        var parents = new int[graph.VertexCount];
        var areas = new DisjointSets(graph.VertexCount);
        var bridges = new PriorityQueue<(int From, int To), double>();
        var isSettled = new bool[graph.VertexCount];
        HashSet<int> starts = [.. Terminals, .. Sources ?? []];
        Array.ForEach(Sources ?? [], source => areas.Union(source, Sources![0]));
        var paths = new ShortestPaths(graph, graph.Reversed(Inwards));
        foreach (var (v, distance) in paths.From(starts.Select(start => (start, 0L))))
        {
            cancellationToken.ThrowIfCancellationRequested();
            parents[v] = v;
            for (int i = 0; i < graph.Degree(v); i++)
            {
                int u = graph.Neighbours(v)[i];
                if (isSettled[u] && Inwards[graph.FirstArc(v) + i] is not Closed and long cost)
                {
                    bridges.Enqueue((u, v), distances[u] + cost + distance);
                    bool isNearer = parents[v] == v || distances[u] + cost < distances[v];
                    if (isNearer && !starts.Contains(v))
                    {
                        parents[v] = u;
                        distances[v] = distances[u] + cost;
                    }
                }
            }

            areas.Union(v, parents[v]);
            isSettled[v] = true;
        }

        HashSet<int> routes = [.. Terminals];
        while (bridges.TryDequeue(out var bridge, out _))
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (int end in areas.Union(bridge.From, bridge.To) ? [bridge.From, bridge.To] : (int[])[])
            {
                for (int v = end; routes.Add(v);)
                {
                    v = parents[v];
                }
            }
        }

        return routes;
    }
}
