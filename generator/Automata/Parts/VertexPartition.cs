using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>A partition of the vertices into q sets: one guessed digit below q.</summary>
internal sealed class VertexPartition(DeclaredSet[] sets, Digit digit) : Part
{
    public override string Description => $"partition {NamesOf(sets)}";

    public override string Bits => Field.PerVertex(Field.Logarithm(sets.Length));

    public override IEnumerable<Field> FixedFields => [Field.Number(Name, sets.Length)];

    public override IEnumerable<string> StateMembers =>
        sets.Select((set, i) => $"public bool {VertexSet.FlagOf(set)} => {Name} == {i};");

    public override IEnumerable<string> Introduce => [$"x.{Name} = {digit.Code};"];

    public override IEnumerable<string> ReportVertexSets =>
        sets.Select(set => Report(set, $"x.{VertexSet.FlagOf(set)}"));

    private string Name => $"PartFrom{sets[0].Name}";
}
