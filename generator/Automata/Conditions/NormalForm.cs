using TreeDp.Generators.Automata.Parts;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>
/// Conditions with negations on atoms only, flat conjunctions and disjunctions, and no constant inside.
/// An equivalence stays one, so that the normal form is never larger than the condition.
/// </summary>
internal static class NormalForm
{
    public static Condition Of(Condition condition) =>
        condition switch
        {
            Not not => Negate(Of(not.Operand)),
            And all => All(all.Operands.Select(Of)),
            Or any => Any(any.Operands.Select(Of)),
            Iff iff => Same(Of(iff.Left), Of(iff.Right)),
            NeighbourCount test => Count(
                Of(test.Body),
                test.Comparison,
                (body, comparison) => OfNeighbours(test.Vertex, body, comparison)),
            VertexCount test => Count(
                Of(test.Body),
                test.Comparison,
                (body, comparison) => new VertexCount(body, comparison)),
            EdgeSetSize test => Count(
                Logic.True,
                test.Comparison,
                (_, comparison) => new EdgeSetSize(test.Set, comparison)),
            TermTest test => Test(Nesting.ChangeBodies(test.Term, Of), test.Comparator),
            Near atom => atom with { Radius = Nesting.ChangeBodies(atom.Radius, Of) },
            _ => condition,
        };

    public static Condition Negate(Condition normal) =>
        normal switch
        {
            And all => new Or([.. all.Operands.Select(Negate)]),
            Or any => new And([.. any.Operands.Select(Negate)]),
            Iff iff => iff with { Right = Negate(iff.Right) },
            NeighbourCount test => test with { Comparison = Bounds.Negate(test.Comparison) },
            VertexCount test => test with { Comparison = Bounds.Negate(test.Comparison) },
            EdgeSetSize test => test with { Comparison = Bounds.Negate(test.Comparison) },
            TermTest test => test with { Comparator = Bounds.Negate(test.Comparator) },
            _ => Logic.Negate(normal),
        };

    public static Condition All(IEnumerable<Condition> normals) =>
        Logic.All(normals.SelectMany(Conjuncts).Distinct());

    public static Condition Any(IEnumerable<Condition> normals) =>
        Logic.Any(normals.SelectMany(normal => normal is Or any ? any.Operands : [normal]).Distinct());

    public static IReadOnlyList<Condition> Conjuncts(Condition normal) =>
        normal switch
        {
            And all => all.Operands,
            Constant { Value: true } => [],
            _ => [normal],
        };

    private static Condition Same(Condition left, Condition right) =>
        (left, right) switch
        {
            (Constant constant, _) => constant.Value ? right : Negate(right),
            (_, Constant constant) => constant.Value ? left : Negate(left),
            _ when left == right => Logic.True,
            _ when left == Negate(right) => Logic.False,
            _ => new Iff(left, right),
        };

    /// <summary>Sums that have become equal may cancel.</summary>
    private static Condition Test(Term term, Comparator comparator) =>
        term.IsConstant ? Comparisons.Of(term, comparator) : new TermTest(term, comparator);

    private static Condition Count(
        Condition body,
        Comparison comparison,
        Func<Condition, Comparison, Condition> create) =>
        Comparisons.Outcome(comparison, largest: body == Logic.False ? 0 : long.MaxValue) is { } outcome
            ? new Constant(outcome)
            : create(body, Bounds.Normalize(comparison));

    /// <summary>Whether a vertex has an edge of a connected set is guessed anyway, and so needs no counter.</summary>
    private static Condition OfNeighbours(End vertex, Condition body, Comparison comparison) =>
        body switch
        {
            InEdgeSet { Set: var set } when EndPoints.AreGuessedFor(set) && comparison == Comparison.Some =>
                new IsEndPoint(set, vertex),
            InEdgeSet { Set: var set } when EndPoints.AreGuessedFor(set) && comparison == Bounds.None => new Not(
                new IsEndPoint(set, vertex)),
            _ => new NeighbourCount(vertex, body, comparison),
        };
}
