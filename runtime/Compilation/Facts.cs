using TreeDp.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Compilation;

/// <summary>A given relation: its tuples one after another.</summary>
internal sealed record Relation(int Arity, int[] Tuples);

/// <summary>
/// What the givens say of each vertex, arc and loop, as bits. An array is null if the automaton asks nothing.
/// </summary>
internal sealed class Facts
{
    public Facts(Adjacency graph, AutomatonShape shape, IReadOnlyList<Relation> givens)
    {
        if (shape.VertexFacts.Count > 0)
        {
            OfVertices = new ulong[graph.VertexCount];
        }

        if (shape.EdgeFacts.Count > 0)
        {
            OfArcs = new ulong[2 * graph.EdgeCount];
            OfLoops = new ulong[graph.VertexCount];
        }

        for (int i = 0; i < shape.VertexFacts.Count; i++)
        {
            foreach (var (x, _) in Matches(graph, shape.VertexFacts[i], givens))
            {
                OfVertices![x] |= 1UL << i;
            }
        }

        for (int i = 0; i < shape.EdgeFacts.Count; i++)
        {
            foreach (var (x, y) in Matches(graph, shape.EdgeFacts[i], givens))
            {
                MarkEdges(graph, x, y, 1UL << i);
            }
        }
    }

    public ulong[]? OfVertices { get; }

    public ulong[]? OfArcs { get; }

    public ulong[]? OfLoops { get; }

    /// <summary>The x and y for which a fact holds; -1 for an end that it does not mention.</summary>
    private static IEnumerable<(int X, int Y)> Matches(Adjacency graph, Fact fact, IReadOnlyList<Relation> givens)
    {
        if (fact == Fact.Loop || fact == Fact.AdjacentToAll)
        {
            for (int v = 0; v < graph.VertexCount && graph.LoopCount > 0; v++)
            {
                if (graph.HasLoop(v) && (fact == Fact.Loop || graph.Degree(v) == graph.VertexCount - 1))
                {
                    yield return (v, -1);
                }
            }

            yield break;
        }

        var (arity, tuples) = givens[fact.Relation];
        for (int start = 0; start < tuples.Length; start += arity)
        {
            var x = -1;
            var y = -1;
            bool agree = true;
            for (int i = 0; i < arity; i++)
            {
                ref int end = ref fact.Arguments[i] == 'x' ? ref x : ref y;
                agree &= end < 0 || end == tuples[start + i];
                end = tuples[start + i];
            }

            if (agree)
            {
                yield return (x, y);
            }
        }
    }

    private void MarkEdges(Adjacency graph, int x, int y, ulong bit)
    {
        int known = Math.Max(x, y);
        if (x < 0 || y < 0)
        {
            OfLoops![known] |= bit;
            foreach (int other in graph.Neighbours(known))
            {
                OfArcs![x < 0 ? graph.Arc(other, y) : graph.Arc(x, other)] |= bit;
            }
        }
        else if (x == y)
        {
            OfLoops![x] |= bit;
        }
        else if (graph.Arc(x, y) is >= 0 and int arc)
        {
            OfArcs![arc] |= bit;
        }
    }
}
