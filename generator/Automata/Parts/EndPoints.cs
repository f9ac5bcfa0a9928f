using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>
/// The end points of a connected edge set: one guessed bit, by which the runtime knows what to connect.
/// </summary>
internal sealed class EndPoints(DeclaredSet set, Digit digit) : Part
{
    public override string Description => $"end points of {set.Name}";

    public override string Bits => "k";

    public override IEnumerable<Field> FixedFields => [Field.Flag(FlagOf(set))];

    public override IEnumerable<string> Introduce => [$"x.{FlagOf(set)} = {digit.Code} == 1;"];

    public override IEnumerable<string> ReportVertexSets => [Report(set, $"x.{FlagOf(set)}")];

    public static bool AreGuessedFor(DeclaredSet set) => set.Is(SetModifiers.Edges) && set.Is(SetModifiers.Connected);

    public static string FlagOf(DeclaredSet set) => $"Touches{set.Name}";
}
