using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Conditions;

/// <summary>
/// Turns a limited sum of sums over neighbours, such as the length of a cut, into a <see cref="Budget"/>. A hidden set
/// of arcs holds just the pairs that add to it. The other sets decide that set, so no model is gained or lost.
/// </summary>
internal sealed class ArcSums
{
    private readonly List<Condition> definitions = [];
    private Signature signature;

    private ArcSums(Signature signature) => this.signature = signature;

    /// <summary>The signature with the hidden sets, and a sentence in normal form that defines them.</summary>
    public static (Signature Signature, Condition Sentence) Lower(Signature signature, Condition normal)
    {
        var sentences = new List<Condition>();
        foreach (var sentence in NormalForm.Conjuncts(normal))
        {
            var trial = new ArcSums(signature);
            var lowered = sentence is TermTest test ? test with { Term = test.Term.Replace(trial.Lower) } : sentence;
            var pays = trial.definitions.Count > 0 && Budget.Among([lowered]).Count > 0;
            sentences.AddRange(pays ? [lowered, .. trial.definitions] : [sentence]);
            signature = pays ? trial.signature : signature;
        }

        return (signature, NormalForm.All(sentences));
    }

    private static bool WeighsArcs(Quantity quantity) =>
        quantity is NeighbourSum sum && !Nesting.IsGiven(sum.Body) && Nesting.IsGiven(sum.Amount);

    private Term Lower(Quantity quantity)
    {
        if (quantity is not VertexSum outer || outer.Amount.Where(WeighsArcs) is not { IsConstant: false } inner)
        {
            return Term.Of(quantity);
        }

        var rest = outer.Amount - inner;
        return inner.Replace(sum => Term.Of(OverArcs(outer.Body, (NeighbourSum)sum)))
            + (rest == Term.Zero ? Term.Zero : Term.Of(outer with { Amount = rest }));
    }

    private EdgeSum OverArcs(Condition ofVertex, NeighbourSum sum)
    {
        var index = signature.Sets is [.., var last] ? last.NextIndex : 0;
        var name = $"Summed{index}";
        while (signature.Sets.Any(set => set.Name.StartsWith(name, StringComparison.Ordinal)))
        {
            name += "_";
        }

        var arcs = new DeclaredSet(name, index, Binder: ~index, Goal.Exists, SetModifiers.Arcs);
        signature = signature with { Unknowns = [.. signature.Unknowns, arcs] };
        var isWrong = new Iff(new Not(new InArcSet(arcs, End.Self)), NormalForm.All([ofVertex, sum.Body]));
        definitions.Add(new VertexCount(new NeighbourCount(End.Self, isWrong, Comparison.Some), Bounds.None));
        return new(arcs, sum.Amount);
    }
}
