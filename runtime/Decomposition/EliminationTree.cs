using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition;

/// <summary>
/// A tree decomposition with one node for each vertex, whose bag is that vertex and its scope.
/// Nodes are positions in post-order: each subtree is a range that ends at its root.
/// </summary>
internal sealed class EliminationTree
{
    private readonly Adjacency graph;
    private readonly int[] parents;
    private readonly int[] sizes;
    private int[]? starts;
    private int[]? scopes;

    [MethodImpl(Jit.Hot)]
    private EliminationTree(
        Adjacency graph,
        int[] order,
        int[] position,
        int[] parents,
        int[]? scopeStarts,
        CancellationToken cancellationToken)
    {
        Debug.Assert(order.Length == graph.VertexCount);
        int n = order.Length;
        int[] moved = PostOrder(parents);
        this.graph = graph;
        Order = new int[n];
        Position = position;
        this.parents = new int[n];
        sizes = new int[n];
        for (int i = 0; i < n; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int node = moved[i];
            position[order[i]] = node;
            Order[node] = order[i];
            this.parents[node] = parents[i] < 0 ? -1 : moved[parents[i]];
            sizes[node] = scopeStarts is null ? 0 : scopeStarts[i + 1] - scopeStarts[i];
        }

        if (scopeStarts is null)
        {
            CountScopes(cancellationToken);
        }

        foreach (int size in sizes)
        {
            Width = Math.Max(Width, size);
            TotalScopeSize += size;
        }
    }

    /// <summary>The vertex at each position.</summary>
    public int[] Order { get; }

    /// <summary>The position of each vertex.</summary>
    public int[] Position { get; }

    /// <summary>The size of the largest scope; 0 for the empty graph.</summary>
    public int Width { get; }

    /// <summary>The sum of the sizes of all scopes.</summary>
    public long TotalScopeSize { get; }

    /// <summary>
    /// Whether <see cref="Scope"/> may be called. If not, scopes hold more than 64 vertices on average.
    /// </summary>
    public bool CanListScopes => TotalScopeSize <= MostScopeEntries;

    private long MostScopeEntries => Math.Clamp(64L * Order.Length, 1 << 25, Array.MaxLength);

    /// <summary>The tree of any elimination order, in near-linear time however wide it is.</summary>
    public static EliminationTree FromOrder(Adjacency graph, int[] order, CancellationToken cancellationToken)
    {
        int[] position = Invert(order);
        int[] parents = FindParents(graph, order, position, cancellationToken);
        return new(graph, order, position, parents, scopeStarts: null, cancellationToken);
    }

    /// <summary>
    /// The same as <see cref="FromOrder"/>, but quicker, given the neighbours that each vertex had when it was
    /// eliminated.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static EliminationTree FromScopes(
        Adjacency graph,
        int[] order,
        int[] starts,
        ReadOnlySpan<int> neighbours,
        CancellationToken cancellationToken)
    {
        int[] position = Invert(order);
        var parents = new int[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            long first = uint.MaxValue;
            for (int entry = starts[i], end = starts[i + 1]; entry < end; entry++)
            {
                first = Least(first, position[neighbours[entry]]);
            }

            parents[i] = (int)first;
        }

        var tree = new EliminationTree(graph, order, position, parents, starts, cancellationToken);
        if (tree.CanListScopes)
        {
            tree.CopyScopes(order, starts, neighbours, cancellationToken);
        }

        return tree;
    }

    /// <summary>The first of the scope, or -1 for the root of a component.</summary>
    public int Parent(int position) => parents[position];

    public int ScopeSize(int position) => sizes[position];

    /// <summary>The later neighbours in the filled graph, as ascending positions.</summary>
    /// <exception cref="MemoryLimitException">See <see cref="CanListScopes"/>.</exception>
    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<int> Scope(int position) =>
        (scopes ?? ListScopes(default)).AsSpan(starts![position], sizes[position]);

    /// <summary>The vertex at a position, and then the vertices of its scope.</summary>
    public int[] Bag(int position) => Array.ConvertAll([position, .. Scope(position)], node => Order[node]);

    /// <summary>Does now, and cancellably, what the first call of <see cref="Scope"/> would do.</summary>
    public EliminationTree WithScopes(CancellationToken cancellationToken)
    {
        if (scopes is null && CanListScopes)
        {
            ListScopes(cancellationToken);
        }

        return this;
    }

    /// <summary>The lesser of two, without a branch, which would be mispredicted.</summary>
    [MethodImpl(Jit.Inline)]
    private static long Least(long a, long b) => b + ((a - b) & ((a - b) >> 63));

    [MethodImpl(Jit.Hot)]
    private static int[] Invert(int[] order)
    {
        var position = new int[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            position[order[i]] = i;
        }

        return position;
    }

    /// <summary>
    /// The parent of each place in an order. Each vertex adopts the subtrees of its earlier neighbours.
    /// </summary>
    [MethodImpl(Jit.HotIfLarge)]
    private static int[] FindParents(
        Adjacency graph,
        int[] order,
        int[] position,
        CancellationToken cancellationToken)
    {
        var parents = new int[order.Length];
        var shortcuts = new int[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            parents[i] = shortcuts[i] = -1;
            foreach (int neighbour in graph.Neighbours(order[i]))
            {
                int node = position[neighbour];
                while (node < i)
                {
                    int next = shortcuts[node];
                    shortcuts[node] = i;
                    if (next < 0)
                    {
                        parents[node] = i;
                        break;
                    }

                    node = next;
                }
            }
        }

        return parents;
    }

    /// <summary>The place of each node in a post-order. Parents come after their children.</summary>
    [MethodImpl(Jit.Hot)]
    private static int[] PostOrder(int[] parents)
    {
        // First the number of descendants, then the end of the range that is still free for them.
        var free = new int[parents.Length];
        for (int i = 0; i < parents.Length; i++)
        {
            if (parents[i] >= 0)
            {
                free[parents[i]] += free[i] + 1;
            }
        }

        var places = new int[parents.Length];
        int freeForRoots = parents.Length;
        for (int i = parents.Length - 1; i >= 0; i--)
        {
            ref int end = ref parents[i] < 0 ? ref freeForRoots : ref free[parents[i]];
            places[i] = end - 1;
            end -= free[i] + 1;
            free[i] = places[i];
        }

        return places;
    }

    /// <summary>
    /// Counts the scopes without listing them.
    /// A vertex is in the scopes on the paths from its earlier neighbours up to it. So it counts one at each of them,
    /// less one where two paths meet and at itself, and a scope's size is the sum over its subtree.
    /// </summary>
    [MethodImpl(Jit.HotIfLarge)]
    private void CountScopes(CancellationToken cancellationToken)
    {
        int n = Order.Length;
        var counts = sizes;
        var afterLast = new int[n];
        var finished = new int[n];
        for (int i = 0; i < n; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (int neighbour in graph.Neighbours(Order[i]))
            {
                int later = Position[neighbour];
                if (later > i)
                {
                    counts[i]++;
                    counts[afterLast[later] == 0 ? later : FirstUnfinished(finished, afterLast[later] - 1, i)]--;
                    afterLast[later] = i + 1;
                }
            }

            finished[i] = parents[i];
            if (parents[i] >= 0)
            {
                counts[parents[i]] += counts[i];
            }
        }
    }

    /// <summary>The lowest ancestor that is not before the current node: their lowest common ancestor.</summary>
    [MethodImpl(Jit.Inline)]
    private static int FirstUnfinished(int[] shortcuts, int node, int current)
    {
        int ancestor = node;
        while (ancestor < current)
        {
            ancestor = shortcuts[ancestor];
        }

        while (node < current)
        {
            int next = shortcuts[node];
            shortcuts[node] = ancestor;
            node = next;
        }

        return ancestor;
    }

    [MethodImpl(Jit.HotIfLarge)]
    private int[] ListScopes(CancellationToken cancellationToken)
    {
        if (!CanListScopes)
        {
            long bytes = TotalScopeSize * sizeof(int);
            throw new MemoryLimitException(
                $"The graph is too wide: the best decomposition found has width {Width}, "
                    + $"and its bags alone need {bytes >> 20} MB.",
                "Try a sparser graph, or a part of this one.",
                Width,
                bytes,
                MostScopeEntries * sizeof(int));
        }

        // Filled from the back, so each cursor ends at the start of its scope.
        int n = Order.Length;
        var cursors = new int[n];
        var lastAdded = new int[n];
        for (int i = 0, end = 0; i < n; i++)
        {
            end += sizes[i];
            cursors[i] = end;
        }

        var entries = GC.AllocateUninitializedArray<int>((int)TotalScopeSize);
        for (int i = n - 1; i > 0; i--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (int neighbour in graph.Neighbours(Order[i]))
            {
                for (int node = Position[neighbour]; node < i && lastAdded[node] != i; node = parents[node])
                {
                    lastAdded[node] = i;
                    entries[--cursors[node]] = i;
                }
            }
        }

        Debug.Assert(n == 0 || cursors[0] == 0, "The entries were not cleared, so each must have been written.");
        starts = cursors;
        Volatile.Write(ref scopes, entries);
        return entries;
    }

    [MethodImpl(Jit.Hot)]
    private void CopyScopes(
        int[] order,
        int[] oldStarts,
        ReadOnlySpan<int> neighbours,
        CancellationToken cancellationToken)
    {
        starts = new int[order.Length];
        scopes = new int[TotalScopeSize];
        for (int i = 1; i < order.Length; i++)
        {
            starts[i] = starts[i - 1] + sizes[i - 1];
        }

        // The random accesses have loops of their own, in which they do not wait for each other.
        var targets = new int[order.Length];
        for (int i = 0; i < order.Length; i++)
        {
            targets[i] = starts[Position[order[i]]];
        }

        for (int i = 0; i < order.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int entry = oldStarts[i], end = oldStarts[i + 1], target = targets[i]; entry < end; entry++)
            {
                scopes[target++] = Position[neighbours[entry]];
            }
        }

        for (int node = 0; node < order.Length; node++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var scope = scopes.AsSpan(starts[node], sizes[node]);
            for (int i = 1; i < scope.Length; i++)
            {
                int largest = scope[i];
                for (int j = 0; j < i; j++)
                {
                    int least = (int)Least(scope[j], largest);
                    largest += scope[j] - least;
                    scope[j] = least;
                }

                scope[i] = largest;
            }
        }
    }
}
