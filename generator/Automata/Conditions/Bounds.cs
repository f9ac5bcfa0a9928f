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
            Comparator = Negate(comparison.Comparator),
        };

    public static Comparator Negate(Comparator comparator) =>
        comparator switch
        {
            Comparator.Equal => Comparator.NotEqual,
            Comparator.NotEqual => Comparator.Equal,
            Comparator.Less => Comparator.AtLeast,
            Comparator.AtLeast => Comparator.Less,
            Comparator.AtMost => Comparator.Greater,
            _ => Comparator.AtMost,
        };

    /// <summary>A test of a count or a term, as a test of a term; null for any other condition.</summary>
    public static TermTest? AsTermTest(Condition condition) =>
        condition switch
        {
            NeighbourCount test => Compare(new NeighbourSum(test.Vertex, test.Body, Term.One), test.Comparison),
            VertexCount test => Compare(new VertexSum(test.Body, Term.One), test.Comparison),
            EdgeSetSize test => Compare(new EdgeSum(test.Set, Term.One), test.Comparison),
            _ => condition as TermTest,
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

    public static string Symbol(Comparator comparator, string equal) =>
        comparator switch
        {
            Comparator.Equal => equal,
            Comparator.NotEqual => "!=",
            Comparator.Less => "<",
            Comparator.AtMost => "<=",
            Comparator.Greater => ">",
            _ => ">=",
        };

    private static TermTest Compare(Quantity count, Comparison comparison)
    {
        var left = comparison.Modulus is { } modulus ? Term.Of(count).Modulo(modulus) : Term.Of(count);
        var right = comparison.Given is { } given ? Term.Of(new IntegerValue(given)) : Term.Of(comparison.Number);
        return new(left - right, comparison.Comparator);
    }
}
