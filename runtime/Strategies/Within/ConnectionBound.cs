using System.Runtime.CompilerServices;
using TreeDp.Decomposition;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Strategies.Within;

/// <summary>
/// The searcher for a bound on what it costs to link the vertices that must be in a track: Wong's dual ascent for
/// Steiner trees. Each set that holds such a vertex and no root is entered by some link. So it may claim what the
/// cheapest arc into it has left, as long as that is taken off all arcs into it. Each step starts from another root.
/// </summary>
internal sealed class ConnectionBound : ISearcher
{
    private const int MostRoots = 8;

    /// <summary>A set goes on growing until its cut is this much larger than that of the next in line.</summary>
    private const double Leeway = 1.25;

    private readonly Search search;
    private readonly Rules rules;
    private readonly Adjacency graph;
    private readonly ulong[] tracks;
    private int step;

    /// <summary>For each arc, what is left of the cost of a link from its head to its tail.</summary>
    private ulong[] left = [];
    private bool[] isRoot = [];

    /// <summary>The vertices that must be linked, and that no other such vertex or root reaches for free yet.</summary>
    private bool[] isActive = [];
    private int[] markedAt = [];
    private int mark;
    private IntList unseen;
    private readonly List<(int Arc, int Head)> cut = [];

    public ConnectionBound(Search search)
    {
        this.search = search;
        rules = search.Problem.Rules;
        graph = rules.Graph;
        tracks = [.. Tracks.Each(rules.Tracks.Connected | rules.Tracks.Grounded)];
    }

    public string Name => "connection bound";

    private IEnumerable<int> Vertices => Enumerable.Range(0, graph.VertexCount);

    public bool Advance()
    {
        ulong track = tracks[step % tracks.Length];
        bool isGrounded = (track & rules.Tracks.Grounded) != 0;
        int[] terminals =
        [
            .. Vertices.Where(v => Array.TrueForAll(GuessesOf(v), guess => (guess.Tracks & track) != 0)),
        ];
        isRoot =
        [
            .. Vertices.Select(v => isGrounded && Array.Exists(GuessesOf(v), guess => (guess.Grounds & track) != 0)),
        ];
        if (!isGrounded && terminals.Length > 0)
        {
            isRoot[terminals[new Random(step).Next(terminals.Length)]] = true;
        }

        search.Standing.Raise(Ascend(terminals, PriceLinks(track)));
        return ++step < (rules.Tracks.Connected == 0 ? 1 : MostRoots) * tracks.Length;
    }

    public void Dispose() { }

    private Guess[] GuessesOf(int vertex) => rules.AlphabetOf(vertex).Guesses;

    /// <summary>
    /// A link costs its cheapest move, and what the vertex that it leads to pays more for being a point.
    /// </summary>
    /// <returns>What all vertices cost at least.</returns>
    private ulong PriceLinks(ulong track)
    {
        var objective = search.Problem.Objective;
        ulong[][] linking = Array.ConvertAll(rules.EdgeRules, LinkingSets);
        left = new ulong[2 * graph.EdgeCount];
        ulong sum = 0;
        for (int v = 0, arc = 0; v < graph.VertexCount; v++)
        {
            search.Resources.CancellationToken.ThrowIfCancellationRequested();
            var (least, asPoint) = (Costs.Saturated, Costs.Saturated);
            foreach (var guess in GuessesOf(v))
            {
                ulong cost = objective.CostOfVertex(v, guess);
                least = Math.Min(least, cost);
                asPoint = (guess.Tracks & track) == 0 ? asPoint : Math.Min(asPoint, cost);
            }

            sum = Costs.Add(sum, least);
            for (; arc < graph.FirstArc(v + 1); arc++)
            {
                left[arc] = Costs.Saturated;
                foreach (ulong sets in linking[rules.RuleOf(arc).Number])
                {
                    ulong cost = Costs.Add(objective.CostOfEdge(arc, sets), asPoint - least);
                    left[arc] = Math.Min(left[arc], Math.Min(cost, Costs.Saturated - 1));
                }
            }
        }

        return sum;

        ulong[] LinkingSets(EdgeRule rule) =>
            [
                .. from move in rule.AllMoves.ToArray()
                where (((track & rules.Tracks.Directed) == 0 ? move.Links : move.BackLinks) & track) != 0
                group move by move.Sets into alike
                select alike.Key,
            ];
    }

    /// <returns>Null if some vertex cannot be linked at all.</returns>
    [MethodImpl(Jit.Hot)]
    private ulong? Ascend(int[] terminals, ulong bound)
    {
        isActive = new bool[graph.VertexCount];
        markedAt = new int[graph.VertexCount];
        var line = new PriorityQueue<int, int>();
        foreach (int terminal in terminals.Where(terminal => !isRoot[terminal]))
        {
            isActive[terminal] = true;
            line.Enqueue(terminal, graph.Degree(terminal));
        }

        while (line.TryDequeue(out int terminal, out _))
        {
            double most = line.TryPeek(out _, out int next) ? Leeway * next : double.PositiveInfinity;
            markedAt[terminal] = ++mark;
            cut.Clear();
            unseen.Count = 0;
            unseen.Add(terminal);
            int claims = 0;
            while ((isActive[terminal] = Grow(terminal)) && (claims++ == 0 || cut.Count <= most))
            {
                search.Resources.CancellationToken.ThrowIfCancellationRequested();
                if (cut.Count == 0)
                {
                    return null;
                }

                bound = Costs.Add(bound, Claim());
                search.Standing.Raise(bound);
            }

            if (isActive[terminal])
            {
                line.Enqueue(terminal, cut.Count);
            }
        }

        return bound;
    }

    /// <summary>
    /// Adds all that reaches the set for free; false if that is a root, or a vertex with a set of its own.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private bool Grow(int terminal)
    {
        while (unseen.Count > 0)
        {
            int vertex = unseen.Items[^1];
            unseen.Count--;
            if (isRoot[vertex] || (isActive[vertex] && vertex != terminal))
            {
                return false;
            }

            int arc = graph.FirstArc(vertex);
            foreach (int head in graph.Neighbours(vertex))
            {
                if (left[arc] == 0)
                {
                    Reach(head);
                }
                else if (left[arc] != Costs.Saturated && markedAt[head] != mark)
                {
                    cut.Add((arc, head));
                }

                arc++;
            }
        }

        cut.RemoveAll(link => markedAt[link.Head] == mark);
        return true;
    }

    [MethodImpl(Jit.Hot)]
    private ulong Claim()
    {
        ulong claim = Costs.Saturated;
        foreach (var (arc, _) in cut)
        {
            claim = Math.Min(claim, left[arc]);
        }

        foreach (var (arc, head) in cut)
        {
            if ((left[arc] -= claim) == 0)
            {
                Reach(head);
            }
        }

        return claim;
    }

    private void Reach(int vertex)
    {
        if (markedAt[vertex] != mark)
        {
            markedAt[vertex] = mark;
            unseen.Add(vertex);
        }
    }
}
