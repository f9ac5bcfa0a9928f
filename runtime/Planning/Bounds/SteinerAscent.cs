using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Planning.Bounds;

/// <summary>
/// A lower bound on what it costs to link some terminals to a root, by Wong's dual ascent. Any group of vertices that
/// holds a terminal and no root is entered by a link. So such groups are grown one arc at a time, and each takes the
/// same toll from all arcs into it.
/// </summary>
internal sealed class SteinerAscent
{
    /// <summary>The cost of an arc that can be no link.</summary>
    public const long Closed = long.MaxValue;

    private const int WorkPerArc = 4;

    /// <summary>A group grows until it has this many times the arcs in of the next, to save searches.</summary>
    private const double Patience = 1.25;

    private readonly Adjacency graph;
    private readonly long[] inwards;
    private readonly int[] groupOf;

    /// <summary>The roots, and the terminals that neither they nor another terminal reach for nothing yet.</summary>
    private readonly bool[] isActive;
    private readonly PriorityQueue<int, int> queue = new();
    private readonly List<(int Arc, int Head)> cut = [];
    private readonly Stack<int> reached = [];
    private int group;

    /// <param name="graph">The graph.</param>
    /// <param name="inwards">For the arc from x to y, the cost of a link from y into x. Tolls are taken off it.</param>
    /// <param name="roots">The vertices that need no link.</param>
    /// <param name="terminals">Those that do, unless they are roots.</param>
    public SteinerAscent(Adjacency graph, long[] inwards, int[] roots, int[] terminals)
    {
        this.graph = graph;
        this.inwards = inwards;
        groupOf = new int[graph.VertexCount];
        isActive = new bool[graph.VertexCount];
        Array.ForEach(roots, root => isActive[root] = true);
        foreach (int terminal in terminals)
        {
            if (!isActive[terminal])
            {
                isActive[terminal] = true;
                queue.Enqueue(terminal, 0);
            }
        }
    }

    /// <summary>The sum of the tolls so far.</summary>
    public ulong Least { get; private set; }

    /// <summary>Whether some terminal has turned out to have no way to a root.</summary>
    public bool IsCutOff { get; private set; }

    /// <summary>Raises the bound until the budget is spent; false if it goes no further.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public bool Raise(WorkBudget budget, CancellationToken cancellationToken)
    {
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

        return queue.Count > 0;
    }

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

            int arc = graph.FirstArc(vertex);
            foreach (int head in graph.Neighbours(vertex))
            {
                if (inwards[arc] == 0)
                {
                    Reach(head);
                }
                else if (inwards[arc] != Closed)
                {
                    cut.Add((arc, head));
                }

                arc++;
            }
        }

        budget.Spend(WorkPerArc * (cut.Count + 10.0));
        var arcs = CollectionsMarshal.AsSpan(cut);
        int count = 0;
        foreach (var arc in arcs)
        {
            arcs[count] = arc;
            count += groupOf[arc.Head] == group ? 0 : 1;
        }

        CollectionsMarshal.SetCount(cut, count);
        IsCutOff |= count == 0;
        return count > 0;
    }

    [MethodImpl(Jit.HotIfLarge)]
    private void TakeToll()
    {
        long toll = Closed;
        foreach (var (arc, _) in cut)
        {
            toll = Math.Min(toll, inwards[arc]);
        }

        Least = Costs.Add(Least, (ulong)toll);
        foreach (var (arc, head) in cut)
        {
            if ((inwards[arc] -= toll) == 0)
            {
                Reach(head);
            }
        }
    }
}
