using TreeDp.Logic;
using TreeDp.Logic.Atoms;
using TreeDp.Logic.Paths;

namespace TreeDp.CompilerServices;

public sealed partial class SentenceBuilder
{
    private static readonly GivenTable Identity = new(2, Interval.Truth, pair => pair[0] == pair[1] ? 1 : 0);

    private readonly Dictionary<int, GivenTable> relations = [];
    private readonly Dictionary<int, GivenTable> numbers = [];

    /// <summary>The number of the set of all edges.</summary>
    public int AllEdges => Add(new(SetKind.Edges, (_, _) => true));

    private GivenTable Adjacency =>
        field ??= Watch(2, Interval.Truth, pair =>
            (pair[0] == pair[1] ? givens.HasLoop(pair[0]) : givens.Graph.Arc(pair[0], pair[1]) >= 0) ? 1 : 0);

    /// <summary>A number; 1 is true and 0 is false.</summary>
    public Phrase Number(long value) => Of(new Constant(space, value));

    /// <summary><c>x = y</c>.</summary>
    public Phrase Same(int x, int y) => Lookup(Identity, [x, y]);

    /// <summary><c>E(x, y)</c>.</summary>
    public Phrase Edge(int x, int y) => Lookup(Adjacency, [x, y]);

    /// <summary>A vertex is in a set.</summary>
    public Phrase In(int set, int x)
    {
        var holds = SetOf(set).Holds;
        return Of(new VertexValue(space, Interval.Truth, vertices[x], (piece, end) => holds(piece, end) ? 1 : 0));
    }

    /// <summary>An edge, or the arc from x to y, is in a set.</summary>
    public Phrase In(int set, int x, int y) =>
        Of(new EdgeMembership(space, Adjacency, SetOf(set), vertices[x], vertices[y]));

    /// <summary>
    /// A given relation holds a tuple. Unless it is among <see cref="AutomatonShape.Ties"/>, the answer is sure only
    /// for one vertex or for adjacent ones.
    /// </summary>
    public Phrase Holds(int relation, params int[] arguments) => Lookup(RelationOf(relation), arguments);

    /// <summary>A given number of a vertex, or of two.</summary>
    public Phrase Given(int number, params int[] arguments) => Lookup(NumbersOf(number, arguments.Length), arguments);

    /// <summary>The value at a vertex of a number to find.</summary>
    public Phrase Found(int number, int x)
    {
        var bits = shape.NumberBits!;
        var range = bits.ValuesOf(number) is [var least, ..] values ? new Interval(least, values[^1]) : default;
        return Of(
            new VertexValue(space, range, vertices[x], (piece, end) => bits.ValueOf(number, piece.Ends[end].Sets)));
    }

    /// <summary>The size of a set of edges or arcs, or the sum of a given number over it.</summary>
    public Phrase SumOfEdges(int set, int? number = null) =>
        Of(
            new EdgeTotal(
                space,
                SetOf(set),
                number is null ? null : NumbersOf(number.Value, 2),
                (2L * givens.Graph.EdgeCount) + givens.Graph.LoopCount));

    /// <summary>The number of the set of vertices, or of arcs along edges, that a given relation holds.</summary>
    public int GivenSet(int relation)
    {
        var table = RelationOf(relation);
        return Add(
            table.Arity == 1
                ? new(SetKind.Vertices, (piece, end) => table.ValueOf([piece.Ends[end].Vertex]) == 1)
                : new(SetKind.Arcs, (piece, arc) =>
                    table.ValueOf([piece.Ends[arc].Vertex, piece.HeadOf(arc).Vertex]) == 1));
    }

    /// <summary><c>reach(x, From, Via)</c>.</summary>
    public Phrase Reach(int x, int from, int via) => Of(new Reachable(space, vertices[x], SetOf(from), SetOf(via)));

    /// <summary><c>dist(x, From) &lt;= radius</c>, perhaps by the lengths in a given number.</summary>
    /// <exception cref="ArgumentException">A length is negative.</exception>
    public Phrase Within(int x, int from, Phrase radius, int? lengths = null)
    {
        if (lengths is not null)
        {
            givens.Lengths(lengths.Value);
        }

        var table = lengths is null ? null : NumbersOf(lengths.Value, 2);
        var most = Int128.Max(radius.Node.Range.Most, 0);
        return AtLeast(radius, Of(new DistanceTo(space, vertices[x], SetOf(from), table, most)));
    }

    /// <summary>A set of vertices or edges is connected.</summary>
    public Phrase IsConnected(int set) => Of(new Connected(space, SetOf(set)));

    /// <summary>A set of vertices or edges has no cycle.</summary>
    public Phrase IsForest(int set) => Of(new Forest(space, SetOf(set)));

    /// <summary>A set of arcs has no directed cycle.</summary>
    public Phrase IsAcyclic(int set) => Of(new Acyclic(space, SetOf(set)));

    private int Add(SetVariable set)
    {
        sets.Add(set);
        return LeadingSets + sets.Count - 1;
    }

    private Phrase Lookup(GivenTable table, int[] arguments) =>
        Of(new TupleValue(space, table, Array.ConvertAll(arguments, x => vertices[x])));

    private GivenTable RelationOf(int relation) =>
        relations.TryGetValue(relation, out var table)
            ? table
            : relations[relation] = Watch(givens.Relations[relation].Arity, Interval.Truth, tuple =>
                givens.Holds(relation, tuple) ? 1 : 0);

    private GivenTable NumbersOf(int number, int arity)
    {
        if (!numbers.TryGetValue(number, out var table))
        {
            long[] values = givens.Numbers(number);
            var range = values is [] ? default : new Interval(values.Min(), values.Max());
            numbers[number] = table =
                arity == 1
                    ? Watch(1, range, tuple => values[tuple[0]])
                    : Watch(2, range.OrZero(), pair => OfPair(pair[0], pair[1]));
        }

        return table;

        long OfPair(int x, int y) => x == y || givens.Graph.Arc(x, y) >= 0 ? givens.Number(number, x, y) : 0;
    }

    /// <summary>A table that tells bags apart.</summary>
    private GivenTable Watch(int arity, Interval range, Func<int[], long> valueOf)
    {
        space.Tables.Add(new(arity, range, valueOf));
        return space.Tables[^1];
    }
}
