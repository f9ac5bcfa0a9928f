using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>Adds up, for each vertex, what its edges give. All the sums that one term adds share this.</summary>
internal sealed class NeighbourAccumulator(Term sum, Accumulator accumulator, string[] amounts) : Part
{
    public Accumulator Accumulator => accumulator;

    public override string Description => FormulaText.Of(sum);

    public override string Bits => Field.PerVertex(accumulator.Bits);

    public override string TimeFactor => "N^(2k)";

    public override IEnumerable<Field> CounterFields => [accumulator.ToField()];

    public override IEnumerable<string> Limits => accumulator.Limits("State x");

    public override IEnumerable<string> Edge => accumulator.Add("x", amounts);

    public override IEnumerable<string> Join => accumulator.Join();
}

/// <summary>Adds up what all vertices and edges give. All the sums that one term adds share this.</summary>
internal sealed class GraphAccumulator(Term sum, Accumulator accumulator, string[] ofVertex, string[] ofEdge) : Part
{
    public Accumulator Accumulator => accumulator;

    public override string Description => FormulaText.Of(sum);

    public override string Bits => accumulator.Bits;

    public override IEnumerable<Field> TallyFields => [accumulator.ToField()];

    public override IEnumerable<string> Limits => accumulator.Limits("Tally tally");

    public override IEnumerable<string> Forget => accumulator.Add("tally", ofVertex);

    public override IEnumerable<string> TallyEdge => accumulator.Add("tally", ofEdge);

    public override IEnumerable<string> Add => accumulator.Join();
}

/// <summary>
/// The value of a sum over neighbours that an edge reads, and so before it is complete. A
/// <see cref="VertexRequirement"/> rejects the wrong guess.
/// </summary>
/// <param name="sum">The sum.</param>
/// <param name="number">Its place among such guesses.</param>
/// <param name="digit">The digit that picks a value.</param>
/// <param name="list">Code for the number of the list of values that the vertex picks from.</param>
internal sealed class GuessedSum(Term sum, int number, RunTimeDigit digit, string list) : Part
{
    public string Name => $"GuessedSum{number + 1}";

    public override string Description => $"guess({FormulaText.Of(sum)})";

    public override string Bits => "k log N";

    public override string TimeFactor => "N^k";

    public override IEnumerable<Field> FixedFields => [Field.Word(Name)];

    public override IEnumerable<string> Introduce =>
        [$"x.{Name} = {digit.Name}.ValueIn(guess, {list});", .. Require($"{digit.Name}.Fits(guess, {list})")];
}

/// <summary>
/// The value of a sum over the whole graph that a vertex or an edge reads. Each vertex guesses it, and the tally
/// checks that all guesses agree with each other and with the sum.
/// </summary>
internal sealed class GuessedTotal(Term sum, int number, RunTimeDigit digit, string total) : Part
{
    public string Name => $"GuessedTotal{number + 1}";

    public override string Description => $"guess({FormulaText.Of(sum)})";

    public override string Bits => "log N";

    public override IEnumerable<Field> FixedFields => [Field.Word(Name)];

    public override IEnumerable<Field> TallyFields => [Field.Word(Name), Field.Flag(IsKnown), Field.Flag(IsDisputed)];

    public override IEnumerable<string> Introduce => [$"x.{Name} = {digit.Name}.ValueIn(guess);"];

    public override IEnumerable<string> Edge => Require($"x.{Name} == y.{Name}");

    public override IEnumerable<string> Forget => [$"tally.{Name} = x.{Name};", $"tally.{IsKnown} = true;"];

    public override IEnumerable<string> Add =>
        [
            $"left.{IsDisputed} |= right.{IsDisputed};",
            $"left.{IsDisputed} |= left.{IsKnown} && right.{IsKnown} && left.{Name} != right.{Name};",
            $"left.{Name} = left.{IsKnown} ? left.{Name} : right.{Name};",
            $"left.{IsKnown} |= right.{IsKnown};",
        ];

    public override IEnumerable<string> MayAccept => Require($"!tally.{IsDisputed}");

    public override IEnumerable<string> Accept =>
        Require($"!tally.{IsDisputed} && (!tally.{IsKnown} || tally.{Name} == {total})");

    private string IsKnown => $"{Name}IsKnown";

    private string IsDisputed => $"{Name}IsDisputed";
}
