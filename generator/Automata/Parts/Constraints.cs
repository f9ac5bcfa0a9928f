using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>
/// A set of vertices that no binder declares. The automaton reports it, so that a constraint which the runtime
/// enforces can speak of it.
/// </summary>
internal sealed class HiddenSet(Condition member, int index, string code) : Part
{
    public string Number => $"Hidden{index}";

    public override bool IsListed => false;

    public override string Description => FormulaText.OfVertex(member);

    public override IEnumerable<string> Constants => [$"private const int {Number} = {index};"];

    public override IEnumerable<string> ReportVertexSets => [$"sets |= ({code}) ? 1UL << {Number} : 0UL;"];
}

/// <summary>The guessed truth of a path or a distance. A <see cref="Constraint"/> makes it the truth.</summary>
internal sealed class GuessedAtom(Condition atom, int number, Digit digit) : Part
{
    public string Flag => $"{(atom is Near ? "Near" : "Reached")}{number + 1}";

    public override string Description => FormulaText.OfVertex(atom);

    public override string Bits =>
        atom switch
        {
            Reachable { Step: InArcSet or InRelation } => "k^2",
            Reachable => "k log k",
            _ => "k log N",
        };

    public override string TimeFactor =>
        atom switch
        {
            Reachable { Step: InArcSet or InRelation } => "4^(k^2)",
            Reachable => "k^(2k)",
            _ => "(4N)^k",
        };

    public override IEnumerable<Field> FixedFields => [Field.Flag(Flag)];

    public override IEnumerable<string> Introduce => [$"x.{Flag} = {digit.Code} == 1;"];
}

/// <summary>A budget, a path or a distance: the automaton's shape declares it, and the runtime enforces it.</summary>
/// <param name="description">The construct, in the language of formulas.</param>
/// <param name="list">The list of the shape that it belongs in.</param>
/// <param name="code">Its entry there.</param>
internal sealed class Constraint(string description, string list, string code) : Part
{
    public const string Budgets = "Budgets";

    public override bool IsListed => list == Budgets;

    public override string Description => description;

    public override string Bits => list == Budgets ? "log N" : "0";

    public override IEnumerable<(string, string)> ShapeEntries => [(list, code)];
}

/// <summary>A set of arcs with no directed cycle. The runtime keeps which vertices of the bag lead to which.</summary>
internal sealed class Acyclicity(DeclaredSet set) : Part
{
    public override string Description => $"acyclic {set.Name}";

    public override string Bits => "k^2";

    public override string TimeFactor => "4^(k^2)";
}
