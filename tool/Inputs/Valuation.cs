namespace TreeDp.Tool.Inputs;

/// <summary>What a parameter of a problem has a number for.</summary>
internal enum Domain
{
    Vertices,
    Edges,
    Arcs,
}

/// <summary>A number for each vertex, edge or arc of a graph.</summary>
/// <param name="Domain">Which of those.</param>
/// <param name="Of">The number, by the two ends; a vertex is given twice.</param>
internal sealed record Valuation<T>(Domain Domain, Func<string, string, T> Of)
{
    public IEnumerable<T> Values(Graph<string> graph) =>
        Domain switch
        {
            Domain.Vertices => graph.Vertices.Select(vertex => Of(vertex, vertex)),
            Domain.Edges => graph.Edges.Select(edge => Of(edge.Item1, edge.Item2)),
            _ => graph.Edges.SelectMany(edge => new[] { Of(edge.Item1, edge.Item2), Of(edge.Item2, edge.Item1) }),
        };

    public Valuation<TResult> Select<TResult>(Func<T, TResult> convert) => new(Domain, (u, v) => convert(Of(u, v)));

    /// <summary>The function that a generated method takes.</summary>
    public Delegate ToDelegate() => Domain == Domain.Vertices ? (string vertex) => Of(vertex, vertex) : Of;
}
