using System.Diagnostics.CodeAnalysis;

namespace TreeDp;

/// <summary>A graph that keeps the records its edges were made from, and finds them by their ends.</summary>
/// <typeparam name="TVertex">What names a vertex.</typeparam>
/// <typeparam name="TRecord">What describes an edge, such as a pipe or a row of a table.</typeparam>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads for int differ only in widening the result.")]
public sealed class Graph<TVertex, TRecord> : Graph<TVertex>
    where TVertex : notnull
{
    private readonly (TRecord Record, int From, int To)[] records;

    internal Graph(Graph<TVertex> graph, (TRecord, int, int)[] records)
        : base(graph) => this.records = records;

    /// <summary>The number of arcs, with a place for a loop at each vertex.</summary>
    private int ArcCount => (2 * Adjacency.EdgeCount) + VertexCount;

    /// <summary>A function that gives each edge its record's value, for its ends in either order.</summary>
    /// <param name="value">Is called once for each record, now.</param>
    /// <param name="combine">Makes one value of those of parallel records, as <c>Math.Min</c> does.</param>
    /// <exception cref="ArgumentException">Parallel records disagree, and nothing combines them.</exception>
    public Func<TVertex, TVertex, TValue> ByEdge<TValue>(
        Func<TRecord, TValue> value,
        Func<TValue, TValue, TValue>? combine = null)
    {
        var (values, _) = Tabulate(value, combine, EdgeOf);
        return (first, second) => values[EdgeOf(IndicesOf(first, second))];
    }

    /// <inheritdoc cref="ByEdge{TValue}"/>
    public Func<TVertex, TVertex, long> ByEdge(Func<TRecord, int> value, Func<int, int, int>? combine = null) =>
        Widen(ByEdge<int>(value, combine));

    /// <summary>
    /// A function that gives each arc the value of the record with that direction. It throws if there is none.
    /// </summary>
    /// <param name="value">Is called once for each record, now.</param>
    /// <param name="combine">Makes one value of those of records with the same start and end.</param>
    /// <exception cref="ArgumentException">Such records disagree, and nothing combines them.</exception>
    public Func<TVertex, TVertex, TValue> ByArc<TValue>(
        Func<TRecord, TValue> value,
        Func<TValue, TValue, TValue>? combine = null) =>
        ByArcOr(
            value,
            combine,
            (from, to) =>
                throw new ArgumentException(
                    $"No record goes from {from} to {to}, only the other way. "
                        + "Give such arcs a value with ByArc(..., otherwise: ...), or use ByEdge."));

    /// <inheritdoc cref="ByArc{TValue}(Func{TRecord, TValue}, Func{TValue, TValue, TValue})"/>
    public Func<TVertex, TVertex, long> ByArc(Func<TRecord, int> value, Func<int, int, int>? combine = null) =>
        Widen(ByArc<int>(value, combine));

    /// <summary>A function that gives each arc the value of the record with that direction.</summary>
    /// <param name="value">Is called once for each record, now.</param>
    /// <param name="otherwise">The value of an arc whose records all go the other way.</param>
    /// <param name="combine">Makes one value of those of records with the same start and end.</param>
    /// <exception cref="ArgumentException">Such records disagree, and nothing combines them.</exception>
    public Func<TVertex, TVertex, TValue> ByArc<TValue>(
        Func<TRecord, TValue> value,
        TValue otherwise,
        Func<TValue, TValue, TValue>? combine = null) => ByArcOr(value, combine, (_, _) => otherwise);

    /// <inheritdoc cref="ByArc{TValue}(Func{TRecord, TValue}, TValue, Func{TValue, TValue, TValue})"/>
    public Func<TVertex, TVertex, long> ByArc(
        Func<TRecord, int> value,
        int otherwise,
        Func<int, int, int>? combine = null) => Widen(ByArc<int>(value, otherwise, combine));

    /// <summary>
    /// The records of these edges, parallel ones too, in the order in which the graph was given them.
    /// </summary>
    /// <param name="edges">
    /// Pairs of ends. A set that holds a pair in one order only, as a set of arcs does, gets the records against that
    /// direction only where none goes with it.
    /// </param>
    /// <exception cref="ArgumentException">A pair is no edge.</exception>
    public IReadOnlyList<TRecord> Records(IEnumerable<(TVertex, TVertex)> edges)
    {
        ArgumentNullException.ThrowIfNull(edges);
        var hasRecord = new bool[ArcCount];
        Array.ForEach(records, each => hasRecord[ArcOf((each.From, each.To))] = true);
        var isWanted = new bool[ArcCount];
        foreach (var (first, second) in edges)
        {
            var (from, to) = IndicesOf(first, second);
            bool isArc = edges is IReadOnlySet<(TVertex, TVertex)> set && !set.Contains((second, first));
            isWanted[ArcOf((from, to))] = true;
            isWanted[ArcOf((to, from))] |= !isArc || !hasRecord[ArcOf((from, to))];
        }

        return [.. records.Where(each => isWanted[ArcOf((each.From, each.To))]).Select(each => each.Record)];
    }

    /// <summary>The same graph without its loops and their records.</summary>
    public new Graph<TVertex, TRecord> WithoutLoops() =>
        new(base.WithoutLoops(), Array.FindAll(records, each => each.From != each.To));

    private static Func<TVertex, TVertex, long> Widen(Func<TVertex, TVertex, int> function) =>
        (first, second) => function(first, second);

    private Func<TVertex, TVertex, TValue> ByArcOr<TValue>(
        Func<TRecord, TValue> value,
        Func<TValue, TValue, TValue>? combine,
        Func<TVertex, TVertex, TValue> otherwise)
    {
        var (values, sources) = Tabulate(value, combine, ArcOf);
        return (from, to) =>
            ArcOf(IndicesOf(from, to)) is var arc && sources[arc] >= 0 ? values[arc] : otherwise(from, to);
    }

    /// <returns>The value at each place, and the first record that is there or -1.</returns>
    private (TValue[] Values, int[] Sources) Tabulate<TValue>(
        Func<TRecord, TValue> value,
        Func<TValue, TValue, TValue>? combine,
        Func<(int, int), int> placeOf)
    {
        ArgumentNullException.ThrowIfNull(value);
        var values = new TValue[ArcCount];
        var sources = new int[ArcCount];
        Array.Fill(sources, -1);
        foreach (var (index, (record, from, to)) in records.Index())
        {
            int place = placeOf((from, to));
            var own = value(record);
            if (sources[place] < 0)
            {
                sources[place] = index;
                values[place] = own;
            }
            else if (combine is not null)
            {
                values[place] = combine(values[place], own);
            }
            else if (!EqualityComparer<TValue>.Default.Equals(values[place], own))
            {
                throw new ArgumentException(
                    $"Two records between {Vertices[from]} and {Vertices[to]} disagree: "
                        + $"{records[sources[place]].Record} gives {values[place]}, and {record} gives {own}. "
                        + "Pass a function that combines two values, such as Math.Min.",
                    nameof(combine));
            }
        }

        return (values, sources);
    }

    private (int From, int To) IndicesOf(TVertex first, TVertex second) =>
        (IndexOf(first), IndexOf(second)) is ( >= 0 and int from, >= 0 and int to)
        && (from == to ? Adjacency.HasLoop(from) : Adjacency.Arc(from, to) >= 0)
            ? (from, to)
            : throw new ArgumentException($"The graph has no edge between {first} and {second}.");

    private int ArcOf((int From, int To) ends) =>
        ends.From == ends.To ? (2 * Adjacency.EdgeCount) + ends.From : Adjacency.Arc(ends.From, ends.To);

    private int EdgeOf((int From, int To) ends) => ArcOf(ends.From < ends.To ? ends : (ends.To, ends.From));
}
