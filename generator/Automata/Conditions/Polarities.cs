using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>
/// Whether a sentence in normal form ever needs a path or a short distance, and whether it ever needs there to be none.
/// </summary>
internal sealed class Polarities
{
    private readonly HashSet<Condition> positive = [];
    private readonly HashSet<Condition> negative = [];

    public Polarities(Condition sentence) => Visit(sentence, isPositive: true, isNegative: false);

    /// <summary>Whether the sentence can turn true when the atom does.</summary>
    public bool IsPositive(Condition ofSelf) => positive.Contains(ofSelf) || !negative.Contains(ofSelf);

    /// <summary>Whether the sentence can turn false when the atom turns true.</summary>
    public bool IsNegative(Condition ofSelf) => negative.Contains(ofSelf) || !positive.Contains(ofSelf);

    private void Visit(Condition condition, bool isPositive, bool isNegative)
    {
        if (condition is Near or Reachable && !Nesting.IsGiven(condition))
        {
            positive.UnionWith(isPositive ? [Ends.ToSelf(condition)] : []);
            negative.UnionWith(isNegative ? [Ends.ToSelf(condition)] : []);
        }

        var comparison = (condition as NeighbourCount)?.Comparison ?? (condition as VertexCount)?.Comparison;
        var (innerPositive, innerNegative) = (condition, comparison) switch
        {
            (And or Or, _) or (_, { Modulus: null, Comparator: Comparator.AtLeast or Comparator.Greater }) => (
                isPositive,
                isNegative),
            (Not, _) or (_, { Modulus: null, Comparator: Comparator.AtMost or Comparator.Less }) => (
                isNegative,
                isPositive),
            _ => (true, true),
        };
        foreach (var part in Nesting.Parts(condition))
        {
            Visit(part, innerPositive, innerNegative);
        }
    }
}
