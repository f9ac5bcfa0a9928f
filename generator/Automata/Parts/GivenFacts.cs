using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>Something that the input says, which the runtime looks up before the traversal.</summary>
/// <param name="atom">A relation of the input, or a property of the vertex in the graph.</param>
/// <param name="number">Its place among the facts of its kind.</param>
/// <param name="test">The function that decides it; null if the runtime can look it up.</param>
internal abstract class GivenFact(Condition atom, int number, string? test) : Part
{
    public bool ReadsInput => test is not null;

    public override string Description => $"given {FormulaText.OfEdge(atom)}";

    public override IEnumerable<string> Constants => [$"private const int {Constant} = {number};"];

    /// <summary>Its entry in the automaton's shape.</summary>
    public string Declaration =>
        atom is InRelation fact ? $"new {AutomatonEmitter.Services}.Fact({fact.Relation.Index}, \"{Letters(fact)}\")"
        : test is null ? $"{AutomatonEmitter.Services}.Fact.{Constant}"
        : $"{AutomatonEmitter.Services}.Fact.Where({test})";

    public string Constant =>
        atom switch
        {
            InRelation fact => $"{fact.Relation.Name}_{Letters(fact)}",
            HasLoop => "Loop",
            AdjacentToAll => "AdjacentToAll",
            _ => $"{(this is VertexFact ? "VertexFact" : "EdgeFact")}{number + 1}",
        };

    protected string Flag =>
        atom switch
        {
            InRelation fact => $"Is{fact.Relation.Name}",
            HasLoop => "HasLoop",
            AdjacentToAll => "SeesAll",
            _ => $"Fact{number + 1}",
        };

    private static string Letters(InRelation fact) =>
        string.Concat(fact.Arguments.Select(end => end == End.Self ? 'x' : 'y'));
}

/// <summary>A fact about one vertex. The state holds a copy only if a transition after Introduce reads it.</summary>
internal sealed class VertexFact(Condition atom, int number, string? test)
    : GivenFact(atom, number, test is null ? null : $"x => {test}")
{
    private bool isRemembered;

    public string Code => $"Has(facts, {Constant})";

    public override IEnumerable<Field> FixedFields => isRemembered ? [Field.Flag(Flag)] : [];

    public override IEnumerable<string> Introduce => isRemembered ? [$"x.{Flag} = {Code};"] : [];

    /// <summary>Puts the fact into the state, and returns the name of its field.</summary>
    public string Remember()
    {
        isRemembered = true;
        return Flag;
    }
}

/// <summary>A fact about both ends of an edge.</summary>
internal sealed class EdgeFact(Condition atom, int number, string? test)
    : GivenFact(atom, number, test is null ? null : $"(x, y) => {test}")
{
    public string Code => $"edge.Holds({Constant})";
}
