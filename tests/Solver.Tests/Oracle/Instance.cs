using System.Text.Json;

namespace TreeDp.Tests.Solver.Oracle;

/// <summary>
/// A graph on the vertices 1 to <paramref name="N"/>, each edge listed once, with givens and weights.
/// </summary>
internal sealed record Instance(int N, (int U, int V)[] Edges)
{
    public Dictionary<string, int[][]> Relations { get; init; } = [];

    public Dictionary<string, int> Integers { get; init; } = [];

    /// <summary>For each weighted set, the weight of each <see cref="Element"/>. Other sets weigh 1.</summary>
    public Dictionary<string, Dictionary<(int, int), long>> Weights { get; init; } = [];

    /// <summary>One name for an edge, whichever way round; a vertex v is (v, v).</summary>
    public static (int, int) Element(int u, int v) => (Math.Min(u, v), Math.Max(u, v));

    public static Instance Of(Graph<int> graph) => new(graph.VertexCount, [.. graph.Edges]);

    public Graph<int> ToGraph() => Graph.FromEdges(Enumerable.Range(1, N), Edges);

    /// <summary>What a set of this binder can hold.</summary>
    public (int, int)[] Universe(Binder binder) =>
        binder.OfEdges
            ? [.. Edges.Select(edge => Element(edge.U, edge.V))]
            : [.. Enumerable.Range(1, N).Select(v => (v, v))];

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
                    .. Weights.Select(set =>
                        $"weights of {set.Key}: {string.Join(", ", set.Value.Select(weight => $"{weight.Key} {weight.Value}"))}"
                    ),
                ]);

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
            Weights = Weights.ToDictionary(
                set => set.Key,
                set =>
                    set.Value.Where(pair => Stays(pair.Key))
                        .ToDictionary(pair => MoveBoth(pair.Key), pair => pair.Value)),
        };

        bool Stays((int U, int V) pair) => pair.U != vertex && pair.V != vertex;
        int Move(int v) => v > vertex ? v - 1 : v;
        (int, int) MoveBoth((int U, int V) pair) => (Move(pair.U), Move(pair.V));
    }
}
