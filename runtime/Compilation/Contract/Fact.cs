using System.ComponentModel;

namespace TreeDp.CompilerServices;

/// <summary>A relation of the input, applied to the ends of an edge, or a test that the givens decide.</summary>
/// <param name="relation">The number of a given relation, in the order in which the query receives them.</param>
/// <param name="arguments">One letter for each argument, <c>x</c> or <c>y</c>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Fact(int relation, string arguments)
{
    /// <summary>The vertex has a loop.</summary>
    public static Fact Loop { get; } = new(-1, "xx");

    /// <summary>Every vertex is a neighbour of this one, itself too.</summary>
    public static Fact AdjacentToAll { get; } = new(-2, "x");

    internal int Relation => relation;

    internal string Arguments => arguments;

    internal Func<int, bool>? OfVertex { get; private init; }

    internal Func<int, int, bool>? OfEdge { get; private init; }

    /// <summary>The vertex with this number passes a test.</summary>
    public static Fact Where(Func<int, bool> test) => new(-3, "x") { OfVertex = test };

    /// <summary>The edge between the vertices with these numbers passes a test.</summary>
    public static Fact Where(Func<int, int, bool> test) => new(-3, "xy") { OfEdge = test };
}
