using System.Runtime.InteropServices;
using TreeDp.Decomposition;
using TreeDp.Formats.Text;
using TreeDp.Graphs;

namespace TreeDp.Formats;

/// <summary>What a reader has found in a file, on the vertex indices 0 to n-1.</summary>
internal sealed class GraphDraft(TextFile file)
{
    private readonly List<(int, int)> edges = [];
    private readonly List<(int U, int V, long Weight, int Line)> edgeWeights = [];
    private readonly Dictionary<int, long> vertexWeights = [];

    public TextFile File => file;

    public int VertexCount { get; set; }

    /// <summary>The number of the first vertex, in a file that numbers them.</summary>
    public int FirstNumber { get; init; } = 1;

    /// <summary>The index of each name, in a file that names its vertices.</summary>
    public Dictionary<string, int>? Names { get; init; }

    /// <summary>The line where each name is first seen.</summary>
    public List<int> FirstMentions { get; } = [];

    /// <summary>The number of edges as listed, repeats included.</summary>
    public int ListedEdges => edges.Count;

    /// <summary>Whether the format wants the lightest of parallel edges. Elsewhere their weights must agree.</summary>
    public bool KeepsLightestEdge { get; init; }

    public List<int>? Terminals { get; set; }

    public TdReader? Decomposition { get; set; }

    /// <summary>The graph; to be asked for when all edges are in.</summary>
    public Adjacency Adjacency => field ??= Adjacency.FromEdges(VertexCount, CollectionsMarshal.AsSpan(edges));

    /// <summary>The index of a name, which becomes a vertex if it is none yet.</summary>
    public int Vertex(string name, int line)
    {
        if (Names!.TryAdd(name, VertexCount))
        {
            FirstMentions.Add(line);
            return VertexCount++;
        }

        return Names[name];
    }

    /// <summary>Makes room for the edges that a header promises, as far as the file can hold them.</summary>
    public void ExpectEdges(int count) =>
        edges.EnsureCapacity(Math.Min(count, file.Utf8Text.Length / "1 2\n".Length));

    public void AddEdge(int u, int v) => edges.Add((u, v));

    public void AddEdge(int u, int v, long weight, int line)
    {
        AddEdge(u, v);
        edgeWeights.Add((u, v, weight, line));
    }

    public void WeighVertex(int vertex, long weight, int line)
    {
        if (!vertexWeights.TryAdd(vertex, weight) && vertexWeights[vertex] != weight)
        {
            throw file.Error(line, $"This vertex already has the weight {vertexWeights[vertex]}.");
        }
    }

    public GraphFile<TVertex> Finish<TVertex>(VertexNames<TVertex> names)
        where TVertex : notnull
    {
        NameDoubts.Warn(this);
        var graph = new Graph<TVertex>(names, names.IndexOf, Adjacency);
        var decomposition = Decomposition?.ToDecomposition(index => names[index]);
        if (decomposition is not null)
        {
            var check = new DecompositionCheck<TVertex>(decomposition, graph, CancellationToken.None);
            if (check.FindFault() is { } fault)
            {
                file.Warn(Decomposition!.HeaderLine, $"The file's decomposition is not used. {fault}");
                decomposition = null;
            }
            else
            {
                graph = new(names, names.IndexOf, Adjacency) { SuggestedOrder = check.EliminationOrder };
            }
        }

        return new(graph, file.Warnings.AsReadOnly())
        {
            IsNumbered = Names is null,
            VertexWeight = vertexWeights.Count == 0 ? null : VertexWeight(graph, vertexWeights),
            EdgeWeight = edgeWeights.Count == 0 ? null : EdgeWeight(graph, WeightsOfEdges(names)),
            Terminals = Terminals?.Distinct().Select(index => names[index]).ToList().AsReadOnly(),
            Decomposition = decomposition,
        };
    }

    private static Func<TVertex, long> VertexWeight<TVertex>(Graph<TVertex> graph, Dictionary<int, long> weights)
        where TVertex : notnull =>
        vertex =>
            graph.IndexOf(vertex) is >= 0 and int v
                ? weights.GetValueOrDefault(v, 1)
                : throw new ArgumentException($"{vertex} is not a vertex of the graph.", nameof(vertex));

    private static Func<TVertex, TVertex, long> EdgeWeight<TVertex>(Graph<TVertex> graph, long?[] weights)
        where TVertex : notnull =>
        (from, to) =>
            Slot(graph.Adjacency, graph.IndexOf(from), graph.IndexOf(to)) is >= 0 and int slot
                ? weights[slot] ?? 1
                : throw new ArgumentException($"({from}, {to}) is not an edge of the graph.");

    /// <summary>A place for each edge: first the arcs, then the loops. It is -1 if there is no such edge.</summary>
    private static int Slot(Adjacency graph, int u, int v) =>
        u < 0 || v < 0 ? -1
        : u != v ? graph.Arc(Math.Min(u, v), Math.Max(u, v))
        : graph.HasLoop(u) ? (2 * graph.EdgeCount) + u
        : -1;

    private long?[] WeightsOfEdges<TVertex>(VertexNames<TVertex> names)
    {
        var weights = new long?[(2 * Adjacency.EdgeCount) + (Adjacency.LoopCount > 0 ? VertexCount : 0)];
        bool warned = false;
        foreach (var (u, v, weight, line) in edgeWeights)
        {
            ref long? known = ref weights[Slot(Adjacency, u, v)];
            if (known is not null && known != weight && !warned)
            {
                string conflict =
                    $"The edge ({names[u]}, {names[v]}) has the weight {weight} here, and {known} before.";
                if (!KeepsLightestEdge)
                {
                    throw file.Error(
                        line,
                        $"{conflict} A repeated edge, in either direction, is the same edge: keep one of them.");
                }

                file.Warn(line, $"{conflict} Of parallel edges the lightest is kept.");
                warned = true;
            }

            known = Math.Min(known ?? weight, weight);
        }

        return weights;
    }
}
