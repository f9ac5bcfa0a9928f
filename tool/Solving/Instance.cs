namespace TreeDp.Tool.Solving;

/// <summary>A graph with all that a problem needs to be asked about it.</summary>
/// <param name="Path">The graph's file, as the user wrote it.</param>
/// <param name="Graph">The file's graph, perhaps without its loops.</param>
/// <param name="IsNumbered">Whether the names of the vertices are the file's numbers.</param>
internal sealed record Instance(string Path, Graph<string> Graph, bool IsNumbered)
{
    /// <summary>All that the graph's file holds; null for a Jatatosk input.</summary>
    public GraphFile<string>? File { get; init; }

    /// <summary>For each given, an <see cref="int"/>, a list of rows of names, or a function.</summary>
    public Dictionary<string, object> Givens { get; } = [];

    /// <summary>For some random sets, a function from a vertex, or from an edge's ends, to the chance.</summary>
    public Dictionary<string, Delegate> Probabilities { get; } = [];

    public Lazy<Weighting> LazyWeighting { private get; set; } = new(new Weighting([], Places: 0));

    /// <summary>For some sets of the objective, a function from a vertex, or an edge's ends, to the weight.</summary>
    public Dictionary<string, Delegate> Weights => LazyWeighting.Value.Functions;

    public TreeDecomposition? Decomposition { get; init; }

    /// <summary>
    /// A value or a bound that a generated method gives for <see cref="Weights"/>, in the user's unit.
    /// </summary>
    public Amount Unscale(object value) => LazyWeighting.Value.Unscale(value);

    /// <summary>
    /// The same for a figure of <see cref="SolveProgress"/>, which is a double for whole weights too.
    /// </summary>
    public Amount UnscaleFigure(double figure) =>
        Weights.Values.Any(weight => weight.Method.ReturnType == typeof(double))
            ? Unscale(figure)
            : Unscale((long)figure);
}
