using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>
/// The truth of a neighbour test that is read inside another, and so before its own count is complete.
/// A <see cref="VertexRequirement"/> rejects the wrong guess.
/// </summary>
internal sealed class GuessedTest(Condition condition, int number, Digit digit) : Part
{
    public string Flag => $"Guess{number + 1}";

    public override string Description => FormulaText.OfVertex(new Guessed(condition, End.Self));

    public override string Bits => "k";

    public override IEnumerable<Field> FixedFields => [Field.Flag(Flag)];

    public override IEnumerable<string> Introduce => [$"x.{Flag} = {digit.Code} == 1;"];
}
