namespace TreeDp.Tool.Solving;

/// <summary>A graph with all that a problem needs to be asked about it.</summary>
/// <param name="Path">The graph's file, as the user wrote it.</param>
/// <param name="IsNumbered">Whether the names of the vertices are the file's numbers.</param>
internal sealed record Instance(string Path, Graph<string> Graph, bool IsNumbered)
{
    /// <summary>For each given, an <see cref="int"/> or a list of rows of names.</summary>
    public Dictionary<string, object> Givens { get; } = [];

    /// <summary>
    /// For some sets of the objective, a function from a vertex, or from an edge's ends, to the weight.
    /// </summary>
    public Dictionary<string, Delegate> Weights { get; } = [];

    public TreeDecomposition? Decomposition { get; init; }
}
