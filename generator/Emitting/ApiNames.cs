using TreeDp.Generators.Checking;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Emitting;

/// <summary>
/// The C# names of a problem's givens, weights and sets. A name that is taken gets a trailing underscore.
/// </summary>
internal sealed class ApiNames
{
    private static readonly string[] FixedParameters =
    [
        "graph",
        "options",
        "cancellationToken",
        "random",
        "optimalOnly",
    ];

    private static readonly string[] FixedProperties =
    [
        "Solution",
        "Value",
        "Statistics",
        "Equals",
        "Finalize",
        "GetHashCode",
        "GetType",
        "MemberwiseClone",
        "ReferenceEquals",
        "ToString",
    ];

    private static readonly HashSet<string> Keywords =
    [
        .. (
            "abstract as base bool break byte case catch char checked class const continue decimal default delegate do "
            + "double else enum event explicit extern false finally fixed float for foreach goto if implicit in int "
            + "interface internal is lock long namespace new null object operator out override params private "
            + "protected public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch "
            + "this throw true try typeof uint ulong unchecked unsafe ushort using virtual void volatile while"
        ).Split(' '),
    ];

    private readonly Dictionary<string, string> parameters;
    private readonly Dictionary<string, string> properties;

    public ApiNames(Signature signature)
    {
        var givens = signature
            .Givens.OrderBy(given => given is GivenRelation)
            .Select(given => (given.Name, Uncapitalize(given.Name)));
        var weights = signature.IsRandom
            ? signature.Sets.Select(set => (set.Name, Uncapitalize(set.Name) + "Probability"))
            : signature.Weighed.Select(unknown => (unknown.Name, Uncapitalize(unknown.Name) + "Weight"));
        var unknowns = signature
            .Unknowns.OrderBy(unknown => unknown is DeclaredNumber)
            .Select(unknown => (unknown.Name, Capitalize(unknown.Name)));
        parameters = Assign([.. givens, .. weights], FixedParameters);
        properties = Assign([.. unknowns], FixedProperties);
    }

    public IEnumerable<string> All => parameters.Values.Concat(properties.Values);

    public static string Free(string name, IEnumerable<string> taken) =>
        taken.Contains(name) ? Free(name + "_", taken) : name;

    /// <summary>The name as code must spell it.</summary>
    public static string Escape(string name) => Keywords.Contains(name) ? "@" + name : name;

    public string Parameter(Given given) => parameters[given.Name];

    public string Weight(Unknown unknown) => parameters[unknown.Name];

    public string Probability(DeclaredSet set) => parameters[set.Name];

    public string Property(Unknown unknown) => properties[unknown.Name];

    private static string Capitalize(string name) => WithFirst(char.ToUpperInvariant, Identifiers.Spell(name));

    private static string Uncapitalize(string name) => WithFirst(char.ToLowerInvariant, Identifiers.Spell(name));

    private static string WithFirst(Func<char, char> change, string name) => change(name[0]) + name[1..];

    /// <summary>The first to wish for a name gets it, and the others give way to every wish.</summary>
    private static Dictionary<string, string> Assign((string Key, string Wish)[] wishes, string[] reserved)
    {
        HashSet<string> granted = [.. reserved];
        HashSet<string> taken = [.. reserved, .. wishes.Select(wish => wish.Wish)];
        var names = new Dictionary<string, string>();
        foreach (var (key, wish) in wishes)
        {
            taken.Add(names[key] = granted.Add(wish) ? wish : Free(wish, taken));
        }

        return names;
    }
}
