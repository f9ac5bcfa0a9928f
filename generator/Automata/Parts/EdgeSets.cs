using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>A set of edges, or a partition of them. An edge is seen once, so its guess needs no bit.</summary>
internal sealed class EdgeSets(DeclaredSet[] sets, Digit digit) : Part
{
    public override string Description => $"{(IsPartition ? "partition " : "")}edges {NamesOf(sets)}";

    public override IEnumerable<string> ReportEdgeSets =>
        sets.Select((set, i) => Report(set, $"{digit.Code} == {(IsPartition ? i : 1)}"));

    private bool IsPartition => sets[0].Is(SetModifiers.Partition);
}
