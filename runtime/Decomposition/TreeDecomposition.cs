using TreeDp.Decomposition;

namespace TreeDp;

/// <summary>
/// A tree decomposition of a graph. Pass one in <see cref="SolveOptions.Decomposition"/> to use it for many solves.
/// </summary>
public abstract partial class TreeDecomposition
{
    private protected TreeDecomposition(int width) => Width = width;

    /// <summary>The size of the largest bag, less one; 0 if no bag holds a vertex.</summary>
    public int Width { get; }

    /// <summary>
    /// Searches for a narrow decomposition. The same graph and effort give the same result, however fast the machine
    /// is.
    /// </summary>
    /// <param name="graph">The graph.</param>
    /// <param name="effort">
    /// How long to search: each unit is at most about a second on two cores. With 0, the first heuristic's result is
    /// returned.
    /// </param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="MemoryLimitException">
    /// The graph is so large and wide that the bags alone are too many to list.
    /// </exception>
    public static TreeDecomposition<TVertex> Compute<TVertex>(
        Graph<TVertex> graph,
        double effort = 1,
        CancellationToken cancellationToken = default)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(graph);
        if (!double.IsFinite(effort) || effort < 0)
        {
            const string Message = "The effort must be a finite number, 0 or more.";
            throw new ArgumentOutOfRangeException(nameof(effort), effort, Message);
        }

        int threads = Environment.ProcessorCount;
        var tree = Decomposer.Narrowest(graph.Adjacency, effort, graph.SuggestedOrder, threads, cancellationToken);
        return FromTree(graph, tree, cancellationToken);
    }

    /// <summary>
    /// A decomposition of your own. It is checked by <see cref="TreeDecomposition{TVertex}.Validate"/>, and by each
    /// solve that uses it.
    /// </summary>
    /// <param name="bags">The vertices of each bag, in any order. A bag may be empty.</param>
    /// <param name="treeEdges">The pairs of bags that the tree joins, counted from 0.</param>
    public static TreeDecomposition<TVertex> FromBags<TVertex>(
        IEnumerable<IEnumerable<TVertex>> bags,
        IEnumerable<(int, int)> treeEdges)
        where TVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(bags);
        ArgumentNullException.ThrowIfNull(treeEdges);
        var copies = new List<TVertex[]>();
        foreach (var bag in bags)
        {
            copies.Add([.. bag ?? throw new ArgumentException($"Bag {copies.Count} is null.", nameof(bags))]);
        }

        return new([.. copies], [.. treeEdges]);
    }

    /// <summary>The elimination tree that follows these bags. It is never wider than they are.</summary>
    /// <exception cref="ArgumentException">This is not a decomposition of the graph.</exception>
    internal EliminationTree EliminationTreeFor<TVertex>(Graph<TVertex> graph, CancellationToken cancellationToken)
        where TVertex : notnull
    {
        if (this is not TreeDecomposition<TVertex> typed)
        {
            throw new ArgumentException(
                $"The decomposition does not fit the graph. Its vertices are not of the type {typeof(TVertex).Name}.");
        }

        var check = new DecompositionCheck<TVertex>(typed, graph, cancellationToken);
        if (check.FindFault() is { } fault)
        {
            throw new ArgumentException($"The decomposition does not fit the graph. {fault}");
        }

        var tree = EliminationTree.FromOrder(graph.Adjacency, check.EliminationOrder, cancellationToken);
        return tree.WithScopes(cancellationToken);
    }

    /// <summary>
    /// Lists the bags that no other bag contains, in such a way that <see cref="EliminationTreeFor"/> gives the tree
    /// back.
    /// </summary>
    private static TreeDecomposition<TVertex> FromTree<TVertex>(
        Graph<TVertex> graph,
        EliminationTree tree,
        CancellationToken cancellationToken)
        where TVertex : notnull
    {
        var lowestNodes = new List<int>();
        var edges = new List<(int, int)>();
        var bagOf = new int[graph.VertexCount];
        for (int node = bagOf.Length - 1; node >= 0; node--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int parent = tree.Parent(node);
            if (parent >= 0 && lowestNodes[bagOf[parent]] == parent && tree.ScopeSize(node) > tree.ScopeSize(parent))
            {
                bagOf[node] = bagOf[parent];
                lowestNodes[bagOf[node]] = node;
                continue;
            }

            bagOf[node] = lowestNodes.Count;
            lowestNodes.Add(node);
            if (bagOf[node] > 0)
            {
                edges.Add((parent < 0 ? 0 : bagOf[parent], bagOf[node]));
            }
        }

        var bags = new TVertex[lowestNodes.Count][];
        for (int b = 0; b < bags.Length; b++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var scope = tree.Scope(lowestNodes[b]);
            bags[b] = new TVertex[scope.Length + 1];
            for (int i = 0; i <= scope.Length; i++)
            {
                bags[b][i] = graph.Vertices[tree.Order[i == 0 ? lowestNodes[b] : scope[i - 1]]];
            }
        }

        return new(bags, [.. edges]);
    }
}
