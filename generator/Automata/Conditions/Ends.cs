using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>Which ends of an edge a condition speaks of.</summary>
internal static class Ends
{
    /// <summary>Its only end; null if it has none, or needs the edge or both ends.</summary>
    public static End? Sole(Condition condition) => Of(condition) is [var end] ? end : null;

    /// <summary>Whether it speaks of the whole graph only.</summary>
    public static bool AreAbsent(Condition condition) => Of(condition).Count == 0;

    /// <inheritdoc cref="AreAbsent(Condition)"/>
    public static bool AreAbsent(Quantity quantity) => !Of(Term.Of(quantity)).Any();

    /// <summary>A condition on one end, said of <see cref="End.Self"/>.</summary>
    public static Condition ToSelf(Condition condition) => To(End.Self, condition);

    /// <summary>A condition on one end, said of this one.</summary>
    public static Condition To(End end, Condition condition) =>
        Logic.Replace(condition, part => part switch
        {
            InVertexSet atom => atom with { Vertex = end },
            IsEndPoint atom => atom with { Vertex = end },
            HasLoop atom => atom with { Vertex = end },
            AdjacentToAll atom => atom with { Vertex = end },
            NeighbourCount count => count with { Vertex = end },
            InRelation fact => fact with { Arguments = [.. fact.Arguments.Select(_ => end)] },
            Reachable atom => atom with { Vertex = end },
            Near atom => atom with { Vertex = end, Radius = To(end, atom.Radius) },
            TermTest test => test with { Term = To(end, test.Term) },
            _ => null,
        });

    /// <summary>A term of one end, said of this one.</summary>
    public static Term To(End end, Term term) =>
        term.Replace(quantity => Term.Of(quantity is VertexQuantity own ? own with { Vertex = end } : quantity));

    /// <summary>Null stands for the edge.</summary>
    private static List<End?> Of(Condition condition) => [.. Logic.Leaves(condition).SelectMany(OfLeaf).Distinct()];

    private static IEnumerable<End?> Of(Term term) =>
        term.Leaves.Where(leaf => leaf is VertexQuantity or EdgeValue).Select(leaf => (leaf as VertexQuantity)?.Vertex);

    private static IEnumerable<End?> OfLeaf(Condition leaf) =>
        leaf switch
        {
            InVertexSet atom => [atom.Vertex],
            IsEndPoint atom => [atom.Vertex],
            HasLoop atom => [atom.Vertex],
            AdjacentToAll atom => [atom.Vertex],
            NeighbourCount count => [count.Vertex],
            InRelation fact => fact.Arguments.Select(end => (End?)end),
            Reachable atom => [atom.Vertex],
            Near atom => [atom.Vertex, .. Of(atom.Radius)],
            TermTest test => Of(test.Term),
            _ => [null],
        };
}
