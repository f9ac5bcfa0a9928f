using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>One counter for the whole graph.</summary>
internal abstract class Tally(Condition test, Counter counter) : Part
{
    public Counter Counter => counter;

    public override string Description => FormulaText.OfCount(test);

    public override string Bits => counter.Bits;

    public override IEnumerable<Field> TallyFields => [counter.ToField()];

    public override IEnumerable<string> Limits => counter.Limits;

    public override IEnumerable<string> Add => [counter.Add()];

    protected IEnumerable<string> CountIf(string code) => [counter.Store("tally", $"{code} ? 1 : 0")];
}

/// <summary>
/// Counts the vertices that satisfy a body. A surveyed count is the same in all states, and so costs no bit.
/// </summary>
internal sealed class VertexTally(VertexCount test, int number, string body, bool isSurveyed)
    : Tally(test, new($"Vertices{number + 1}", test.Comparison.Modulus))
{
    public override string Bits => isSurveyed ? "0" : base.Bits;

    public override IEnumerable<string> Survey => isSurveyed ? CountIf(body) : [];

    public override IEnumerable<string> Forget => isSurveyed ? [] : CountIf(body);
}

/// <summary>Counts the edges, or arcs, in a set.</summary>
internal sealed class EdgeTally(EdgeSetSize test, int number)
    : Tally(test, new($"Edges{number + 1}", test.Comparison.Modulus))
{
    private readonly DeclaredSet set = test.Set;

    public override IEnumerable<string> TallyEdge =>
        set.Is(SetModifiers.Arcs)
            ? [Counter.Store("tally", string.Join(" + ", NumbersOf(set).Select(arc => $"(Has(sets, {arc}) ? 1 : 0)")))]
            : CountIf($"Has(sets, {NumberOf(set)})");
}
