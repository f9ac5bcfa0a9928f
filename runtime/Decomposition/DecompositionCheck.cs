using System.Runtime.InteropServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>A check of bags against a graph in near-linear time, which also yields an elimination order.</summary>
internal sealed class DecompositionCheck<TVertex>(
    TreeDecomposition<TVertex> decomposition,
    Graph<TVertex> graph,
    CancellationToken cancellationToken)
    where TVertex : notnull
{
    private const string NoTree = "The bags do not form a tree";

    private readonly int bagCount = decomposition.Bags.Count;
    private readonly int[] starts = new int[decomposition.Bags.Count + 1];
    private readonly List<int> members = [];

    /// <summary>
    /// The order in which each vertex leaves at its bag nearest to bag 0. It is filled by a <see cref="FindFault"/>
    /// that finds none.
    /// </summary>
    public int[] EliminationOrder { get; } = new int[graph.VertexCount];

    public string? FindFault() => FindFaultInTree() ?? FindFaultInBags() ?? FindFaultInCover();

    private static int Representative(int[] links, int bag)
    {
        while (links[bag] != bag)
        {
            links[bag] = links[links[bag]];
            bag = links[bag];
        }

        return bag;
    }

    private long Number(int bag) => (long)bag + decomposition.FirstBagNumber;

    private string Edge(int u, int v) => $"({graph.Vertices[Math.Min(u, v)]}, {graph.Vertices[Math.Max(u, v)]})";

    private ReadOnlySpan<int> Bag(int bag) => CollectionsMarshal.AsSpan(members)[starts[bag]..starts[bag + 1]];

    private string? FindFaultInTree()
    {
        int[] links = [.. Enumerable.Range(0, bagCount)];
        foreach (var (a, b) in decomposition.Edges)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if ((uint)a >= bagCount || (uint)b >= bagCount)
            {
                long stray = Number((uint)a >= bagCount ? a : b);
                return $"The tree edge ({Number(a)}, {Number(b)}) ends at bag {stray}, which does not exist.";
            }

            if (Representative(links, a) == Representative(links, b))
            {
                return $"{NoTree}: the edge between bags {Number(a)} and {Number(b)} closes a cycle.";
            }

            links[Representative(links, b)] = Representative(links, a);
        }

        for (int bag = 1; bag < bagCount; bag++)
        {
            if (Representative(links, bag) != Representative(links, 0))
            {
                return $"{NoTree}: no path joins bags {Number(0)} and {Number(bag)}.";
            }
        }

        return null;
    }

    private string? FindFaultInBags()
    {
        var lastBag = Unset();
        for (int bag = 0; bag < bagCount; bag++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (var vertex in decomposition.Bags[bag])
            {
                int v = graph.IndexOf(vertex);
                if (v < 0)
                {
                    string name = vertex?.ToString() ?? "null";
                    return $"Bag {Number(bag)} holds {name}, which is not a vertex of the graph.";
                }

                if (lastBag[v] == bag)
                {
                    return $"Bag {Number(bag)} holds the vertex {vertex} twice.";
                }

                lastBag[v] = bag;
                members.Add(v);
            }

            starts[bag + 1] = members.Count;
        }

        return Array.IndexOf(lastBag, -1) is >= 0 and int missing
            ? $"The vertex {graph.Vertices[missing]} is in no bag."
            : null;
    }

    /// <summary>
    /// Walks down from bag 0. A vertex must enter once, and then meet those of its neighbours that entered before.
    /// </summary>
    private string? FindFaultInCover()
    {
        var tree = Adjacency.FromEdges(bagCount, [.. decomposition.Edges]);
        var topBag = Unset();
        var inParent = Unset();
        var inBag = Unset();
        var queue = new Queue<(int Bag, int Parent)>(bagCount > 0 ? [(0, -1)] : []);
        int left = graph.VertexCount;
        int markedParent = -1;
        string? uncoveredEdge = null;
        while (queue.TryDequeue(out var next))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var (bag, parent) = next;
            if (parent != markedParent)
            {
                Mark(inParent, parent);
                markedParent = parent;
            }

            Mark(inBag, bag);
            var vertices = Bag(bag);
            for (int i = vertices.Length - 1; i >= 0; i--)
            {
                int v = vertices[i];
                if (topBag[v] < 0)
                {
                    topBag[v] = bag;
                    EliminationOrder[--left] = v;
                    foreach (int u in graph.Adjacency.Neighbours(v))
                    {
                        if (topBag[u] >= 0 && inBag[u] != bag)
                        {
                            uncoveredEdge ??= $"No bag holds both ends of the edge {Edge(u, v)}.";
                        }
                    }
                }
                else if (inParent[v] != parent)
                {
                    return $"The vertex {graph.Vertices[v]} is in bags {Number(topBag[v])} and {Number(bag)}, "
                        + $"but not in bag {Number(parent)} between them.";
                }
            }

            foreach (int child in tree.Neighbours(bag))
            {
                if (child != parent)
                {
                    queue.Enqueue((child, bag));
                }
            }
        }

        // Only now is it certain: a vertex whose bags are apart could have met its neighbour further down.
        return uncoveredEdge;
    }

    private void Mark(int[] marks, int bag)
    {
        foreach (int v in Bag(bag))
        {
            marks[v] = bag;
        }
    }

    private int[] Unset() => [.. Enumerable.Repeat(-1, graph.VertexCount)];
}
