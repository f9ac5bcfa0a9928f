using TreeDp.Generators.Automata.Conditions;
using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>Something that the input says, which the runtime looks up before the traversal.</summary>
/// <param name="atom">A relation of the input, or a property of the vertex in the graph.</param>
/// <param name="number">Its place among the facts of its kind.</param>
internal abstract class GivenFact(Condition atom, int number) : Part
{
    public override string Description => $"given {FormulaText.OfEdge(atom)}";

    public override IEnumerable<string> Constants => [$"private const int {Constant} = {number};"];

    /// <summary>Its entry in the automaton's shape.</summary>
    public string Declaration =>
        atom is InRelation fact
            ? $"new {AutomatonEmitter.Services}.Fact({fact.Relation.Index}, \"{Letters(fact)}\")"
            : $"{AutomatonEmitter.Services}.Fact.{Constant}";

    protected string Constant =>
        atom switch
        {
            InRelation fact => $"{fact.Relation.Name}_{Letters(fact)}",
            HasLoop => "Loop",
            _ => "AdjacentToAll",
        };

    protected string Flag =>
        atom switch
        {
            InRelation fact => $"Is{fact.Relation.Name}",
            HasLoop => "HasLoop",
            _ => "SeesAll",
        };

    private static string Letters(InRelation fact) =>
        string.Concat(fact.Arguments.Select(end => end == End.Self ? 'x' : 'y'));
}

/// <summary>A fact about one vertex. The state holds a copy only if a transition after Introduce reads it.</summary>
internal sealed class VertexFact(Condition atom, int number) : GivenFact(atom, number)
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
internal sealed class EdgeFact(InRelation atom, int number) : GivenFact(atom, number)
{
    public string Code => $"edge.Holds({Constant})";
}
