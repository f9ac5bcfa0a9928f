using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>
/// Finds a distance that is spelled out as <c>B(x) | exists y: E(x, y) &amp; (B(y) | exists z: …)</c>. As tests it
/// costs a guess and a counter for each step, and as a distance one number.
/// </summary>
internal static class NestedDistances
{
    /// <summary>Fewer steps cost no more as tests.</summary>
    private const int LeastSteps = 2;

    /// <summary>The condition in normal form, with each such nest as a <see cref="Near"/>.</summary>
    public static Condition Lower(Condition normal) =>
        normal switch
        {
            Or any when Fold(any) is { } folded => Lower(folded),
            And all when all.Operands.Any(IsTest) && Fold((Or)NormalForm.Negate(all)) is { } folded =>
                Lower(NormalForm.Negate(folded)),
            Or any => NormalForm.Any(any.Operands.Select(Lower)),
            And all => NormalForm.All(all.Operands.Select(Lower)),
            Not not => new Not(Lower(not.Operand)),
            Iff iff => new Iff(Lower(iff.Left), Lower(iff.Right)),
            NeighbourCount count => count with { Body = Lower(count.Body) },
            VertexCount count => count with { Body = Lower(count.Body) },
            Near near => near with { Source = Lower(near.Source) },
            TermTest test => test with { Term = Nesting.ChangeBodies(test.Term, Lower) },
            _ => normal,
        };

    /// <summary>Puts a distance in place of the operands that spell one out; null if none do.</summary>
    private static Condition? Fold(Or any)
    {
        var nests = Nests(any.Operands);
        return nests
            .Where(nest => nest.Steps >= LeastSteps && nest.HasSourceAmong(any.Operands))
            .OrderByDescending(nest => nest.Steps)
            .Select(nest => NormalForm.Any([
                new Near(nest.Test.Vertex, nest.Source, Lengths: null, Term.Of(nest.Steps)),
                .. nest.Uncovered(any.Operands, nests),
            ]))
            .FirstOrDefault();
    }

    private static List<Nest> Nests(IEnumerable<Condition> operands) =>
        [
            .. operands
                .OfType<NeighbourCount>()
                .Where(test => test.Comparison == Comparison.Some && Ends.Sole(test.Body) == End.Neighbour)
                .Select(NestOf),
        ];

    private static Nest NestOf(NeighbourCount test)
    {
        var body = Ends.ToSelf(test.Body);
        var operands = Disjuncts(body);
        var nests = Nests(operands);
        var inner = nests.Find(nest => nest.HasSourceAmong(operands) && !nest.Uncovered(operands, nests).Any());
        return inner is null ? new(test, body, Steps: 1) : new(test, inner.Source, inner.Steps + 1);
    }

    private static bool IsTest(Condition operand) => operand is NeighbourCount test && test.Comparison == Bounds.None;

    private static EquatableArray<Condition> Disjuncts(Condition normal) => normal is Or any ? any.Operands : [normal];

    /// <summary>A test that holds if some neighbour is fewer than so many steps from a source.</summary>
    private sealed record Nest(NeighbourCount Test, Condition Source, int Steps)
    {
        private EquatableArray<Condition> SourceHere => Disjuncts(Ends.To(Test.Vertex, Source));

        public bool HasSourceAmong(IEnumerable<Condition> operands) => SourceHere.All(operands.Contains);

        /// <summary>The operands that can hold when no source is within its steps.</summary>
        public IEnumerable<Condition> Uncovered(IEnumerable<Condition> operands, List<Nest> nests) =>
            operands
                .Except(SourceHere)
                .Except(nests
                    .Where(other => other.Test.Vertex == Test.Vertex && other.Steps <= Steps && other.Source == Source)
                    .Select(other => other.Test));
    }
}
