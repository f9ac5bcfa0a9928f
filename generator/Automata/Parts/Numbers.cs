using System.Numerics;
using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>A digit of a vertex's guess whose values follow from the givens. It lies above all other digits.</summary>
/// <param name="number">Its place among such digits.</param>
/// <param name="values">Code for its values, or for those of each vertex.</param>
/// <param name="below">The digits that are known when the formula is compiled.</param>
internal sealed class RunTimeDigit(int number, string values, Digits below) : Part
{
    private const string Type = AutomatonEmitter.Services + ".Digit";

    public string Name => NameOf(number);

    public override bool IsListed => false;

    public override string Description => "";

    public override IEnumerable<string> Members => [$"private readonly {Type} {Name};"];

    public override IEnumerable<string> Setup =>
        [$"{Name} = new {Type}({(number == 0 ? $"{below.Guesses}" : $"{NameOf(number - 1)}.Guesses")}, {values});"];

    private static string NameOf(int number) => $"digit{number + 1}";
}

/// <summary>A number to find: one guessed digit.</summary>
internal sealed class FoundNumber(DeclaredNumber number, RunTimeDigit digit) : Part
{
    public RunTimeDigit Digit => digit;

    public override string Description =>
        $"int {number.Name} in {FormulaText.Of(number.Least)}..{FormulaText.Of(number.Most)}";

    public override string Bits =>
        Field.PerVertex(Values is { } values ? Field.Logarithm(values) : $"log |{number.Name}|");

    public override string TimeFactor => Values is { } values ? $"{values}^k" : $"|{number.Name}|^k";

    public override IEnumerable<Field> FixedFields =>
        [
            Values is { } values
                ? Field.Number(Name, values) with
                {
                    Least = (long)number.Least.Constant,
                }
                : Field.Number(Name, 1L << 32) with
                {
                    Least = int.MinValue,
                },
        ];

    public override IEnumerable<(string, string)> ShapeEntries => [("Numbers", digit.Name)];

    public override IEnumerable<string> Introduce => [$"x.{Name} = {digit.Name}.ValueIn(guess);"];

    private string Name => $"ValueOf_{number.Name}";

    private long? Values =>
        number.Least.IsConstant && number.Most.IsConstant
            ? (long)BigInteger.Max(1, number.Most.Constant - number.Least.Constant + 1)
            : null;

    public Expression Read(string owner) => Expression.Int($"{owner}.{Name}");
}

/// <summary>A given number of a vertex that a transition reads. The state holds it only if a later one does.</summary>
internal sealed class VertexNumber(string description, int number, string code) : Part
{
    private bool isRemembered;

    public string Code => $"numbers[{number}]";

    public override string Description => $"given {description}";

    public override IEnumerable<(string, string)> ShapeEntries => [("VertexNumbers", $"x => {code}")];

    public override IEnumerable<Field> FixedFields => isRemembered ? [Field.Word(Name)] : [];

    public override IEnumerable<string> Introduce => isRemembered ? [$"x.{Name} = {Code};"] : [];

    private string Name => $"Given{number + 1}";

    /// <summary>Puts the number into the state, and returns the name of its field.</summary>
    public string Remember()
    {
        isRemembered = true;
        return Name;
    }
}

/// <summary>A given number of an edge, seen from one end, that a transition reads.</summary>
internal sealed class EdgeNumber(Term term, int number, string code) : Part
{
    public int Number => number;

    public override string Description => $"given {FormulaText.Of(term)}";

    public override IEnumerable<(string, string)> ShapeEntries => [("EdgeNumbers", $"(x, y) => {code}")];
}

/// <summary>Something that is worked out from the givens once, when the automaton is made.</summary>
internal sealed class Precomputed(string type, string name, string code) : Part
{
    public string Name => name;

    public override bool IsListed => false;

    public override string Description => "";

    public override IEnumerable<string> Members => [$"private readonly {type} {name};"];

    public override IEnumerable<string> Setup => [$"{name} = {code};"];
}
