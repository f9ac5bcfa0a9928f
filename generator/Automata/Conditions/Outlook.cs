using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>What can be said of a condition in normal form while its counters still grow.</summary>
internal static class Outlook
{
    /// <summary>Whether the condition reads a counter that grows during the traversal.</summary>
    public static bool ReadsCounter(Condition condition) => Leaves(condition).Any(IsGrowing);

    /// <summary>Whether the count depends on givens alone, and so is taken before the traversal.</summary>
    public static bool IsSurveyed(VertexCount count) => Leaves(count.Body).All(leaf => leaf is Constant or InRelation or HasLoop or AdjacentToAll);

    /// <summary>A condition on the counters so far that is false only if the given one is false for all larger counters too.</summary>
    public static Condition MayBecomeTrue(Condition condition) => condition switch
    {
        _ when !ReadsCounter(condition) => condition,
        And all => NormalForm.All(all.Operands.Select(MayBecomeTrue)),
        Or any => NormalForm.Any(any.Operands.Select(MayBecomeTrue)),

        // Each side is written twice, so that doing this to a chain of equivalences would take exponential space.
        Iff iff when !HasOpenEquivalence(iff.Left) && !HasOpenEquivalence(iff.Right) => MayBecomeSame(iff.Left, iff.Right),
        NeighbourCount test when UpperBound(test.Comparison) is { } bound => test with { Comparison = bound },
        VertexCount test when UpperBound(test.Comparison) is { } bound => test with { Comparison = bound },
        EdgeSetSize test when UpperBound(test.Comparison) is { } bound => test with { Comparison = bound },
        _ => NormalForm.True,
    };

    private static Condition MayBecomeSame(Condition left, Condition right) => NormalForm.All(
    [
        NormalForm.Any([MayBecomeTrue(NormalForm.Negate(left)), MayBecomeTrue(right)]),
        NormalForm.Any([MayBecomeTrue(left), MayBecomeTrue(NormalForm.Negate(right))]),
    ]);

    private static Comparison? UpperBound(Comparison comparison) => comparison switch
    {
        { Modulus: not null } => null,
        { Comparator: Comparator.Less or Comparator.AtMost } => comparison,
        { Comparator: Comparator.Equal } => comparison with { Comparator = Comparator.AtMost },
        _ => null,
    };

    private static bool HasOpenEquivalence(Condition condition) =>
        condition is Iff ? ReadsCounter(condition) : Operands(condition).Any(HasOpenEquivalence);

    private static bool IsGrowing(Condition leaf) => leaf is NeighbourCount or EdgeSetSize || (leaf is VertexCount count && !IsSurveyed(count));

    /// <summary>The atoms and counts that the connectives combine.</summary>
    private static IEnumerable<Condition> Leaves(Condition condition)
    {
        var pending = new Stack<Condition>([condition]);
        while (pending.Count > 0)
        {
            var next = pending.Pop();
            var operands = Operands(next);
            if (operands.Count == 0)
            {
                yield return next;
            }

            foreach (var operand in operands)
            {
                pending.Push(operand);
            }
        }
    }

    private static EquatableArray<Condition> Operands(Condition condition) => condition switch
    {
        Not not => [not.Operand],
        And all => all.Operands,
        Or any => any.Operands,
        Iff iff => [iff.Left, iff.Right],
        _ => [],
    };
}
