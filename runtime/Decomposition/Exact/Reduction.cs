using TreeDp.Graphs;

namespace TreeDp.Decomposition.Exact;

/// <summary>
/// A graph cut down to the pieces that decide whether it fits a width. Each piece is a connected minor of the graph,
/// so no wider than it; and if all pieces fit, so does the graph.
/// </summary>
internal sealed class Reduction
{
    /// <summary>A pass that leaves a larger part of the vertices is the last.</summary>
    private const double WorthAnotherPass = 0.97;

    private readonly ContractibleGraph remaining;
    private readonly CliqueMinor cliqueMinor;
    private readonly Triangulation settled;
    private readonly int width;
    private readonly CancellationToken cancellationToken;

    // Sorts what remains into an elimination order that is no wider than the given one.
    private readonly int[] ranks;

    /// <param name="graph">The graph.</param>
    /// <param name="tree">Its best known tree, whose separators are tried.</param>
    /// <param name="width">The width in question.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Reduction(Adjacency graph, EliminationTree tree, int width, CancellationToken cancellationToken)
    {
        this.width = width;
        this.cancellationToken = cancellationToken;
        remaining = new(graph, cancellationToken);
        cliqueMinor = new(remaining);
        settled = new(graph.VertexCount);
        ranks = [.. tree.Position];
        EliminateAlmostSimplicial();
        int before = int.MaxValue;
        while (remaining.VertexCount > 0 && remaining.VertexCount < WorthAnotherPass * before)
        {
            before = remaining.VertexCount;
            CutAtSafeSeparators();
            EliminateAlmostSimplicial();
        }

        CutComponents();
    }

    public List<Piece> Pieces { get; } = [];

    /// <summary>Takes an elimination order of a piece that is within the width.</summary>
    public void Settle(Piece piece, int[] order) =>
        settled.Add(EliminationTree.FromOrder(piece.Graph, order, cancellationToken), piece.Vertices);

    /// <summary>An elimination order of the graph within the width, once all pieces are settled.</summary>
    public int[] Order() => settled.Order([], cancellationToken);

    /// <summary>
    /// If all neighbours of a vertex but one form a clique, to eliminate it is to contract it into that one.
    /// </summary>
    private void EliminateAlmostSimplicial()
    {
        var queue = new Queue<int>(remaining.Vertices);
        var queued = new HashSet<int>(queue);
        while (queue.TryDequeue(out int vertex))
        {
            cancellationToken.ThrowIfCancellationRequested();
            queued.Remove(vertex);
            var neighbours = remaining.Neighbours(vertex);
            if (neighbours.Count == 0)
            {
                remaining.Remove(vertex);
            }
            else if (neighbours.Count <= width && OddOneOut([.. neighbours]) is int into)
            {
                settled.Add(vertex, neighbours);
                remaining.Contract(vertex, into);
                ranks[into] = Math.Max(ranks[into], ranks[vertex]);
                foreach (int neighbour in neighbours.Where(queued.Add))
                {
                    queue.Enqueue(neighbour);
                }
            }
        }
    }

    /// <summary>A vertex without which the others form a clique, if there is one.</summary>
    private int? OddOneOut(int[] vertices)
    {
        foreach (var (u, v) in remaining.MissingEdges(vertices))
        {
            return IsCliqueWithout(u) ? u
                : IsCliqueWithout(v) ? v
                : null;
        }

        return vertices.MaxBy(vertex => ranks[vertex]);

        bool IsCliqueWithout(int odd) => !remaining.MissingEdges(Array.FindAll(vertices, v => v != odd)).Any();
    }

    /// <summary>
    /// Replaces subtrees by cliques on their scopes, where that leaves a minor. A subtree that is too wide becomes a
    /// piece, which must be a minor too.
    /// </summary>
    private void CutAtSafeSeparators()
    {
        var (tree, vertices) = RootAtWidestBag();
        int[] firstBelow = [.. Enumerable.Range(0, vertices.Length)];
        var isTooWide = new bool[vertices.Length];
        for (int node = 0; node < vertices.Length; node++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int parent = tree.Parent(node);
            isTooWide[node] |= tree.ScopeSize(node) > width;
            int[] separator = Array.ConvertAll(tree.Scope(node).ToArray(), later => vertices[later]);
            bool isCut =
                parent < 0
                    ? !isTooWide[node]
                    : separator.Length <= Math.Min(width, tree.ScopeSize(parent))
                        && IsSafe(separator, firstBelow[node], node, isTooWide[node]);
            if (isCut)
            {
                Cut(RemainingBelow(node, vertices, firstBelow), separator);
            }

            if (parent >= 0)
            {
                firstBelow[parent] = Math.Min(firstBelow[parent], firstBelow[node]);
                isTooWide[parent] |= isTooWide[node] && !isCut;
            }
        }
    }

    /// <summary>What remains of a subtree, in order. A part that was cut is skipped at once.</summary>
    private int[] RemainingBelow(int top, int[] vertices, int[] firstBelow)
    {
        var found = new Stack<int>();
        for (int node = top; node >= firstBelow[top]; node--)
        {
            if (remaining.Contains(vertices[node]))
            {
                found.Push(vertices[node]);
            }
            else
            {
                node = firstBelow[node];
            }
        }

        return [.. found];
    }

    private void CutComponents()
    {
        int[] vertices = RemainingInOrder();
        var tree = InOrderOfNumbers(remaining.Subgraph(vertices));
        for (int node = 0, first = 0; node < vertices.Length; node++)
        {
            if (tree.Parent(node) < 0)
            {
                Cut(Array.ConvertAll(tree.Order[first..(node + 1)], place => vertices[place]), []);
                first = node + 1;
            }
        }
    }

    private bool IsSafe(int[] separator, int firstRank, int lastRank, bool isTooWide) =>
        cliqueMinor.IsFound(separator, v => ranks[v] >= firstRank && ranks[v] <= lastRank)
        && (!isTooWide || cliqueMinor.IsFound(separator, v => ranks[v] < firstRank || ranks[v] > lastRank));

    private void Cut(int[] inside, int[] separator)
    {
        foreach (var (u, v) in remaining.MissingEdges(separator).ToList())
        {
            remaining.Connect(u, v);
        }

        int[] vertices = [.. inside, .. separator];
        var graph = remaining.Subgraph(vertices);
        var tree = InOrderOfNumbers(graph);
        if (tree.Width <= width)
        {
            settled.Add(tree, vertices);
        }
        else
        {
            Pieces.Add(new(graph, tree, vertices));
        }

        Array.ForEach(inside, remaining.Remove);
    }

    /// <summary>Ranks what remains anew, so that what fits the width hangs below what does not.</summary>
    /// <returns>The tree, and the vertex of each node. Its rank is that node.</returns>
    private (EliminationTree Tree, int[] Vertices) RootAtWidestBag()
    {
        int[] before = RemainingInOrder();
        int[] numbers = [.. Enumerable.Range(0, before.Length)];
        var graph = remaining.Subgraph(before);
        var tree = InOrderOfNumbers(graph);
        var filled = new Triangulation(numbers.Length);
        filled.Add(tree, numbers);
        int[] order = filled.Order(tree.Bag(numbers.MaxBy(tree.ScopeSize)), cancellationToken);
        tree = EliminationTree.FromOrder(graph, order, cancellationToken).WithScopes(cancellationToken);
        foreach (int number in numbers)
        {
            ranks[before[number]] = tree.Position[number];
        }

        return (tree, Array.ConvertAll(tree.Order, number => before[number]));
    }

    private int[] RemainingInOrder() => [.. remaining.Vertices.OrderBy(vertex => ranks[vertex])];

    private EliminationTree InOrderOfNumbers(Adjacency graph) =>
        EliminationTree
            .FromOrder(graph, [.. Enumerable.Range(0, graph.VertexCount)], cancellationToken)
            .WithScopes(cancellationToken);
}

/// <summary>A part of a graph that a <see cref="Reduction"/> could not settle.</summary>
/// <param name="Graph">The part.</param>
/// <param name="Tree">Its best known tree, which is too wide.</param>
/// <param name="Vertices">The vertex of the whole graph for each of its own.</param>
internal sealed record Piece(Adjacency Graph, EliminationTree Tree, int[] Vertices);
