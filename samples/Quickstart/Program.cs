using TreeDp;

try
{
    var network = args is [var path, ..]
        ? Graph.LoadNamed(path, new() { Strict = true })
        : Graph.FromEdges([
            ("Harbour", "Market"),
            ("Harbour", "Old Town"),
            ("Market", "Old Town"),
            ("Market", "Central"),
            ("Old Town", "Museum"),
            ("Museum", "Central"),
            ("Museum", "University"),
            ("University", "Park"),
            ("Park", "Central"),
            ("Central", "Stadium"),
            ("Stadium", "Airport"),
            ("Park", "Zoo"),
        ]);
    Console.WriteLine($"{network.VertexCount} vertices, {network.EdgeCount} edges");

    // Solve returns null if a formula has no model. These three always have one: all vertices.
    Print("vertex cover", VertexCover.Solve(network)!.S);
    Print("dominating set", DominatingSet.Solve(network)!.S);
    Print("feedback vertex set", FeedbackVertexSet.Solve(network)!.S);
    Console.WriteLine(ThreeColoring.Solve(network) is null ? "not 3-colourable" : "3-colourable");
    return 0;
}
catch (Exception problem)
    when (problem is IOException or UnauthorizedAccessException or InvalidDataException or MemoryLimitException)
{
    Console.Error.WriteLine(problem.Message);
    return 1;
}

static void Print(string name, IReadOnlySet<string> set) =>
    Console.WriteLine($"{name} {set.Count}: {string.Join(", ", set.Take(8))}{(set.Count > 8 ? ", ..." : "")}");

/// <summary>The fewest vertices that touch every edge.</summary>
[MsoProblem("min S: forall x, y: E(x, y) -> S(x) | S(y)")]
static partial class VertexCover;

/// <summary>The fewest vertices from which every other is one step away.</summary>
[MsoProblem("min S: forall x: S(x) | exists y: E(x, y) & S(y)")]
static partial class DominatingSet;

/// <summary>The fewest vertices without which no cycle is left.</summary>
[MsoProblem("min S: exists forest F: forall x: S(x) | F(x)")]
static partial class FeedbackVertexSet;

/// <summary>Three colours, such that neighbours differ.</summary>
[MsoProblem(
    """
        exists partition R, G, B:
        forall x, y: E(x, y) -> !(R(x) & R(y)) & !(G(x) & G(y)) & !(B(x) & B(y))
        """
)]
static partial class ThreeColoring;
