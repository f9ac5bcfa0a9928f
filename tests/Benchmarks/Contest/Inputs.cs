namespace TreeDp.Benchmarks.Contest;

/// <summary>A number, or one for each vertex or edge. As a set, it holds the vertices whose number is not 0.</summary>
internal sealed record Column(Func<int, double> OfVertex, Func<int, int, double> OfEdge)
{
    public static Column Constant(double value) => new(_ => value, (_, _) => value);
}

/// <summary>
/// A graph with the givens, weights and probabilities of a problem, by the names of the generated parameters.
/// </summary>
internal sealed class Inputs(Graph<int> graph)
{
    private readonly Dictionary<string, Column> columns = new(StringComparer.OrdinalIgnoreCase);

    public Graph<int> Graph => graph;

    public void Add(string parameter, Column column) => columns.Add(parameter, column);

    public Column? Find(string parameter) => columns.GetValueOrDefault(parameter);

    public int Number(string name) => (int)columns[name].OfVertex(0);

    public long Number(string name, int vertex) => (long)columns[name].OfVertex(vertex);

    public long Number(string name, int from, int to) => (long)columns[name].OfEdge(from, to);

    public int[] Set(string name) => [.. graph.Vertices.Where(v => columns[name].OfVertex(v) != 0)];

    public Column Weights(string set) => Find($"{set}Weight") ?? Column.Constant(1);
}
