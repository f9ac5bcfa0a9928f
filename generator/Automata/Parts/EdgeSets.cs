using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>A set of edges or arcs, or a partition of them. An edge is seen once, so its guess needs no bit.</summary>
/// <param name="sets">The sets.</param>
/// <param name="digits">The guess about the edge, or one for each of its two arcs.</param>
internal sealed class EdgeSets(DeclaredSet[] sets, Digit[] digits) : Part
{
    public override string Description =>
        $"{(IsPartition ? "partition " : "")}{(digits.Length == 1 ? "edges" : "arcs")} {NamesOf(sets)}";

    public override IEnumerable<string> ReportEdgeSets =>
        sets.SelectMany((set, i) => NumbersOf(set).Zip(
            digits,
            (number, digit) => $"sets |= {digit.Code} == {(IsPartition ? i : 1)} ? 1UL << {number} : 0UL;"));

    private bool IsPartition => sets[0].Is(SetModifiers.Partition);
}
