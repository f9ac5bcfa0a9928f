using System.Runtime.CompilerServices;
using TreeDp.Compilation;
using TreeDp.Graphs;

namespace TreeDp.Model;

/// <summary>All that the automaton can know of a vertex.</summary>
internal readonly record struct VertexKind(ulong Facts, bool HasLoop, ulong LoopFacts);

/// <summary>
/// All that the automaton can know of an arc: the kinds of its ends, and the facts in both directions.
/// </summary>
internal readonly record struct ArcKind(int From, int To, ulong Forward, ulong Backward);

/// <summary>
/// Sorts vertices and arcs into the kinds that the automaton tells apart, so that each is tabulated once.
/// </summary>
internal sealed class Kinds
{
    private readonly int[]? ofVertex;
    private readonly int[]? ofArc;

    public Kinds(Adjacency graph, Facts facts, CancellationToken cancellationToken)
    {
        bool alike = facts.OfVertices is null && facts.OfArcs is null && graph.LoopCount == 0;
        if (!alike)
        {
            ofVertex = new int[graph.VertexCount];
            ofArc = new int[2 * graph.EdgeCount];
            SortVertices(graph, facts, cancellationToken);
            SortArcs(graph, facts, cancellationToken);
        }
        else if (graph.VertexCount > 0)
        {
            Vertices.Of(default);
            if (graph.EdgeCount > 0)
            {
                Arcs.Of(default);
            }
        }

        ArcCounts = new int[Vertices.Count];
        Degrees = new int[Vertices.Count];
        Survey(graph);
    }

    /// <summary>Kinds that are known by their numbers alone.</summary>
    public Kinds(Adjacency graph, int[] ofVertex, int[] ofArc, int vertexKinds)
    {
        this.ofVertex = ofVertex;
        this.ofArc = ofArc;
        ArcCounts = new int[vertexKinds];
        Degrees = new int[vertexKinds];
        Survey(graph);
    }

    public Numbering<VertexKind> Vertices { get; } = new();

    public Numbering<ArcKind> Arcs { get; } = new();

    /// <summary>The sum of the degrees in each kind of vertex.</summary>
    public int[] ArcCounts { get; }

    /// <summary>The largest degree in each kind of vertex.</summary>
    public int[] Degrees { get; }

    public int OfVertex(int vertex) => ofVertex is null ? 0 : ofVertex[vertex];

    public int OfArc(int arc) => ofArc is null ? 0 : ofArc[arc];

    [MethodImpl(Jit.Hot)]
    private void Survey(Adjacency graph)
    {
        for (int v = 0; v < graph.VertexCount; v++)
        {
            int kind = OfVertex(v);
            ArcCounts[kind] += graph.Degree(v);
            Degrees[kind] = Math.Max(Degrees[kind], graph.Degree(v));
        }
    }

    private void SortVertices(Adjacency graph, Facts facts, CancellationToken cancellationToken)
    {
        for (int v = 0; v < graph.VertexCount; v++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            bool loop = graph.HasLoop(v);
            ofVertex![v] = Vertices.Of(new(facts.OfVertices?[v] ?? 0, loop, loop ? facts.OfLoops?[v] ?? 0 : 0));
        }
    }

    private void SortArcs(Adjacency graph, Facts facts, CancellationToken cancellationToken)
    {
        for (int v = 0, arc = 0; v < graph.VertexCount; v++)
        {
            foreach (int u in graph.Neighbours(v))
            {
                cancellationToken.ThrowIfCancellationRequested();
                var kind = new ArcKind(
                    ofVertex![v],
                    ofVertex[u],
                    facts.OfArcs?[arc] ?? 0,
                    facts.OfArcs?[graph.Arc(u, v)] ?? 0);
                ofArc![arc++] = Arcs.Of(kind);
            }
        }
    }
}
