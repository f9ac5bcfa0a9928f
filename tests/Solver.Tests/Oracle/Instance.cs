using System.Text.Json;

namespace TreeDp.Tests.Solver.Oracle;

/// <summary>
/// A graph on the vertices 1 to <paramref name="N"/>, each edge listed once, with givens and weights.
/// </summary>
internal sealed record Instance(int N, (int U, int V)[] Edges)
{
    public Dictionary<string, int[][]> Relations { get; init; } = [];

    public Dictionary<string, int> Integers { get; init; } = [];

    /// <summary>For each given number of vertices or edges, that of each <see cref="Element"/>.</summary>
    public Dictionary<string, Dictionary<(int, int), long>> Numbers { get; init; } = [];

    /// <summary>
    /// For each weighted set, the weight of each <see cref="Element"/> or arc, in parts of a
    /// <see cref="Specification.Unit"/>. Other sets weigh 1.
    /// </summary>
    public Dictionary<string, Dictionary<(int, int), long>> Weights { get; init; } = [];

    /// <summary>For some random sets, the chance of each <see cref="Element"/> or arc. Others have one half.</summary>
    public Dictionary<string, Dictionary<(int, int), double>> Probabilities { get; init; } = [];

    /// <summary>One name for an edge, whichever way round; a vertex v is (v, v).</summary>
    public static (int, int) Element(int u, int v) => (Math.Min(u, v), Math.Max(u, v));

    public static Instance Of(Graph<int> graph) => new(graph.VertexCount, [.. graph.Edges]);

    public Graph<int> ToGraph() => Graph.FromEdges(Enumerable.Range(1, N), Edges);

    /// <summary>What a set of this binder can hold.</summary>
    public (int, int)[] Universe(Binder binder) =>
        binder.Is("arcs")
            ? [.. Edges.SelectMany(edge => new[] { edge, (edge.V, edge.U) }).Distinct()]
            : Elements(binder.OfEdges ? 2 : 1);

    /// <summary>The vertices, or with arity 2 the edges.</summary>
    public (int, int)[] Elements(int arity) =>
        arity == 2
            ? [.. Edges.Select(edge => Element(edge.U, edge.V))]
            : [.. Enumerable.Range(1, N).Select(v => (v, v))];

    /// <summary>
    /// What a binder can choose for one element: the values of a number, or the ways to be in its sets.
    /// </summary>
    public int[] Choices(Binder binder) =>
        binder.Range is var (least, most)
            ? [.. Enumerable.Range(ValueOf(least), Math.Max(0, ValueOf(most) - ValueOf(least) + 1))]
            : [.. Enumerable.Range(0, binder.Choices)];

    /// <summary>The instances that are simpler by one step.</summary>
    public IEnumerable<Instance> Simpler() =>
        Enumerable
            .Range(1, N)
            .Select(Without)
            .Concat(Edges.Select(edge => this with { Edges = [.. Edges.Where(other => other != edge)] }))
            .Concat(
                Weights.Keys.Select(set =>
                    this with
                    {
                        Weights = Weights.Where(pair => pair.Key != set).ToDictionary(),
                    }))
            .Concat(
                Relations.SelectMany(relation =>
                    relation.Value.Select(tuple =>
                        this with
                        {
                            Relations = new(Relations)
                            {
                                [relation.Key] = [.. relation.Value.Where(other => other != tuple)],
                            },
                        })));

    public override string ToString() =>
        N > 100
            ? $"{N} vertices, {Edges.Length} edges"
            : string.Join(
                "\n",
                [
                    $"vertices 1..{N}, edges [{string.Join(", ", Edges)}]",
                    .. Relations.Select(relation => $"{relation.Key} = {JsonSerializer.Serialize(relation.Value)}"),
                    .. Integers.Select(integer => $"{integer.Key} = {integer.Value}"),
                    .. Probabilities.Select(set => $"{set.Key}: {string.Join(" ", set.Value)}"),
                    .. Numbers
                        .Concat(Weights)
                        .Select(set =>
                            $"{set.Key}: {string.Join(" ", set.Value)}"),
                ]);

    private int ValueOf(Term bound) =>
        bound switch
        {
            Literal literal => (int)literal.Value,
            Opposite opposite => -ValueOf(opposite.Operand),
            _ => Integers[((Named)bound).Name],
        };

    private Instance Without(int vertex)
    {
        return new(N - 1, [.. Edges.Where(Stays).Select(MoveBoth)])
        {
            Relations = Relations.ToDictionary(
                pair => pair.Key,
                pair =>
                    pair.Value.Where(tuple => !tuple.Contains(vertex))
                        .Select(tuple => Array.ConvertAll(tuple, Move))
                        .ToArray()),
            Integers = Integers,
            Numbers = MoveAll(Numbers),
            Weights = MoveAll(Weights),
        };

        Dictionary<string, Dictionary<(int, int), long>> MoveAll(
            Dictionary<string, Dictionary<(int, int), long>> all
        ) =>
            all.ToDictionary(
                each => each.Key,
                each =>
                    each.Value.Where(pair => Stays(pair.Key))
                        .ToDictionary(pair => MoveBoth(pair.Key), pair => pair.Value));

        bool Stays((int U, int V) pair) => pair.U != vertex && pair.V != vertex;
        int Move(int v) => v > vertex ? v - 1 : v;
        (int, int) MoveBoth((int U, int V) pair) => (Move(pair.U), Move(pair.V));
    }
}
