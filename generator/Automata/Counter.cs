using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata;

/// <summary>
/// A count that wraps at its modulus, or else stops where no comparison can tell it from a larger one.
/// </summary>
internal sealed class Counter(string name, int? modulus)
{
    private readonly List<string> givenLimits = [];
    private long limit;

    public string Name => name;

    /// <summary>Whether the counter's limit is known only at run time.</summary>
    public bool DependsOnGiven => givenLimits.Count > 0;

    /// <summary>The most values that the counter can take.</summary>
    public long Values => modulus ?? (DependsOnGiven ? int.MaxValue + 2L : limit + 1);

    public string Bits => DependsOnGiven ? "log n" : Field.Logarithm(Values);

    /// <summary>The property that holds a limit which depends on givens.</summary>
    public IEnumerable<string> Limits =>
        DependsOnGiven ? [$"private long {name}Limit => {givenLimits.Aggregate($"{limit}L", Max)};"] : [];

    /// <summary>The field of the automaton that holds a given integer.</summary>
    public static string FieldOf(GivenInteger given) => $"_{given.Name}";

    public Field ToField() => Field.Number(name, Values);

    /// <summary>
    /// Code that compares the counter in <paramref name="owner"/>. The counter grows large enough to answer.
    /// </summary>
    public string Compare(string owner, Comparison comparison)
    {
        int beyond = comparison.Comparator is Comparator.Less or Comparator.AtLeast ? 0 : 1;
        if (modulus is null && comparison.Given is { } given)
        {
            string givenLimit = beyond == 0 ? FieldOf(given) : $"{FieldOf(given)} + 1L";
            if (!givenLimits.Contains(givenLimit))
            {
                givenLimits.Add(givenLimit);
            }
        }
        else
        {
            limit = Math.Max(limit, (long)comparison.Number + beyond);
        }

        return $"{owner}.{name} {Bounds.Text(comparison, equal: "==", FieldOf)}";
    }

    /// <summary>The statement that stores a sum in the counter of <paramref name="owner"/>.</summary>
    public string Store(string owner, string sum) =>
        modulus is null
            ? $"{owner}.{name} = Saturate({sum}, {(DependsOnGiven ? $"{name}Limit" : $"{limit}")});"
            : $"{owner}.{name} = ({sum}) % {modulus};";

    /// <summary>The statement that adds the counters of <c>left</c> and <c>right</c>.</summary>
    public string Add() => Store("left", $"left.{name} + right.{name}");

    private static string Max(string left, string right) => $"global::System.Math.Max({left}, {right})";
}
