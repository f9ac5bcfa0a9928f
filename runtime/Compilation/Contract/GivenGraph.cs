using System.ComponentModel;
using System.Numerics;
using TreeDp.Compilation;
using TreeDp.Graphs;

namespace TreeDp.CompilerServices;

/// <summary>
/// The graph and the givens of one call, by the numbers of the vertices. An automaton works out from it all that
/// depends on nothing to find. A number past 64 bits is an <see cref="OverflowException"/> that names its place.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GivenGraph
{
    private readonly IReadOnlyList<GivenNumbers> numbers;
    private readonly Func<int, object> nameOf;
    private readonly CancellationToken cancellationToken;

    internal GivenGraph(
        Adjacency graph,
        IReadOnlyList<Relation> relations,
        IReadOnlyList<GivenNumbers> numbers,
        Func<int, object> nameOf,
        CancellationToken cancellationToken)
    {
        Graph = graph;
        Relations = relations;
        this.numbers = numbers;
        this.nameOf = nameOf;
        this.cancellationToken = cancellationToken;
    }

    internal Adjacency Graph { get; }

    internal IReadOnlyList<Relation> Relations { get; }

    /// <summary>Whether a given relation holds a tuple.</summary>
    public bool Holds(int relation, params int[] vertices) => Relations[relation].Contains(vertices);

    /// <summary>Whether a vertex has a loop.</summary>
    public bool HasLoop(int x) => Graph.HasLoop(x);

    /// <summary>Whether every vertex is a neighbour of this one, itself too.</summary>
    public bool IsAdjacentToAll(int x) => Graph.HasLoop(x) && Graph.Degree(x) == Graph.VertexCount - 1;

    /// <summary>A given number of a vertex.</summary>
    public long Number(int given, int x) => numbers[given].Values[x];

    /// <summary>A given number of an edge, or of a vertex's loop; 0 if the vertex has none.</summary>
    public long Number(int given, int x, int y) =>
        numbers[given].Values[x == y ? (2 * Graph.EdgeCount) + x : Graph.Arc(x, y)];

    /// <summary>A given number of the edges, as their lengths.</summary>
    /// <exception cref="ArgumentException">One is negative.</exception>
    public long[] Lengths(int given)
    {
        string parameter = numbers[given].Parameter;
        ForEachArc(
            (x, y) =>
            {
                if (Number(given, x, y) is < 0 and long length)
                {
                    throw new ArgumentException(
                        $"The given {parameter} is {length} on {Place(x, y)}, but a length cannot be negative.",
                        parameter);
                }
            });
        return numbers[given].Values;
    }

    /// <summary>An amount, added up over all vertices.</summary>
    public long Sum(Func<int, BigInteger> amount)
    {
        long sum = 0;
        ForEachVertex(x => sum = (long)(sum + amount(x)));
        return sum;
    }

    /// <summary>For each vertex x, an amount added up over its neighbours y.</summary>
    public long[] NeighbourSums(Func<int, int, BigInteger> amount)
    {
        var sums = new long[Graph.VertexCount];
        ForEachArc((x, y) => sums[x] = (long)(sums[x] + amount(x, y)));
        return sums;
    }

    /// <summary>For each vertex, whether a path leads to it from a source.</summary>
    /// <param name="isSource">Whether a path may start at a vertex.</param>
    /// <param name="mayVisit">Whether a path may hold a vertex.</param>
    /// <param name="mayStep">Whether a path may go from a vertex to its neighbour.</param>
    public bool[] Reach(Func<int, bool> isSource, Func<int, bool> mayVisit, Func<int, int, bool> mayStep)
    {
        bool[] reached = OfVertices(x => isSource(x) && mayVisit(x));
        var open = new Stack<int>(Enumerable.Range(0, reached.Length).Where(x => reached[x]));
        while (open.TryPop(out int x))
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (int y in Graph.Neighbours(x))
            {
                if (!reached[y] && mayVisit(y) && mayStep(x, y))
                {
                    reached[y] = true;
                    open.Push(y);
                }
            }
        }

        return reached;
    }

    /// <summary>For each vertex, its distance from the nearest source; -1 if it has no path to one.</summary>
    /// <param name="isSource">Whether a vertex is a source.</param>
    /// <param name="lengths">The result of <see cref="Lengths"/>; null if each edge is 1 long.</param>
    public long[] Distances(Func<int, bool> isSource, long[]? lengths)
    {
        long[] distances = OfVertices(_ => -1L);
        var sources = Enumerable.Range(0, distances.Length).Where(isSource).Select(x => (x, 0L));
        foreach (var (x, distance) in new ShortestPaths(Graph, lengths).From(sources))
        {
            cancellationToken.ThrowIfCancellationRequested();
            distances[x] = distance;
        }

        return distances;
    }

    /// <summary>The values of a number to find, which is an <see cref="int"/>.</summary>
    public Values Range(BigInteger least, BigInteger most)
    {
        if (least > most || Graph.VertexCount == 0)
        {
            return new([]);
        }

        Values.Afford((double)(most - least + 1));
        return least >= int.MinValue && most <= int.MaxValue
            ? new([.. Enumerable.Range((int)least, (int)(most - least + 1)).Select(value => (long)value)])
            : throw new OverflowException($"The range {least}..{most} of a number to find does not fit 32 bits.");
    }

    /// <summary>For each vertex x, the values that a sum over its neighbours y may take.</summary>
    public Values[] PossibleNeighbourSums(Func<int, int, Values> amount)
    {
        var sums = OfVertices(_ => new Values([0]));
        ForEachArc((x, y) => sums[x] = sums[x].Plus(amount(x, y)));
        return sums;
    }

    /// <summary>The values that a sum over all vertices and edges may take.</summary>
    public Values PossibleSum(Func<int, Values> ofVertex, Func<int, int, Values> ofEdge)
    {
        var sum = new Values([0]);
        ForEachItem(ofVertex, ofEdge, amount => sum = sum.Plus(amount));
        return sum;
    }

    /// <summary>
    /// Checks that a sum over the neighbours of any vertex fits 64 bits, and tells whether it only grows.
    /// </summary>
    public bool CheckNeighbourSums(Func<int, int, Values> amount)
    {
        var extremes = new Extremes[Graph.VertexCount];
        ForEachArc((x, y) => extremes[x] += amount(x, y));
        return Array.TrueForAll(extremes, sum => sum.Lowest == 0);
    }

    /// <summary>Checks that a sum over all vertices and edges fits 64 bits, and tells whether it only grows.</summary>
    public bool CheckSum(Func<int, Values> ofVertex, Func<int, int, Values> ofEdge)
    {
        var extremes = default(Extremes);
        ForEachItem(ofVertex, ofEdge, amount => extremes += amount);
        return extremes.Lowest == 0;
    }

    /// <inheritdoc cref="GivenNumbers"/>
    internal long[] Numbers(int given) => numbers[given].Values;

    internal T[] OfVertices<T>(Func<int, T> valueOf)
    {
        var values = new T[Graph.VertexCount];
        ForEachVertex(x => values[x] = valueOf(x));
        return values;
    }

    /// <summary>A value for each arc, and then for the loop of each vertex that has one.</summary>
    internal T[] OfArcs<T>(Func<int, int, T> valueOf)
    {
        var values = new T[(2 * Graph.EdgeCount) + Graph.VertexCount];
        int arc = 0;
        ForEachArc((x, y) => values[x == y ? (2 * Graph.EdgeCount) + x : arc++] = valueOf(x, y));
        return values;
    }

    internal void ForEachVertex(Action<int> visit)
    {
        for (int x = 0; x < Graph.VertexCount; x++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            try
            {
                visit(x);
            }
            catch (OverflowException overflow)
            {
                throw TooLarge(Place(x), overflow);
            }
        }
    }

    /// <summary>Visits each edge in both directions, in the order of the arcs, and each loop once.</summary>
    internal void ForEachArc(Action<int, int> visit)
    {
        for (int x = 0; x < Graph.VertexCount; x++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int i = Graph.HasLoop(x) ? -1 : 0; i < Graph.Degree(x); i++)
            {
                int y = i < 0 ? x : Graph.Neighbours(x)[i];
                try
                {
                    visit(x, y);
                }
                catch (OverflowException overflow)
                {
                    throw TooLarge(Place(x, y), overflow);
                }
            }
        }
    }

    internal string Place(int x) => $"the vertex {nameOf(x)}";

    internal string Place(int x, int y) => $"the edge ({nameOf(x)}, {nameOf(y)})";

    private static OverflowException TooLarge(string place, OverflowException cause) =>
        new($"At {place}, a sum or a term comes to more than 64 bits can hold. Scale the numbers down.", cause);

    private void ForEachItem(Func<int, Values> ofVertex, Func<int, int, Values> ofEdge, Action<Values> visit)
    {
        ForEachVertex(x => visit(ofVertex(x)));
        ForEachArc(
            (x, y) =>
            {
                if (x <= y)
                {
                    visit(ofEdge(x, y));
                }
            });
    }

    /// <summary>The least and the most that some of the amounts so far can add up to.</summary>
    private readonly record struct Extremes(long Lowest, long Highest)
    {
        public static Extremes operator +(Extremes sum, Values amount) =>
            new(checked(sum.Lowest + amount.Lowest), checked(sum.Highest + amount.Highest));
    }
}
