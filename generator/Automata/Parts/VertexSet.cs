using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>A set of vertices: one guessed bit.</summary>
internal sealed class VertexSet(DeclaredSet set, Digit digit) : Part
{
    public override string Description => $"set {set.Name}";

    public override string Bits => "k";

    public override IEnumerable<Field> FixedFields => [Field.Flag(FlagOf(set))];

    public override IEnumerable<string> Introduce => [$"x.{FlagOf(set)} = {digit.Code} == 1;"];

    public override IEnumerable<string> ReportVertexSets => [Report(set, $"x.{FlagOf(set)}")];

    /// <summary>The property of a state that tells whether the vertex is in the set, in a partition too.</summary>
    public static string FlagOf(DeclaredSet set) => $"In{set.Name}";
}
