using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>
/// Minimum degree that never passes a given width. Where it would, a neighbour gives way: it is either removed, which
/// leaves a large narrow subgraph, or split, which leaves a narrow graph with all edges and more vertices.
/// </summary>
/// <remarks>
/// The graph that remains is kept as cliques: at first the edges, later the scopes. A clique lists one arc from each of
/// its vertices, which stands for all of that vertex's arcs that the clique has absorbed.
/// </remarks>
internal sealed class CappedElimination
{
    private const int Buckets = 64;
    private const int None = -1;
    private readonly Adjacency graph;
    private readonly int width;
    private readonly float[] eagerness;
    private readonly int[] tails;
    private readonly int[] cliqueOf;
    private readonly List<(int Start, int Count)> cliques = [];
    private readonly DisjointSets absorbed;
    private readonly int[] copyOf;

    /// <summary>
    /// At most the number of neighbours that each vertex has now; <see cref="None"/> once it is gone.
    /// </summary>
    private readonly int[] degrees;
    private readonly IntList[] buckets = new IntList[Buckets];
    private readonly int[] seenAt;
    private readonly int[] firstArcs;
    private readonly int[] shares;
    private IntList members;
    private IntList neighbours;
    private IntList order;
    private int lowest;
    private int stamp;

    /// <param name="graph">The graph.</param>
    /// <param name="vertices">Those that take part. Their order breaks ties.</param>
    /// <param name="width">The width to keep to; at least 1.</param>
    /// <param name="eagerness">For each vertex, how readily it gives way.</param>
    [MethodImpl(Jit.Hot)]
    public CappedElimination(Adjacency graph, ReadOnlySpan<int> vertices, int width, float[] eagerness)
    {
        Debug.Assert(width is > 0 and < Buckets, "An edge alone has width 1.");
        this.graph = graph;
        this.width = width;
        this.eagerness = eagerness;
        tails = new int[2 * graph.EdgeCount];
        cliqueOf = new int[tails.Length];
        copyOf = new int[tails.Length];
        absorbed = new(tails.Length);
        degrees = new int[graph.VertexCount];
        seenAt = new int[degrees.Length];
        firstArcs = new int[degrees.Length];
        shares = new int[degrees.Length];
        Array.Fill(cliqueOf, None);
        Array.Fill(degrees, None);
        foreach (int v in vertices)
        {
            degrees[v] = 0;
        }

        foreach (int v in vertices)
        {
            AddEdges(v);
        }
    }

    /// <summary>The vertices that were not removed, in an order of elimination that keeps to the width.</summary>
    public int[] Removing(CancellationToken cancellationToken) => Run(splits: false, cancellationToken);

    /// <summary>The vertex behind each copy. The copies are numbered in an order that keeps to the width.</summary>
    public int[] Splitting(CancellationToken cancellationToken) => Run(splits: true, cancellationToken);

    /// <summary>The copy that an arc leaves from, after <see cref="Splitting"/>.</summary>
    public int CopyOf(int arc) => copyOf[absorbed.Find(arc)];

    [MethodImpl(Jit.Hot)]
    private void AddEdges(int vertex)
    {
        int arc = graph.FirstArc(vertex);
        int degree = 0;
        foreach (int other in graph.Neighbours(vertex))
        {
            degree += degrees[other] == None ? 0 : 1;
            if (degrees[other] != None && vertex < other)
            {
                int back = graph.Arc(other, vertex);
                (tails[arc], tails[back]) = (vertex, other);
                cliqueOf[arc] = cliqueOf[back] = cliques.Count;
                cliques.Add((members.Count, 2));
                members.Add(arc);
                members.Add(back);
            }

            arc++;
        }

        degrees[vertex] = degree;
        Queue(vertex);
    }

    [MethodImpl(Jit.Hot)]
    private int[] Run(bool splits, CancellationToken cancellationToken)
    {
        while (lowest < Buckets)
        {
            if (buckets[lowest].Count == 0)
            {
                lowest++;
                continue;
            }

            int pivot = buckets[lowest].Items[^1];
            buckets[lowest].Count--;
            if (Math.Min(degrees[pivot], Buckets - 1) != lowest)
            {
                continue;
            }

            cancellationToken.ThrowIfCancellationRequested();
            ListNeighbours(pivot);
            if (Math.Min(degrees[pivot] = neighbours.Count, Buckets - 1) > lowest)
            {
                Queue(pivot);
                continue;
            }

            if (neighbours.Count > width)
            {
                MakeRoom(pivot, splits);
            }

            Eliminate(pivot);
        }

        return order.Items.ToArray();
    }

    [MethodImpl(Jit.Hot)]
    private void ListNeighbours(int pivot)
    {
        seenAt[pivot] = ++stamp;
        neighbours.Count = 0;
        for (int arc = graph.FirstArc(pivot); arc < graph.FirstArc(pivot + 1); arc++)
        {
            foreach (int member in MembersBeside(arc))
            {
                int other = tails[member];
                if (seenAt[other] != stamp)
                {
                    seenAt[other] = stamp;
                    shares[other] = 0;
                    firstArcs[other] = member;
                    neighbours.Add(other);
                }

                shares[other]++;
            }
        }
    }

    /// <summary>Takes all but so many neighbours out of the pivot's cliques as the width allows.</summary>
    [MethodImpl(Jit.Hot)]
    private void MakeRoom(int pivot, bool splits)
    {
        var candidates = neighbours.Items;
        var merits = new float[candidates.Length];
        for (int i = 0; i < merits.Length; i++)
        {
            int v = candidates[i];
            merits[i] = eagerness[v] * (degrees[v] + 1) / (splits ? shares[v] * shares[v] : 1);
        }

        merits.AsSpan().Sort(candidates);
        stamp++;
        foreach (int victim in candidates[width..])
        {
            seenAt[victim] = stamp;
            if (!splits)
            {
                Remove(victim);
            }
        }

        for (int arc = graph.FirstArc(pivot); splits && arc < graph.FirstArc(pivot + 1); arc++)
        {
            for (int i = MembersBeside(arc).Length - 1; i >= 0; i--)
            {
                if (MembersBeside(arc)[i] is int member && seenAt[tails[member]] == stamp)
                {
                    copyOf[absorbed.Find(member)] = order.Count;
                    order.Add(tails[member]);
                    SetDegree(tails[member], Math.Max(degrees[tails[member]] - MembersBeside(arc).Length + 1, 0));
                    Leave(member);
                }
            }
        }

        ListNeighbours(pivot);
    }

    private void Remove(int vertex)
    {
        degrees[vertex] = None;
        for (int arc = graph.FirstArc(vertex); arc < graph.FirstArc(vertex + 1); arc++)
        {
            if (cliqueOf[arc] != None)
            {
                Leave(arc);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Leave(int arc)
    {
        var others = MembersBeside(arc);
        others[others.IndexOf(arc)] = others[^1];
        cliques[cliqueOf[arc]] = (cliques[cliqueOf[arc]].Start, others.Length - 1);
        cliqueOf[arc] = None;
        foreach (int member in others[..^1])
        {
            SetDegree(tails[member], Math.Max(degrees[tails[member]] - 1, 0));
        }
    }

    /// <summary>Replaces the pivot's cliques by one of its neighbours.</summary>
    [MethodImpl(Jit.Hot)]
    private void Eliminate(int pivot)
    {
        Debug.Assert(neighbours.Count <= width, "Room was made.");
        degrees[pivot] = None;
        for (int arc = graph.FirstArc(pivot); arc < graph.FirstArc(pivot + 1); arc++)
        {
            foreach (int member in MembersBeside(arc))
            {
                cliqueOf[member] = None;
                if (member == arc)
                {
                    copyOf[absorbed.Find(arc)] = order.Count;
                }
                else
                {
                    absorbed.Union(member, firstArcs[tails[member]]);
                }
            }
        }

        order.Add(pivot);
        cliques.Add((members.Count, neighbours.Count));
        foreach (int other in neighbours.Items)
        {
            members.Add(firstArcs[other]);
            cliqueOf[firstArcs[other]] = cliques.Count - 1;
            SetDegree(other, Math.Max(degrees[other], neighbours.Count) - 1);
        }
    }

    /// <summary>The clique that lists an arc, with the arc itself; empty if none does.</summary>
    [MethodImpl(Jit.Inline)]
    private Span<int> MembersBeside(int arc) =>
        cliqueOf[arc] == None
            ? default
            : members.Items.Slice(cliques[cliqueOf[arc]].Start, cliques[cliqueOf[arc]].Count);

    [MethodImpl(Jit.Inline)]
    private void SetDegree(int vertex, int degree)
    {
        bool moves = Math.Min(degree, Buckets - 1) != Math.Min(degrees[vertex], Buckets - 1);
        degrees[vertex] = degree;
        if (moves)
        {
            Queue(vertex);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Queue(int vertex)
    {
        int bucket = Math.Min(degrees[vertex], Buckets - 1);
        buckets[bucket].Add(vertex);
        lowest = Math.Min(lowest, bucket);
    }
}
