using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>What can be said of a condition in normal form while its counters still grow.</summary>
internal static class Outlook
{
    /// <summary>Whether the condition reads a counter that grows during the traversal.</summary>
    public static bool ReadsCounter(Condition condition) => Logic.Leaves(condition).Any(IsGrowing);

    /// <summary>Whether the count depends on givens alone, and so is taken before the traversal.</summary>
    public static bool IsSurveyed(VertexCount count) => Logic.Leaves(count.Body).All(IsFact);

    /// <summary>Whether an atom is decided before the traversal.</summary>
    public static bool IsFact(Condition leaf) =>
        leaf is InRelation or HasLoop or AdjacentToAll or Reachable or Near or TermTest && Nesting.IsGiven(leaf);

    /// <summary>Whether a term reads a sum that grows with the edges of a vertex.</summary>
    public static bool SumsNeighbours(Term term) =>
        term.Leaves.Any(leaf => leaf is NeighbourSum && !Nesting.IsGiven(leaf));

    /// <summary>
    /// A condition on the counters so far that is false only if the given one is false for all larger counters too.
    /// </summary>
    public static Condition MayBecomeTrue(Condition condition) =>
        condition switch
        {
            _ when !ReadsCounter(condition) => condition,
            And all => NormalForm.All(all.Operands.Select(MayBecomeTrue)),
            Or any => NormalForm.Any(any.Operands.Select(MayBecomeTrue)),

            // Each side is written twice, so that doing this to a chain of equivalences would take exponential space.
            Iff iff when !HasOpenEquivalence(iff.Left) && !HasOpenEquivalence(iff.Right) => MayBecomeSame(
                iff.Left,
                iff.Right),
            NeighbourCount test when UpperBound(test.Comparison) is { } bound => test with { Comparison = bound },
            VertexCount test when UpperBound(test.Comparison) is { } bound => test with { Comparison = bound },
            EdgeSetSize test when UpperBound(test.Comparison) is { } bound => test with { Comparison = bound },
            _ => Logic.True,
        };

    private static Condition MayBecomeSame(Condition left, Condition right) =>
        NormalForm.All([
            NormalForm.Any([MayBecomeTrue(NormalForm.Negate(left)), MayBecomeTrue(right)]),
            NormalForm.Any([MayBecomeTrue(left), MayBecomeTrue(NormalForm.Negate(right))]),
        ]);

    private static Comparison? UpperBound(Comparison comparison) =>
        comparison switch
        {
            { Modulus: not null } => null,
            { Comparator: Comparator.Less or Comparator.AtMost } => comparison,
            { Comparator: Comparator.Equal } => comparison with { Comparator = Comparator.AtMost },
            _ => null,
        };

    private static bool HasOpenEquivalence(Condition condition) =>
        condition is Iff ? ReadsCounter(condition) : Logic.Operands(condition).Any(HasOpenEquivalence);

    private static bool IsGrowing(Condition leaf) =>
        leaf switch
        {
            VertexCount count => !IsSurveyed(count),
            TermTest test => SumsNeighbours(test.Term) || (Ends.AreAbsent(test) && !IsFact(test)),
            _ => leaf is NeighbourCount or EdgeSetSize,
        };
}
