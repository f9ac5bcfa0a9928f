using System.Runtime.InteropServices;
using TreeDp.Graphs;

namespace TreeDp.Decomposition.Exact;

/// <summary>A connected graph that is made from a larger one, its parent, by contracting edges.</summary>
internal sealed class Minor
{
    /// <summary>A vertex that is blamed once is spared like one with so many more neighbours.</summary>
    private const double BlameWeight = 4;

    private const int HubRatio = 32;

    // The vertex that each one of the parent has become.
    private readonly int[] images;

    // How often a contraction at each vertex has lost width.
    private readonly int[] blame;

    /// <summary>A graph as a minor of itself, without a parent.</summary>
    public Minor(Adjacency graph, EliminationTree tree)
    {
        Graph = graph;
        Tree = tree;
        images = [];
        blame = new int[graph.VertexCount];
        Stride = LongestStride;
    }

    private Minor(Minor parent, int[] images, CancellationToken cancellationToken)
    {
        this.images = images;
        Parent = parent;
        blame = new int[images.Max() + 1];
        var edges = new List<(int, int)>(parent.Graph.EdgeCount);
        for (int v = 0; v < images.Length; v++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            blame[images[v]] = Math.Max(blame[images[v]], parent.blame[v]);
            foreach (int u in parent.Graph.Neighbours(v))
            {
                if (images[u] < images[v])
                {
                    edges.Add((images[u], images[v]));
                }
            }
        }

        Graph = Adjacency.FromEdges(blame.Length, CollectionsMarshal.AsSpan(edges));
        Stride = Math.Min(parent.Stride + (parent.Stride / 2) + 1, LongestStride);

        // A merged vertex takes the place of the last of its parts, which makes no bag larger.
        int[] order = [.. parent.Tree.Order.Select(v => images[v]).Reverse().Distinct().Reverse()];
        Tree = EliminationTree.FromOrder(Graph, order, cancellationToken);
    }

    public Minor? Parent { get; }

    public Adjacency Graph { get; }

    /// <summary>The narrowest tree so far.</summary>
    public EliminationTree Tree { get; set; }

    /// <summary>A lower bound on the treewidth.</summary>
    public int LeastDegree => Enumerable.Range(0, Graph.VertexCount).Min(Graph.Degree);

    /// <summary>The number of edges to contract next. It halves whenever that loses width.</summary>
    private int Stride { get; set; }

    private int LongestStride => 1 + (Graph.VertexCount / 12);

    /// <summary>
    /// A smaller minor, in which some vertices of low degree and little blame are merged into neighbours.
    /// </summary>
    public Minor Contract(ref SplitMix random, CancellationToken cancellationToken)
    {
        int[] targets = [.. Enumerable.Range(0, Graph.VertexCount)];
        var isMerged = new bool[targets.Length];
        var isNeighbour = new bool[targets.Length];
        foreach (int v in MostDispensableFirst(ref random).Where(v => !isMerged[v]).Take(Stride))
        {
            cancellationToken.ThrowIfCancellationRequested();
            int partner = BestPartner(v, isMerged, isNeighbour, ref random);
            targets[v] = targets[partner];
            isMerged[v] = isMerged[partner] = true;
        }

        var numbers = new int[targets.Length];
        for (int v = 0, count = 0; v < targets.Length; v++)
        {
            numbers[v] = targets[v] == v ? count++ : -1;
        }

        return new(this, Array.ConvertAll(targets, target => numbers[target]), cancellationToken);
    }

    /// <summary>
    /// Undoes the contractions, which have brought the tree within a width. Those that kept a bag from being too large
    /// are blamed.
    /// </summary>
    /// <returns>The parent's elimination order in which the parts of each vertex take its place.</returns>
    public int[] Uncontract(int width, CancellationToken cancellationToken)
    {
        var parent = Parent!;
        var vertices = Enumerable.Range(0, images.Length);
        int[] order = [.. vertices.OrderBy(v => Tree.Position[images[v]]).ThenBy(parent.Graph.Degree)];
        var tree = EliminationTree.FromOrder(parent.Graph, order, cancellationToken).WithScopes(cancellationToken);
        var blamed = new HashSet<int>();
        foreach (int node in vertices.Where(node => tree.ScopeSize(node) > width))
        {
            cancellationToken.ThrowIfCancellationRequested();
            var mergers = tree.Bag(node).GroupBy(v => images[v]).Where(parts => parts.Count() > 1);
            blamed.UnionWith(mergers.SelectMany(parts => parts));
        }

        foreach (int v in blamed)
        {
            parent.blame[v]++;
        }

        parent.Stride = (parent.Stride + 1) / 2;
        return order;
    }

    private int[] MostDispensableFirst(ref SplitMix random)
    {
        var keys = new double[Graph.VertexCount];
        for (int v = 0; v < keys.Length; v++)
        {
            // Blame counts half if there is a way to contract the vertex that has not been tried.
            int least = blame[v];
            foreach (int u in Graph.Neighbours(v))
            {
                least = Math.Min(least, blame[u]);
            }

            keys[v] = Graph.Degree(v) + (BlameWeight * (blame[v] + least) / 2) + random.Between(0, 1.5);
        }

        int[] vertices = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(keys, vertices);
        return vertices;
    }

    /// <summary>
    /// A neighbour that shares few others with the vertex, so that few edges are lost, and is no hub.
    /// </summary>
    private int BestPartner(int vertex, bool[] isMerged, bool[] isNeighbour, ref SplitMix random)
    {
        Mark(true);
        int best = -1;
        double leastLoss = double.PositiveInfinity;
        foreach (int u in Graph.Neighbours(vertex))
        {
            // A hub's long list is not read: it is likely to hold them all.
            bool isHub = Graph.Degree(u) > HubRatio * Graph.Degree(vertex);
            int shared = isHub ? Graph.Degree(vertex) : 0;
            foreach (int w in isHub ? [] : Graph.Neighbours(u))
            {
                shared += isNeighbour[w] ? 1 : 0;
            }

            double loss = shared + (BlameWeight * blame[u] / 2) + int.Log2(Graph.Degree(u)) + (isMerged[u] ? 1 : 0);
            loss += random.Between(0, 1);
            if (loss < leastLoss)
            {
                leastLoss = loss;
                best = u;
            }
        }

        Mark(false);
        return best;

        void Mark(bool value)
        {
            foreach (int u in Graph.Neighbours(vertex))
            {
                isNeighbour[u] = value;
            }
        }
    }
}
