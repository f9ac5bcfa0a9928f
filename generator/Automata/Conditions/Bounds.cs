using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>The normal form of comparisons, and their text.</summary>
internal static class Bounds
{
    /// <summary>The normal form of "= 0"; its negation is <see cref="Comparison.Some"/>.</summary>
    public static Comparison None { get; } = new(Comparator.Less, 1);

    /// <summary>
    /// Spells comparisons that mean the same in the same way: with &lt; or &gt;= where that is possible.
    /// </summary>
    public static Comparison Normalize(Comparison comparison) =>
        comparison switch
        {
            { Given: not null } or { Number: int.MaxValue } => comparison,
            { Comparator: Comparator.AtMost } or { Comparator: Comparator.Equal, Number: 0 } => comparison with
            {
                Comparator = Comparator.Less,
                Number = comparison.Number + 1,
            },
            { Comparator: Comparator.Greater } or { Comparator: Comparator.NotEqual, Number: 0 } => comparison with
            {
                Comparator = Comparator.AtLeast,
                Number = comparison.Number + 1,
            },
            _ => comparison,
        };

    public static Comparison Negate(Comparison comparison) =>
        comparison with
        {
            Comparator = comparison.Comparator switch
            {
                Comparator.Equal => Comparator.NotEqual,
                Comparator.NotEqual => Comparator.Equal,
                Comparator.Less => Comparator.AtLeast,
                Comparator.AtLeast => Comparator.Less,
                Comparator.AtMost => Comparator.Greater,
                _ => Comparator.AtMost,
            },
        };

    /// <summary>The operator and the right side, such as "&lt;= 3".</summary>
    public static string Text(Comparison comparison, string equal, Func<GivenInteger, string> name) =>
        comparison switch
        {
            { Given: { } given } => $"{Symbol(comparison.Comparator, equal)} {name(given)}",
            { Comparator: Comparator.Less, Number: 1 } => $"{equal} 0",
            { Comparator: Comparator.Less } => $"<= {comparison.Number - 1}",
            _ => $"{Symbol(comparison.Comparator, equal)} {comparison.Number}",
        };

    private static string Symbol(Comparator comparator, string equal) =>
        comparator switch
        {
            Comparator.Equal => equal,
            Comparator.NotEqual => "!=",
            Comparator.Less => "<",
            Comparator.AtMost => "<=",
            Comparator.Greater => ">",
            _ => ">=",
        };
}
