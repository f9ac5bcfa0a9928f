namespace TreeDp.Generators.Checking;

/// <summary>Looks inside the counts, sums and paths at which <see cref="Logic"/> stops.</summary>
internal static class Nesting
{
    /// <summary>
    /// Whether the givens alone decide the condition, so that it can be worked out before the search.
    /// </summary>
    public static bool IsGiven(Condition condition) =>
        condition switch
        {
            OpenAtom atom => IsGiven(atom.Template),
            TermTest test => IsGiven(test.Term),
            SomeVertex some => IsGiven(some.Body),
            Constant or InRelation or HasLoop or AdjacentToAll or IsLoop => true,
            Not or And or Or or Iff or NeighbourCount or VertexCount or Reachable or Near => Parts(condition)
                .All(IsGiven),
            _ => false,
        };

    public static bool IsGiven(Term term) => term.Summands.All(summand => IsGiven(summand.Quantity));

    public static bool IsGiven(Quantity quantity) =>
        quantity switch
        {
            OpenQuantity open => IsGiven(open.Template),
            Function function => IsGiven(function.Operand),
            NeighbourSum sum => IsGiven(sum.Body) && IsGiven(sum.Amount),
            VertexSum sum => IsGiven(sum.Body) && IsGiven(sum.Amount),
            FreeSum sum => IsGiven(sum.Body) && IsGiven(sum.Amount),
            _ => quantity is IntegerValue or VertexValue or EdgeValue,
        };

    /// <summary>The conditions that stand directly inside this one.</summary>
    public static IEnumerable<Condition> Parts(Condition condition) =>
        condition switch
        {
            OpenAtom atom => [atom.Template],
            NeighbourCount count => [count.Body],
            VertexCount count => [count.Body],
            Reachable atom => [atom.Source, atom.Through, atom.Step],
            Near atom => [atom.Source, .. Bodies(atom.Radius)],
            TermTest test => Bodies(test.Term),
            _ => Logic.Operands(condition),
        };

    /// <summary>The number of atoms and connectives.</summary>
    public static int Size(Condition condition) => 1 + Parts(condition).Sum(Size);

    /// <summary>The number of quantities, and of atoms and connectives in them.</summary>
    public static int Size(Term term) => 1 + term.Summands.Count + Bodies(term).Sum(Size);

    /// <summary>Changes the body of each sum in a finished term, also in the amounts of sums.</summary>
    public static Term ChangeBodies(Term term, Func<Condition, Condition> change) =>
        term.Replace(quantity =>
            Term.Of(
                quantity switch
                {
                    NeighbourSum sum => sum with { Body = change(sum.Body), Amount = ChangeBodies(sum.Amount, change) },
                    VertexSum sum => new VertexSum(change(sum.Body), ChangeBodies(sum.Amount, change)),
                    _ => quantity,
                }));

    private static IEnumerable<Condition> Bodies(Term term) =>
        term.Leaves.SelectMany(quantity =>
            ((quantity as OpenQuantity)?.Template ?? quantity) switch
            {
                NeighbourSum sum => Bodies(sum.Amount).Prepend(sum.Body),
                VertexSum sum => Bodies(sum.Amount).Prepend(sum.Body),
                _ => [],
            });
}
