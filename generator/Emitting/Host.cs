namespace TreeDp.Generators.Emitting;

/// <summary>The class that receives the generated members.</summary>
/// <param name="Namespace">Null for the global one.</param>
/// <param name="Declarations">
/// Its header, such as <c>partial class Cover</c>, after those of the types around it.
/// </param>
/// <param name="Names">Names that no generated member or type parameter may have.</param>
/// <param name="Methods">Names of its own methods, which generated methods may overload.</param>
/// <param name="HasBase">Whether it inherits members that the generated ones might hide.</param>
/// <param name="KnowsNullable">Whether its version of C# has nullable reference types.</param>
internal sealed record Host(
    string? Namespace,
    EquatableArray<string> Declarations,
    EquatableArray<string> Names,
    EquatableArray<string> Methods,
    bool HasBase,
    bool KnowsNullable);
