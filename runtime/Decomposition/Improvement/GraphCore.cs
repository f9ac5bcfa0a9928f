using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition.Improvement;

/// <summary>
/// What is left of a graph without its subtrees of width 2 or less, each replaced by an edge between its neighbours.
/// That never raises the treewidth, and it takes most of the vertices from a real network.
/// </summary>
internal sealed class GraphCore
{
    /// <summary>
    /// A larger core is not built, since that could not be cancelled in time. The whole graph stands in for it.
    /// </summary>
    private const int MostEdges = 200_000;

    private readonly EliminationTree tree;

    // For each node of the tree its vertex in the core, or -1; and the way back.
    private readonly int[] inCore;
    private readonly int[] nodes;
    private readonly bool isWhole;

    [MethodImpl(Jit.Hot)]
    public GraphCore(Adjacency graph, EliminationTree tree, CancellationToken cancellationToken)
    {
        this.tree = tree;
        int n = graph.VertexCount;
        inCore = new int[n];
        nodes = new int[n];
        int count = 0;
        for (int node = 0; node < n; node++)
        {
            bool stays = tree.ScopeSize(node) > 2 || inCore[node] > 0;
            nodes[count] = node;
            inCore[node] = stays ? count++ : -1;
            if (stays && tree.Parent(node) >= 0)
            {
                inCore[tree.Parent(node)] = 1;
            }
        }

        // A subtree that is replaced takes more edges than it leaves.
        var edges = new (int, int)[graph.EdgeCount];
        int edgeCount = 0;
        for (int node = 0; node < n; node++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (inCore[node] >= 0)
            {
                foreach (int neighbour in graph.Neighbours(tree.Order[node]))
                {
                    if (tree.Position[neighbour] > node)
                    {
                        edges[edgeCount++] = (inCore[node], inCore[tree.Position[neighbour]]);
                    }
                }
            }
            else if (tree.Scope(node) is [int parent, int other] && inCore[parent] >= 0)
            {
                edges[edgeCount++] = (inCore[parent], inCore[other]);
            }
        }

        isWhole = edgeCount > MostEdges;
        Graph = isWhole ? graph : Adjacency.FromEdges(count, edges.AsSpan(0, edgeCount));
    }

    public Adjacency Graph { get; }

    /// <summary>The core's part of an order of the whole graph.</summary>
    [MethodImpl(Jit.Hot)]
    public int[] Restrict(int[] order)
    {
        if (isWhole)
        {
            return order;
        }

        var restricted = new int[Graph.VertexCount];
        int count = 0;
        foreach (int vertex in order)
        {
            if (inCore[tree.Position[vertex]] is >= 0 and int kept)
            {
                restricted[count++] = kept;
            }
        }

        return restricted;
    }

    /// <summary>An order of the whole graph that ends with this order of the core.</summary>
    [MethodImpl(Jit.Hot)]
    public int[] Extend(int[] coreOrder)
    {
        if (isWhole)
        {
            return coreOrder;
        }

        var order = new int[inCore.Length];
        int count = 0;
        for (int node = 0; node < inCore.Length; node++)
        {
            if (inCore[node] < 0)
            {
                order[count++] = tree.Order[node];
            }
        }

        foreach (int vertex in coreOrder)
        {
            order[count++] = tree.Order[nodes[vertex]];
        }

        return order;
    }
}
