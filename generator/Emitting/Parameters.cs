using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Emitting;

/// <summary>A parameter of the generated methods.</summary>
internal sealed record Parameter(string Type, string Name, string Description, string? Default = null)
{
    public string Code => ApiNames.Escape(Name);

    public string Declaration => Default is null ? $"{Type} {Code}" : $"{Type} {Code} = {Default}";
}

/// <summary>The parameters that a signature leads to, in the groups that the methods share.</summary>
/// <param name="signature">The problem's binders.</param>
/// <param name="names">Their names in C#.</param>
/// <param name="vertex">The name of the type parameter.</param>
/// <param name="orNull">The mark of a nullable type, if the language has one.</param>
internal sealed class Parameters(Signature signature, ApiNames names, string vertex, string orNull)
{
    public static Parameter Random { get; } =
        new("global::System.Random", "random", "The source of chance; the same seed gives the same draws.");

    public static Parameter OptimalOnly { get; } =
        new("bool", "optimalOnly", "Whether to draw from the optimal models instead of all.", "false");

    /// <summary>It gives way to a given of the same name.</summary>
    public Parameter Limit =>
        new("global::System.TimeSpan", ApiNames.Free("limit", names.All), "The time after which it returns.");

    /// <summary>The type of the weights and of the objective's value.</summary>
    public string Value => signature.IsReal ? "double" : "long";

    /// <summary>The graph and the givens.</summary>
    public IEnumerable<Parameter> Input =>
        [new($"global::TreeDp.Graph<{vertex}>", "graph", "The graph."), .. signature.Givens.Select(Of)];

    public IEnumerable<Parameter> Weights => signature.Weighed.Select(WeightOf);

    public IEnumerable<Parameter> Control =>
        [
            new(
                $"global::TreeDp.SolveOptions{orNull}",
                "options",
                "The decomposition, threads, memory limit and progress.",
                "null"),
            new("global::System.Threading.CancellationToken", "cancellationToken", "Stops the work.", "default"),
        ];

    public Parameter Of(Given given) =>
        given switch
        {
            GivenRelation { Arity: 1 } => new(
                Sequence(vertex),
                names.Parameter(given),
                $"The vertices in <c>{given.Name}</c>."),
            GivenRelation { Arity: var arity } => new(
                Sequence($"({Vertices(arity)})"),
                names.Parameter(given),
                $"The tuples of vertices in <c>{given.Name}</c>."),
            GivenNumber { Arity: var arity } => new(
                $"global::System.Func<{Vertices(arity)}, long>",
                names.Parameter(given),
                $"The value of <c>{given.Name}</c> for {(arity == 1 ? "a vertex" : "an edge, asked once for each")}."),
            _ => new("int", names.Parameter(given), $"The value of <c>{given.Name}</c>."),
        };

    public Parameter WeightOf(Unknown unknown) =>
        new(
            $"global::System.Func<{Vertices((unknown as DeclaredSet)?.Arity ?? 1)}, {Value}>{orNull}",
            names.Weight(unknown),
            $"The weight of {(unknown is DeclaredSet set ? ItemOf(set) + " in" : "one unit of")} "
                + $"<c>{unknown.Name}</c>; 1 by default.",
            "null");

    public Parameter ProbabilityOf(DeclaredSet set) =>
        new(
            $"global::System.Func<{Vertices(set.Arity)}, double>{orNull}",
            names.Probability(set),
            $"The chance that {ItemOf(set)} is in <c>{set.Name}</c>; one half by default.",
            "null");

    public static string Sequence(string item) => $"global::System.Collections.Generic.IEnumerable<{item}>";

    private static string ItemOf(DeclaredSet set) =>
        set.Is(SetModifiers.Arcs) ? "an arc"
        : set.Is(SetModifiers.Edges) ? "an edge"
        : "a vertex";

    private string Vertices(int count) => string.Join(", ", Enumerable.Repeat(vertex, count));
}
