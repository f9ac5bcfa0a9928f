using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Compilation;

/// <summary>What the automaton can know of an arc or a loop, seen from one end.</summary>
/// <param name="Facts">Its facts.</param>
/// <param name="Numbers">The number of its row in <see cref="Facts.EdgeRows"/>.</param>
internal readonly record struct ArcData(ulong Facts, int Numbers);

/// <summary>All that the automaton can know of a vertex.</summary>
/// <param name="Facts">Its facts.</param>
/// <param name="Numbers">Its numbers.</param>
/// <param name="HasLoop">Whether it has a loop.</param>
/// <param name="Loop">What is known of that.</param>
/// <param name="Around">
/// If its counters add up numbers, the <see cref="ArcData.Numbers"/> of its arcs, ascending.
/// </param>
internal readonly record struct VertexKind(ulong Facts, Row Numbers, bool HasLoop, ArcData Loop, Row Around);

/// <summary>All that the automaton can know of an arc: the kinds of its ends, and its data both ways.</summary>
internal readonly record struct ArcKind(int From, int To, ArcData Forward, ArcData Backward);

/// <summary>The kinds of vertex and arc that the automaton tells apart, so that each is tabulated once.</summary>
internal sealed class KindSorter
{
    public KindSorter(Adjacency graph, Facts facts, CancellationToken cancellationToken)
    {
        if (!facts.IsEmpty || graph.LoopCount > 0)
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
            kinds[v] = Vertices.Of(facts.OfVertex(v));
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
                var backward = facts.KnowsArcs ? facts.OfArc(graph.Arc(u, v)) : default;
                kinds[arc] = Arcs.Of(new(ofVertex[v], ofVertex[u], facts.OfArc(arc), backward));
                arc++;
            }
        }

        return kinds;
    }
}
