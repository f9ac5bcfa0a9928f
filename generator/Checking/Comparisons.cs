namespace TreeDp.Generators.Checking;

/// <summary>What can be said of a comparison before the count is known.</summary>
internal static class Comparisons
{
    /// <summary>The outcome, if it is the same for all counts from 0 to <paramref name="largest"/>.</summary>
    public static bool? Outcome(Comparison comparison, long largest)
    {
        if (comparison.Given is not null)
        {
            return null;
        }

        var last = Math.Min(largest, (comparison.Modulus - 1) ?? long.MaxValue);
        var nearest = Math.Max(0, Math.Min(comparison.Number, last));
        var outcome = Holds(comparison, 0);
        return Holds(comparison, nearest) == outcome && Holds(comparison, last) == outcome ? outcome : null;
    }

    /// <summary>
    /// The comparison that holds of a count when this one holds of the count plus one; null if there is none.
    /// </summary>
    public static Comparison? AfterOne(Comparison comparison) =>
        comparison switch
        {
            { Given: not null } => null,
            { Modulus: null } => comparison with { Number = comparison.Number - 1 },
            { Modulus: { } modulus, Comparator: Comparator.Equal or Comparator.NotEqual } => comparison with
            {
                Number = comparison.Number == 0 ? modulus - 1 : comparison.Number - 1,
            },
            _ => null,
        };

    private static bool Holds(Comparison comparison, long value) =>
        comparison.Comparator switch
        {
            Comparator.Equal => value == comparison.Number,
            Comparator.NotEqual => value != comparison.Number,
            Comparator.Less => value < comparison.Number,
            Comparator.AtMost => value <= comparison.Number,
            Comparator.Greater => value > comparison.Number,
            _ => value >= comparison.Number,
        };
}
