using System.Collections.Immutable;
using TreeDp.Generators.Automata.Parts;
using TreeDp.Generators.Checking;
using TreeDp.Generators.Emitting;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Automata.General;

/// <summary>What the code of a part of a general sentence can rely on.</summary>
/// <param name="Codes">The code of each variable, by its name, and of each quantified set.</param>
/// <param name="Taken">The parameters around it, which C# 7.3 does not let a lambda hide.</param>
/// <param name="Adjacent">The pairs of parameters that matter only if they are adjacent.</param>
internal sealed record Context(
    ImmutableDictionary<object, string> Codes,
    ImmutableHashSet<string> Taken,
    ImmutableHashSet<(string, string)> Adjacent)
{
    public const string Builder = "mso";

    public static Context Outermost { get; } =
        new(
            ImmutableDictionary<object, string>.Empty,
            ImmutableHashSet.Create(Builder),
            ImmutableHashSet<(string, string)>.Empty);

    public string this[string variable] => Codes[variable];

    public string this[DeclaredSet set] => Codes.TryGetValue(set, out var code) ? code : Part.NumberOf(set);

    /// <summary>The name for one more parameter.</summary>
    public string Free(string name) => ApiNames.Escape(ApiNames.Free(Identifiers.Spell(name), Taken));

    /// <summary>The context inside a lambda, where a variable or a set is its parameter.</summary>
    public Context With(object bound, string parameter) =>
        this with
        {
            Codes = Codes.SetItem(bound, parameter),
            Taken = Taken.Add(parameter.TrimStart('@')),
        };

    /// <summary>The context of a part that matters only if all these conditions hold.</summary>
    public Context Assuming(IEnumerable<Condition> conditions) =>
        this with
        {
            Adjacent = Adjacent.Union(
                from guard in conditions.OfType<OpenAtom>()
                where guard.IsGuard
                from x in guard.Variables
                from y in guard.Variables
                select (this[x], this[y])),
        };

    public bool AreAdjacent(IReadOnlyList<string> variables) =>
        variables.All(x => variables.All(y => x == y || Adjacent.Contains((this[x], this[y]))));
}
