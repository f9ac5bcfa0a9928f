namespace TreeDp.Generators.Checking;

/// <summary>A formula with every name resolved and every quantifier inside the fragment.</summary>
/// <param name="Text">The formula as written.</param>
/// <param name="Signature">What its binders declare.</param>
/// <param name="Sentence">What a model must satisfy.</param>
internal sealed record Problem(string Text, Signature Signature, Condition Sentence);

/// <summary>The givens and sets of a problem, in the order of their declaration.</summary>
internal sealed record Signature(EquatableArray<Given> Givens, EquatableArray<DeclaredSet> Sets);

internal abstract record Given(string Name);

/// <summary>A relation of the input; <paramref name="Index"/> counts relations only.</summary>
internal sealed record GivenRelation(string Name, int Index, int Arity) : Given(Name);

internal sealed record GivenInteger(string Name) : Given(Name);

/// <summary>A set that a model assigns.</summary>
/// <param name="Name">Its name in the formula.</param>
/// <param name="Index">Its place among all declared sets, of vertices or of edges.</param>
/// <param name="Binder">The number of its binder; the sets of a partition share it.</param>
/// <param name="Goal">What the objective wants of it.</param>
/// <param name="Modifiers">The modifiers of its binder.</param>
internal sealed record DeclaredSet(string Name, int Index, int Binder, Goal Goal, SetModifiers Modifiers)
{
    public bool Is(SetModifiers modifier) => (Modifiers & modifier) != 0;
}

internal enum Goal
{
    Exists,
    Min,
    Max,
}

[Flags]
internal enum SetModifiers
{
    None = 0,
    Partition = 1,
    Connected = 2,
    Forest = 4,
    Edges = 8,
}
