using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition.Improvement;

/// <summary>
/// A connected part of an elimination tree, as a small graph whose vertices can be ordered anew without changing any
/// other bag. They are numbered in their present order. After them come those of the top node's scope, which are never
/// eliminated.
/// </summary>
internal sealed class Region
{
    /// <param name="graph">The whole graph.</param>
    /// <param name="scored">Its tree.</param>
    /// <param name="nodes">The region's nodes, ascending.</param>
    /// <param name="local">Room for a number for each node of the tree.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    [MethodImpl(Jit.Hot)]
    public Region(
        Adjacency graph,
        ScoredTree scored,
        ReadOnlySpan<int> nodes,
        int[] local,
        CancellationToken cancellationToken)
    {
        var tree = scored.Tree;
        var above = tree.Scope(nodes[^1]);
        Size = nodes.Length;
        VertexCount = nodes.Length + above.Length;
        for (int v = 0; v < VertexCount; v++)
        {
            local[v < Size ? nodes[v] : above[v - Size]] = v;
        }

        // The last row is room to build a clique in.
        var edges = new BitMatrix(VertexCount + 1, VertexCount);
        var scopes = new BitMatrix(Size, VertexCount);
        Edges = edges;
        Scopes = scopes;
        Parents = new int[Size];
        long steps = 500 + (VertexCount * (30 + (2 * edges.Words)));
        for (int v = 0; v < Size; v++)
        {
            int node = nodes[v];
            Parents[v] = v == Size - 1 ? -1 : local[tree.Parent(node)];
            Width = Math.Max(Width, tree.ScopeSize(node));
            foreach (int later in tree.Scope(node))
            {
                scopes.Add(v, local[later]);
            }

            foreach (int neighbour in graph.Neighbours(tree.Order[node]))
            {
                if (tree.Position[neighbour] > node)
                {
                    edges.Add(v, local[tree.Position[neighbour]]);
                    edges.Add(local[tree.Position[neighbour]], v);
                }
            }

            steps += 2 * (tree.ScopeSize(node) + graph.Degree(tree.Order[node]));
            for (int child = scored.FirstChild[node]; child >= 0; child = scored.NextSibling[child])
            {
                if ((uint)local[child] >= (uint)Size || nodes[local[child]] != child)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    steps += AddClique(tree.Scope(child), local);
                }
            }
        }

        Steps = steps + AddClique(above, local);
    }

    /// <summary>The number of vertices to order.</summary>
    public int Size { get; }

    /// <summary>Those, and the vertices of the top node's scope.</summary>
    public int VertexCount { get; }

    public int Width { get; }

    /// <summary>The graph's edges, and a clique wherever the rest of the tree is attached.</summary>
    public BitMatrix Edges { get; }

    /// <summary>The present scope of each vertex to order.</summary>
    public BitMatrix Scopes { get; }

    /// <summary>The present parent of each vertex to order; -1 for the last.</summary>
    public int[] Parents { get; }

    /// <summary>What it took to build this.</summary>
    public long Steps { get; }

    [MethodImpl(Jit.Hot)]
    private long AddClique(ReadOnlySpan<int> nodes, int[] local)
    {
        var edges = Edges;
        var clique = edges[VertexCount];
        clique.Clear();
        foreach (int node in nodes)
        {
            edges.Add(VertexCount, local[node]);
        }

        foreach (int node in nodes)
        {
            var row = edges[local[node]];
            for (int w = 0; w < row.Length; w++)
            {
                row[w] |= clique[w];
            }

            edges.Remove(local[node], local[node]);
        }

        return 10 + (nodes.Length * (5 + clique.Length));
    }
}
