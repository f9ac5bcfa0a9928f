namespace TreeDp.Generators.Checking;

/// <summary>
/// A checked formula. It speaks of the graph (a sentence), of one vertex (inside a <see cref="VertexCount"/>)
/// or of one edge (inside a <see cref="NeighbourCount"/>). Every quantifier has become a count:
/// "exists" counts at least one witness, and "forall" no counterexample.
/// </summary>
internal abstract record Condition;

/// <summary>The two vertices that a condition can speak of.</summary>
internal enum End
{
    /// <summary>The vertex that the nearest enclosing count visits, or counts the neighbours of.</summary>
    Self,

    /// <summary>The neighbour that the nearest enclosing <see cref="NeighbourCount"/> visits.</summary>
    Neighbour,
}

internal sealed record Constant(bool Value) : Condition;

internal sealed record Not(Condition Operand) : Condition;

internal sealed record And(EquatableArray<Condition> Operands) : Condition;

internal sealed record Or(EquatableArray<Condition> Operands) : Condition;

internal sealed record Iff(Condition Left, Condition Right) : Condition;

internal sealed record InVertexSet(DeclaredSet Set, End Vertex) : Condition;

/// <summary>
/// The edge at hand is in the set. <c>F(x, x)</c> is a count of the edges of x that are loops and in F.
/// </summary>
internal sealed record InEdgeSet(DeclaredSet Set) : Condition;

internal sealed record InRelation(GivenRelation Relation, EquatableArray<End> Arguments) : Condition;

/// <summary><c>E(x, x)</c>.</summary>
internal sealed record HasLoop(End Vertex) : Condition;

/// <summary><c>forall y: E(x, y)</c>: every vertex is a neighbour, the vertex itself included.</summary>
internal sealed record AdjacentToAll(End Vertex) : Condition;

/// <summary><c>x = y</c>: the edge at hand is a loop.</summary>
internal sealed record IsLoop : Condition;

/// <summary>Tests the number of neighbours of <paramref name="Vertex"/> whose edge satisfies the body.</summary>
internal sealed record NeighbourCount(End Vertex, Condition Body, Comparison Comparison) : Condition;

/// <summary>Tests the number of vertices that satisfy the body; also the size of a set of vertices.</summary>
internal sealed record VertexCount(Condition Body, Comparison Comparison) : Condition;

internal sealed record EdgeSetSize(DeclaredSet Set, Comparison Comparison) : Condition;

/// <summary>
/// Compares a count, or its remainder, with <paramref name="Given"/> or else with <paramref name="Number"/>.
/// </summary>
internal sealed record Comparison(Comparator Comparator, int Number, GivenInteger? Given = null, int? Modulus = null)
{
    public static Comparison Some { get; } = new(Comparator.AtLeast, 1);
}

internal enum Comparator
{
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}
