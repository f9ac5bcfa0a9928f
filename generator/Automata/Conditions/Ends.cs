using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>Conditions on an edge that speak of only one of its ends.</summary>
internal static class Ends
{
    /// <summary>That end; null if the condition needs the edge or both ends.</summary>
    public static End? Sole(Condition condition) =>
        Logic.Leaves(condition).Select(OfLeaf).Distinct().ToList() is [var end] ? end : null;

    /// <summary>The same condition, said of <see cref="End.Self"/>.</summary>
    public static Condition ToSelf(Condition condition) =>
        Logic.Replace(
            condition,
            part =>
                part switch
                {
                    InVertexSet atom => atom with { Vertex = End.Self },
                    IsEndPoint atom => atom with { Vertex = End.Self },
                    HasLoop atom => atom with { Vertex = End.Self },
                    AdjacentToAll atom => atom with { Vertex = End.Self },
                    NeighbourCount count => count with { Vertex = End.Self },
                    InRelation fact => fact with { Arguments = [.. fact.Arguments.Select(_ => End.Self)] },
                    _ => null,
                });

    private static End? OfLeaf(Condition leaf) =>
        leaf switch
        {
            InVertexSet atom => atom.Vertex,
            IsEndPoint atom => atom.Vertex,
            HasLoop atom => atom.Vertex,
            AdjacentToAll atom => atom.Vertex,
            NeighbourCount count => count.Vertex,
            InRelation fact when fact.Arguments.All(end => end == fact.Arguments[0]) => fact.Arguments[0],
            _ => null,
        };
}
