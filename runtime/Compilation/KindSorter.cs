using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Compilation;

/// <summary>All that the automaton can know of a vertex.</summary>
internal readonly record struct VertexKind(ulong Facts, bool HasLoop, ulong LoopFacts);

/// <summary>All that the automaton can know of an arc: the kinds of its ends, and its facts both ways.</summary>
internal readonly record struct ArcKind(int From, int To, ulong Forward, ulong Backward);

/// <summary>The kinds of vertex and arc that the automaton tells apart, so that each is tabulated once.</summary>
internal sealed class KindSorter
{
    public KindSorter(Adjacency graph, Facts facts, CancellationToken cancellationToken)
    {
        if (facts.OfVertices is not null || facts.OfArcs is not null || graph.LoopCount > 0)
        {
            int[] ofVertex = SortVertices(graph, facts, cancellationToken);
            Kinds = new(graph, ofVertex, SortArcs(graph, facts, ofVertex, cancellationToken), Vertices.Count);
            return;
        }

        if (graph.VertexCount > 0)
        {
            Vertices.Of(default);
        }

        if (graph.EdgeCount > 0)
        {
            Arcs.Of(default);
        }

        Kinds = new(graph, null, null, Vertices.Count);
    }

    public Numbering<VertexKind> Vertices { get; } = new();

    public Numbering<ArcKind> Arcs { get; } = new();

    public Kinds Kinds { get; }

    private int[] SortVertices(Adjacency graph, Facts facts, CancellationToken cancellationToken)
    {
        var kinds = new int[graph.VertexCount];
        for (int v = 0; v < graph.VertexCount; v++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            bool loop = graph.HasLoop(v);
            kinds[v] = Vertices.Of(new(facts.OfVertices?[v] ?? 0, loop, loop ? facts.OfLoops?[v] ?? 0 : 0));
        }

        return kinds;
    }

    private int[] SortArcs(Adjacency graph, Facts facts, int[] ofVertex, CancellationToken cancellationToken)
    {
        var kinds = new int[2 * graph.EdgeCount];
        for (int v = 0, arc = 0; v < graph.VertexCount; v++)
        {
            foreach (int u in graph.Neighbours(v))
            {
                cancellationToken.ThrowIfCancellationRequested();
                ulong forward = facts.OfArcs?[arc] ?? 0;
                ulong backward = facts.OfArcs?[graph.Arc(u, v)] ?? 0;
                kinds[arc++] = Arcs.Of(new(ofVertex[v], ofVertex[u], forward, backward));
            }
        }

        return kinds;
    }
}
