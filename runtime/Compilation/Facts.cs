using TreeDp.CompilerServices;
using TreeDp.Graphs;

namespace TreeDp.Compilation;

/// <summary>
/// What an automaton asks of the givens about each vertex, arc and loop: facts as bits, and numbers. An array is null
/// if it asks nothing. Loops come after the arcs.
/// </summary>
internal sealed class Facts
{
    private readonly Adjacency graph;
    private readonly bool sumsEdgeNumbers;
    private readonly ulong[]? ofArcs;
    private readonly Row[]? numbersOfVertices;
    private readonly int[]? numbersOfArcs;

    public Facts(GivenGraph givens, AutomatonShape shape)
    {
        graph = givens.Graph;
        sumsEdgeNumbers = shape.SumsEdgeNumbers;
        OfVertices = shape.VertexFacts.Count > 0 ? new ulong[graph.VertexCount] : null;
        ofArcs = shape.EdgeFacts.Count > 0 ? new ulong[FirstLoop + graph.VertexCount] : null;
        for (int i = 0; i < shape.VertexFacts.Count; i++)
        {
            foreach (var (x, _) in Matches(shape.VertexFacts[i], givens))
            {
                OfVertices![x] |= 1UL << i;
            }
        }

        for (int i = 0; i < shape.EdgeFacts.Count; i++)
        {
            foreach (var (x, y) in Matches(shape.EdgeFacts[i], givens))
            {
                MarkEdges(x, y, 1UL << i);
            }
        }

        EdgeRows.Of(default);
        numbersOfVertices = shape.VertexNumbers.Count > 0 ? ListVertexNumbers(givens, shape) : null;
        numbersOfArcs = shape.EdgeNumbers.Count > 0 ? ListEdgeNumbers(givens, shape) : null;
    }

    public ulong[]? OfVertices { get; }

    /// <summary>The different rows of numbers that arcs have; the first is empty.</summary>
    public Numbering<Row> EdgeRows { get; } = new();

    public bool KnowsArcs => ofArcs is not null || numbersOfArcs is not null;

    public bool IsEmpty => !KnowsArcs && OfVertices is null && numbersOfVertices is null;

    private int FirstLoop => 2 * graph.EdgeCount;

    public ArcData OfArc(int arc) => new(ofArcs?[arc] ?? 0, numbersOfArcs?[arc] ?? 0);

    public VertexKind OfVertex(int v) =>
        new(
            OfVertices?[v] ?? 0,
            numbersOfVertices?[v] ?? default,
            graph.HasLoop(v),
            graph.HasLoop(v) ? OfArc(FirstLoop + v) : default,
            sumsEdgeNumbers ? Around(v) : default);

    private static Row[] ListVertexNumbers(GivenGraph givens, AutomatonShape shape) =>
        givens.OfVertices(x => new Row([.. shape.VertexNumbers.Select(number => (long)number(x))]));

    /// <summary>The x and y for which a fact holds; -1 for an end that it does not mention.</summary>
    private static IEnumerable<(int X, int Y)> Matches(Fact fact, GivenGraph givens)
    {
        if (fact.Relation >= 0)
        {
            return Tuples(fact, givens.Relations[fact.Relation]);
        }

        var vertices = Enumerable.Range(0, givens.Graph.VertexCount);
        var ofVertex = fact.OfVertex ?? (fact == Fact.Loop ? givens.HasLoop : givens.IsAdjacentToAll);
        return fact.OfEdge is { } ofEdge
            ? from x in vertices from y in ClosedNeighbours(x) where ofEdge(x, y) select (x, y)
            : vertices.Where(ofVertex).Select(x => (x, -1));

        int[] ClosedNeighbours(int x) => [x, .. givens.Graph.Neighbours(x)];
    }

    private static IEnumerable<(int X, int Y)> Tuples(Fact fact, Relation relation)
    {
        var (arity, tuples) = relation;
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

    private int[] ListEdgeNumbers(GivenGraph givens, AutomatonShape shape) =>
        givens.OfArcs((x, y) => EdgeRows.Of(new([.. shape.EdgeNumbers.Select(number => (long)number(x, y))])));

    private Row Around(int v) =>
        new([.. numbersOfArcs!.Skip(graph.FirstArc(v)).Take(graph.Degree(v)).Order().Select(row => (long)row)]);

    private void MarkEdges(int x, int y, ulong bit)
    {
        int known = Math.Max(x, y);
        if (x < 0 || y < 0)
        {
            ofArcs![FirstLoop + known] |= bit;
            foreach (int other in graph.Neighbours(known))
            {
                ofArcs[x < 0 ? graph.Arc(other, y) : graph.Arc(x, other)] |= bit;
            }
        }
        else if ((x == y ? FirstLoop + x : graph.Arc(x, y)) is >= 0 and int arc)
        {
            ofArcs![arc] |= bit;
        }
    }
}
