using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Planning.Bounds;

/// <summary>
/// A lower bound on what a connected set costs because it must hold some vertices, by Wong's dual ascent. Seen from one
/// of them, the set has an arc into any group of vertices that holds another. So such groups are grown one arc at a
/// time, and each takes the same toll from all arcs into it.
/// </summary>
internal sealed class ConnectionBound
{
    private const long Closed = long.MaxValue;
    private const int WorkPerArc = 4;

    /// <summary>A group grows until it has this many times the arcs in of the next, to save searches.</summary>
    private const double Patience = 1.25;

    private readonly Adjacency graph;

    /// <summary>For the arc from x to y, what is left of the cost of the way from y into x.</summary>
    private readonly long[] inwards;
    private readonly int[] groupOf;
    private readonly bool[] isActive;
    private readonly List<int> cut = [];
    private readonly List<int> heads = [];
    private readonly Stack<int> reached = [];
    private readonly int root;
    private int group;

    /// <param name="rules">The rules.</param>
    /// <param name="track">The bit of a connected track.</param>
    /// <param name="costs">The part of the objective that is about its set. Its costs add up within 62 bits.</param>
    /// <param name="required">The vertices that are points of it in every model.</param>
    public ConnectionBound(Rules rules, ulong track, LinearForm costs, int[] required)
    {
        graph = rules.Graph;
        root = required[0];
        inwards = new long[2 * graph.EdgeCount];
        groupOf = new int[graph.VertexCount];
        isActive = new bool[graph.VertexCount];
        Array.ForEach(required, vertex => isActive[vertex] = true);
        bool[] links = Array.ConvertAll(rules.EdgeRules, rule => Links(rule, track));
        var point = new Guess(0, 0, 0, Sets: track & ~rules.EdgeSets, 0, Tracks: track);
        for (int v = 0, arc = 0; v < graph.VertexCount; v++)
        {
            // A loop that is wanted in the set costs only while it is out, and that is not for this bound to count.
            long own = (long)(costs.CostOfVertex(v, point) - costs.CostOfLoop(v, 0));
            Least += v == root ? (ulong)own : 0;
            for (int end = arc + graph.Degree(v); arc < end; arc++)
            {
                inwards[arc] = links[rules.RuleOf(arc).Number] ? own + (long)costs.CostOfEdge(arc, track) : Closed;
                heads.Add(graph.Neighbours(v)[arc - graph.FirstArc(v)]);
            }
        }
    }

    /// <summary>No model costs less.</summary>
    public ulong Least { get; private set; }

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
    [MethodImpl(Jit.HotIfLarge)]
    public void Raise(WorkBudget budget, CancellationToken cancellationToken)
    {
        var queue = new PriorityQueue<int, int>();
        for (int v = 0; v < isActive.Length; v++)
        {
            if (isActive[v] && v != root)
            {
                queue.Enqueue(v, 0);
            }
        }

        while (budget.Remaining > 0 && queue.TryDequeue(out int start, out _))
        {
            cancellationToken.ThrowIfCancellationRequested();
            double most = queue.TryPeek(out _, out int next) ? Patience * next : double.PositiveInfinity;
            group++;
            cut.Clear();
            reached.Clear();
            Reach(start);
            isActive[start] = false;
            bool isOpen = Spread(budget);
            while (isOpen && cut.Count <= most && budget.Remaining > 0)
            {
                TakeToll();
                isOpen = Spread(budget);
            }

            if (isActive[start] = isOpen)
            {
                queue.Enqueue(start, cut.Count);
            }
        }
    }

    /// <summary>For each vertex, how much more than the bound a model costs in which it is a point.</summary>
    public long[] Surcharges()
    {
        var outwards = new long[inwards.Length];
        for (int v = 0, arc = 0; v < graph.VertexCount; v++)
        {
            foreach (int u in graph.Neighbours(v))
            {
                outwards[arc++] = inwards[graph.Arc(u, v)];
            }
        }

        var surcharges = new long[graph.VertexCount];
        surcharges.AsSpan().Fill(Closed);
        foreach (var (vertex, distance) in new ShortestPaths(graph, outwards).From([(root, 0)]))
        {
            surcharges[vertex] = distance;
        }

        return surcharges;
    }

    private static bool Links(EdgeRule rule, ulong track) =>
        Array.Exists(rule.AllMoves.ToArray(), move => (move.Links & track) != 0);

    [MethodImpl(Jit.Inline)]
    private void Reach(int vertex)
    {
        if (groupOf[vertex] != group)
        {
            groupOf[vertex] = group;
            reached.Push(vertex);
        }
    }

    /// <summary>Takes in all that reach the group for nothing; false if one is active, or no arc is left.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    private bool Spread(WorkBudget budget)
    {
        while (reached.TryPop(out int vertex))
        {
            if (isActive[vertex])
            {
                return false;
            }

            for (int arc = graph.FirstArc(vertex), end = arc + graph.Degree(vertex); arc < end; arc++)
            {
                if (inwards[arc] == 0)
                {
                    Reach(heads[arc]);
                }
                else if (inwards[arc] != Closed)
                {
                    cut.Add(arc);
                }
            }
        }

        budget.Spend(WorkPerArc * (cut.Count + 10.0));
        var arcs = CollectionsMarshal.AsSpan(cut);
        int count = 0;
        foreach (int arc in arcs)
        {
            arcs[count] = arc;
            count += groupOf[heads[arc]] == group ? 0 : 1;
        }

        CollectionsMarshal.SetCount(cut, count);
        return count > 0;
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void TakeToll()
    {
        long toll = Closed;
        foreach (int arc in cut)
        {
            toll = Math.Min(toll, inwards[arc]);
        }

        Least += (ulong)toll;
        foreach (int arc in cut)
        {
            if ((inwards[arc] -= toll) == 0)
            {
                Reach(heads[arc]);
            }
        }
    }
}
