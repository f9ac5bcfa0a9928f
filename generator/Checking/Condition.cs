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

/// <summary>The arc that leaves one end of the edge at hand is in the set.</summary>
internal sealed record InArcSet(DeclaredSet Set, End From) : Condition;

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

/// <summary>Tests the number of edges, or arcs, in a set.</summary>
internal sealed record EdgeSetSize(DeclaredSet Set, Comparison Comparison) : Condition;

/// <summary>Compares a term with zero, where none of the three plain counts can say it.</summary>
internal sealed record TermTest(Term Term, Comparator Comparator) : Condition;

/// <summary>A path leads from a source to <paramref name="Vertex"/>.</summary>
/// <param name="Vertex">Where it ends.</param>
/// <param name="Source">What its first vertex satisfies.</param>
/// <param name="Through">What each of its vertices satisfies.</param>
/// <param name="Step">What each of its edges satisfies, seen from the earlier end: an atom, or true.</param>
internal sealed record Reachable(End Vertex, Condition Source, Condition Through, Condition Step) : Condition;

/// <summary>Some source is no farther from <paramref name="Vertex"/> than a radius.</summary>
/// <param name="Vertex">Where the distance is measured.</param>
/// <param name="Source">What a source satisfies.</param>
/// <param name="Lengths">The lengths of the edges; null if all are 1.</param>
/// <param name="Radius">A term of givens, whose ends are those of the condition around it.</param>
internal sealed record Near(End Vertex, Condition Source, GivenNumber? Lengths, Term Radius) : Condition;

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
