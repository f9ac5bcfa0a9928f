namespace TreeDp.Generators.Checking;

/// <summary>
/// An atom or a finished neighbour test whose variables are still names. It exists only inside the checker:
/// the innermost quantifier over one of its variables turns the names into ends.
/// </summary>
/// <param name="Template">
/// What it becomes, but for the ends. <c>E(x, y)</c> becomes true, as it is of the edge at hand.
/// </param>
/// <param name="Variables">Its arguments, and then the variables of its term if it has one.</param>
internal sealed record OpenAtom(Condition Template, EquatableArray<string> Variables) : Condition
{
    /// <summary>Whether it can hold only if its two variables are adjacent.</summary>
    public bool IsGuard => Template is Constant or InEdgeSet or InArcSet;

    public static Condition Of(Condition template, IReadOnlyList<string> variables) =>
        (template, variables) switch
        {
            (Constant, [var x, var y]) when x == y => new OpenAtom(new HasLoop(End.Self), [x]),
            (InEdgeSet or InArcSet, [var x, var y]) when x == y => new OpenAtom(
                new NeighbourCount(End.Self, Logic.All(new IsLoop(), template), Comparison.Some),
                [x]),
            (IsLoop, [var x, var y]) when x == y => Logic.True,
            (Constant or InEdgeSet or IsLoop, _) => new OpenAtom(
                template,
                [.. variables.OrderBy(name => name, StringComparer.Ordinal)]),
            (Near near, [var x, ..]) => new OpenAtom(near, [x, .. OpenQuantity.VariablesOf(near.Radius)]),
            _ => new OpenAtom(template, [.. variables]),
        };

    /// <summary>A test of a term; without variables it is finished.</summary>
    public static Condition Of(TermTest test) =>
        OpenQuantity.VariablesOf(test.Term) is [_, ..] variables ? new OpenAtom(test, [.. variables]) : test;

    public Condition Rename(string from, string to) =>
        Template switch
        {
            TermTest test => Comparisons.Of(OpenQuantity.Rename(test.Term, from, to), test.Comparator),
            _ => Of(
                Template is Near near ? near with { Radius = OpenQuantity.Rename(near.Radius, from, to) } : Template,
                [.. Variables.Select(name => name == from ? to : name)]),
        };

    /// <summary>What it says of a <paramref name="y"/> that is no neighbour of its other variable.</summary>
    public Condition Apart(string y) =>
        !Variables.Contains(y) ? this
        : IsGuard ? Logic.False
        : Template is TermTest test ? Comparisons.Of(OpenQuantity.Apart(test.Term, y), test.Comparator)
        : this;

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
            InArcSet atom => atom with { From = ends[0] },
            HasLoop => new HasLoop(ends[0]),
            AdjacentToAll => new AdjacentToAll(ends[0]),
            NeighbourCount count => count with { Vertex = ends[0] },
            Reachable atom => atom with { Vertex = ends[0] },
            Near atom => atom with { Vertex = ends[0], Radius = OpenQuantity.Close(atom.Radius, self) },
            TermTest test => test with { Term = OpenQuantity.Close(test.Term, self) },
            _ => Template,
        };
    }
}
