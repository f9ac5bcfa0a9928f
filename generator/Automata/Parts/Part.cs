using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>
/// One construct of a formula: its bits, and its statements in each method of the runtime's IAutomaton.
/// A statement rejects by clearing <c>holds</c>.
/// </summary>
internal abstract class Part
{
    /// <summary>The construct, in the language of formulas.</summary>
    public abstract string Description { get; }

    /// <summary>Its bits in the state of a bag of k vertices, such as "k log 3".</summary>
    public virtual string Bits => "0";

    /// <summary>Whether the table of a formula's costs shows it.</summary>
    public virtual bool IsListed => true;

    /// <summary>Its factor in the running time, where that does not follow from guesses and counters.</summary>
    public virtual string TimeFactor => "";

    /// <summary>Its fields that never change after <see cref="Introduce"/>.</summary>
    public virtual IEnumerable<Field> FixedFields => [];

    public virtual IEnumerable<Field> CounterFields => [];

    public virtual IEnumerable<Field> TallyFields => [];

    public virtual IEnumerable<string> Constants => [];

    /// <summary>Its fields in the automaton, which <see cref="Setup"/> fills.</summary>
    public virtual IEnumerable<string> Members => [];

    /// <summary>Its statements in the automaton's constructor, which can read the <c>input</c>.</summary>
    public virtual IEnumerable<string> Setup => [];

    /// <summary>Its entries in the lists of the automaton's shape. They can read the <c>input</c>.</summary>
    public virtual IEnumerable<(string List, string Code)> ShapeEntries => [];

    /// <summary>Its properties in the automaton that follow from given integers.</summary>
    public virtual IEnumerable<string> Limits => [];

    /// <summary>Its properties in the state that follow from fields.</summary>
    public virtual IEnumerable<string> StateMembers => [];

    /// <summary>A method of its own in the automaton.</summary>
    public virtual IEnumerable<string> Method => [];

    public virtual IEnumerable<string> Introduce => [];

    public virtual IEnumerable<string> Edge => [];

    /// <summary>Rejects a vertex that no further edges can save. It ends both Introduce and Edge.</summary>
    public virtual IEnumerable<string> MayForget => [];

    public virtual IEnumerable<string> Forget => [];

    public virtual IEnumerable<string> Join => [];

    public virtual IEnumerable<string> Add => [];

    public virtual IEnumerable<string> Survey => [];

    public virtual IEnumerable<string> TallyEdge => [];

    public virtual IEnumerable<string> MayAccept => [];

    public virtual IEnumerable<string> Accept => [];

    public virtual IEnumerable<string> ReportVertexSets => [];

    public virtual IEnumerable<string> ReportEdgeSets => [];

    /// <summary>The constant that holds the number of a set. No other member ends like it.</summary>
    public static string NumberOf(DeclaredSet set) => $"{set.Name}_set";

    /// <summary>Code for the number of a set, and for a set of arcs that of the arcs backwards too.</summary>
    public static string[] NumbersOf(DeclaredSet set) =>
        set.Is(SetModifiers.Arcs) ? [NumberOf(set), $"{NumberOf(set)} + 1"] : [NumberOf(set)];

    protected static string Report(DeclaredSet set, string isMember) =>
        $"sets |= {isMember} ? 1UL << {NumberOf(set)} : 0UL;";

    protected static IEnumerable<string> Require(string? code) => code is null ? [] : [$"holds &= {code};"];

    protected static string NamesOf(IEnumerable<DeclaredSet> sets) => string.Join(", ", sets.Select(set => set.Name));
}
