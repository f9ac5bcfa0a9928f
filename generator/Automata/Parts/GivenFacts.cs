using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>Something that the input says, which the runtime looks up before the traversal.</summary>
/// <param name="relation">The relation, or null for E.</param>
/// <param name="arguments">One letter for each argument, x or y.</param>
/// <param name="number">Its place among the facts of its kind.</param>
internal abstract class GivenFact(GivenRelation? relation, string arguments, int number) : Part
{
    public override string Description => $"given {relation?.Name ?? "E"}({string.Join(", ", arguments.ToCharArray())})";

    public override IEnumerable<string> Members => [$"private const int {Constant} = {number};"];

    /// <summary>Its entry in the automaton's shape.</summary>
    public string Declaration => relation is null
        ? $"{AutomatonEmitter.Services}.Fact.Loop"
        : $"new {AutomatonEmitter.Services}.Fact({relation.Index}, \"{arguments}\")";

    protected string Constant => $"{relation?.Name ?? "E"}_{arguments}";
}

/// <summary>A fact about one vertex. The state holds a copy only if a transition after Introduce reads it.</summary>
internal sealed class VertexFact(GivenRelation? relation, int number) : GivenFact(relation, new string('x', relation?.Arity ?? 2), number)
{
    private readonly string flag = relation is null ? "HasLoop" : $"Is{relation.Name}";
    private bool isRemembered;

    public string Code => $"Has(facts, {Constant})";

    public override IEnumerable<Field> FixedFields => isRemembered ? [Field.Flag(flag)] : [];

    public override IEnumerable<string> Introduce => isRemembered ? [$"x.{flag} = {Code};"] : [];

    /// <summary>Puts the fact into the state, and returns the name of its field.</summary>
    public string Remember()
    {
        isRemembered = true;
        return flag;
    }
}

/// <summary>A fact about both ends of an edge.</summary>
internal sealed class EdgeFact(InRelation fact, int number)
    : GivenFact(fact.Relation, string.Concat(fact.Arguments.Select(end => end == End.Self ? 'x' : 'y')), number)
{
    public string Code => $"edge.Holds({Constant})";
}
