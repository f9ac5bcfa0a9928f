namespace TreeDp.Generators.Checking;

/// <summary>
/// An atom or a finished neighbour test whose variables are still names. It exists only inside the checker:
/// the innermost quantifier over one of its variables turns the names into ends.
/// </summary>
/// <param name="Template">
/// What it becomes, but for the ends. <c>E(x, y)</c> becomes true, as it is of the edge at hand.
/// </param>
/// <param name="Variables">Its arguments.</param>
internal sealed record OpenAtom(Condition Template, EquatableArray<string> Variables) : Condition
{
    /// <summary>Whether it can hold only if its two variables are adjacent.</summary>
    public bool IsGuard => Template is Constant or InEdgeSet;

    public static Condition Of(Condition template, IReadOnlyList<string> variables) =>
        (template, variables) switch
        {
            (Constant, [var x, var y]) when x == y => new OpenAtom(new HasLoop(End.Self), [x]),
            (InEdgeSet, [var x, var y]) when x == y => new OpenAtom(
                new NeighbourCount(End.Self, Logic.All(new IsLoop(), template), Comparison.Some),
                [x]),
            (IsLoop, [var x, var y]) when x == y => Logic.True,
            (Constant or InEdgeSet or IsLoop, _) => new OpenAtom(
                template,
                [.. variables.OrderBy(name => name, StringComparer.Ordinal)]),
            _ => new OpenAtom(template, [.. variables]),
        };

    public Condition Rename(string from, string to) =>
        Of(Template, [.. Variables.Select(name => name == from ? to : name)]);

    /// <summary>
    /// The finished condition, in which <paramref name="self"/> is one end and any other variable the neighbour.
    /// </summary>
    public Condition Close(string self)
    {
        EquatableArray<End> ends = [.. Variables.Select(name => name == self ? End.Self : End.Neighbour)];
        return Template switch
        {
            InRelation atom => atom with { Arguments = ends },
            InVertexSet atom => atom with { Vertex = ends[0] },
            HasLoop => new HasLoop(ends[0]),
            AdjacentToAll => new AdjacentToAll(ends[0]),
            NeighbourCount count => count with { Vertex = ends[0] },
            _ => Template,
        };
    }
}
