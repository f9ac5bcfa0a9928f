using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>Counts, for each vertex, the neighbours that satisfy a body.</summary>
internal sealed class NeighbourTest(NeighbourCount test, int number, string body) : Part
{
    public Counter Counter { get; } = new($"Neighbours{number + 1}", test.Comparison.Modulus);

    public override string Description => FormulaText.OfCount(test);

    public override string Bits => Field.PerVertex(Counter.Bits);

    public override IEnumerable<Field> CounterFields => [Counter.ToField()];

    public override IEnumerable<string> Limits => Counter.Limits;

    public override IEnumerable<string> Edge => [Counter.Store("x", $"x.{Counter.Name} + ({body} ? 1 : 0)")];

    public override IEnumerable<string> Join => [Counter.Add()];
}
